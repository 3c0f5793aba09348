package eddyline.cli;

import eddyline.model.Problem;
import eddyline.result.ProblemJson;
import eddyline.result.Summary;
import eddyline.result.SummaryJson;
import eddyline.study.Comparison;
import eddyline.study.ConvergenceFindings;
import eddyline.study.Estimate;
import eddyline.study.Trial;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** The findings of studies and sweeps as JSON. Scripts rely on its keys: add to them, and never rename one. */
final class StudyJson {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?");

    private final JsonGenerator json;

    private StudyJson(JsonGenerator json) {
        this.json = json;
    }

    static String of(ConvergenceFindings found) {
        return text(writer -> writer.study(found));
    }

    static String of(Comparison found) {
        return text(writer -> writer.sweep(found));
    }

    private static String text(Consumer<StudyJson> content) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), text)) {
            content.accept(new StudyJson(json));
        }
        return text.toString();
    }

    private void study(ConvergenceFindings found) {
        json.writeStartObject();
        json.writeObjectPropertyStart("measures");
        found.estimates().forEach(estimate -> estimate(estimate, found));
        json.writeEndObject();
        numbers("spacings", found.spacings());
        json.writeArrayPropertyStart("notes");
        found.notes().forEach(json::writeString);
        json.writeEndArray();
        json.writeArrayPropertyStart("runs");
        found.trials().forEach(trial -> json.writeRawValue(run(trial)));
        json.writeEndArray();
        json.writeEndObject();
    }

    private void estimate(Estimate estimate, ConvergenceFindings found) {
        json.writeObjectPropertyStart(estimate.name());
        numbers("values", estimate.values());
        number("order", estimate.order());
        number("extrapolated", estimate.extrapolated());
        number("gci", estimate.gci());
        json.writeStringProperty("convergence", estimate.trend().key());
        number("band", estimate.band());
        json.writeBooleanProperty("trusted", estimate.isTrusted());
        json.writeStringProperty("verdict", found.verdict(estimate));
        if (estimate.isTrueError()) {
            number("error_order", found.trueOrder(estimate));
        }
        json.writeEndObject();
    }

    private void sweep(Comparison found) {
        json.writeStartArray();
        for (int i = 0; i < found.trials().size(); i++) {
            Map<String, String> setting = found.settings().get(i);
            String set = text(writer -> writer.setting(setting));
            json.writeRawValue(
                    "{\"set\":" + set + "," + run(found.trials().get(i)).substring(1));
        }
        json.writeEndArray();
    }

    private void setting(Map<String, String> setting) {
        json.writeStartObject();
        setting.forEach((key, value) -> {
            json.writeName(key);
            if (JSON_NUMBER.matcher(value).matches()) {
                json.writeNumber(value);
            } else {
                json.writeString(value);
            }
        });
        json.writeEndObject();
    }

    /** The object that {@code run --json} prints. */
    private static String run(Trial trial) {
        Summary summary = trial.summary();
        if (summary != null) {
            List<Problem> readerWarnings = trial.document().problems();
            return SummaryJson.of(summary.after(readerWarnings), trial.spec().measures());
        }
        return text(writer -> {
            writer.json.writeStartObject();
            writer.json.writeStringProperty("status", trial.status());
            Problem refusal = Objects.requireNonNull(trial.failure());
            writer.json.writeStringProperty("failure", refusal.message());
            writer.json.writeName("problems");
            writer.json.writeRawValue(ProblemJson.of(List.of(refusal)).toString());
            writer.json.writeEndObject();
        });
    }

    private void numbers(String name, List<Double> values) {
        json.writeArrayPropertyStart(name);
        values.forEach(this::number);
        json.writeEndArray();
    }

    private void number(String name, double value) {
        json.writeName(name);
        number(value);
    }

    private void number(double value) {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }
}
