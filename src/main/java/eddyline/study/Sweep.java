package eddyline.study;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a case once for each combination of some settings. The last variation changes fastest. */
public final class Sweep implements Job {
    private final JobLimits limits;
    private final List<Map<String, String>> settings;
    private final List<CaseDocument> documents = new ArrayList<>();
    private final List<Trial> trials = new ArrayList<>();
    private @Nullable TrialRun currentRun;

    /** Throws a {@link CaseException} if any combination is not a valid case, so that a typing error wastes no runs. */
    public Sweep(CaseDocument document, List<Variation> variations, JobLimits limits) {
        this.limits = limits;
        requireSensible(variations, limits.runs());
        settings = combinations(variations);
        // A refinement comes last, as it applies to whatever mesh the other settings leave.
        List<Variation> inOrder = variations.stream()
                .sorted(Comparator.comparing(variation -> variation.key().equals(Variation.REFINEMENT)))
                .toList();
        for (Map<String, String> setting : settings) {
            documents.add(edited(document, inOrder, setting, limits.cells()));
        }
        currentRun = next();
    }

    private static void requireSensible(List<Variation> variations, int mostRuns) {
        if (variations.isEmpty()) {
            throw refusal("Nothing is varied.", "Name a key and its values, as in numerics.convection=upwind,quick.");
        }
        if (variations.stream().map(Variation::key).distinct().count() < variations.size()) {
            throw refusal("A key is varied twice.", "List all its values in one place.");
        }
        double runs = variations.stream()
                .mapToDouble(variation -> variation.values().size())
                .reduce(1, (a, b) -> a * b);
        if (runs > mostRuns) {
            throw refusal(
                    "That makes " + Decimals.show(runs, 6) + " runs, and the limit is " + mostRuns + ".",
                    "Give fewer values.");
        }
    }

    private static CaseException refusal(String cause, String remedy) {
        return new CaseException(Problem.error(ProblemCode.INVALID_STUDY, "", cause, remedy));
    }

    private static List<Map<String, String>> combinations(List<Variation> variations) {
        List<Map<String, String>> all = List.of(Map.of());
        for (Variation variation : variations) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> earlier : all) {
                for (String value : variation.values()) {
                    Map<String, String> setting = new LinkedHashMap<>(earlier);
                    setting.put(variation.key(), value);
                    longer.add(Collections.unmodifiableMap(setting));
                }
            }
            all = longer;
        }
        return List.copyOf(all);
    }

    private static CaseDocument edited(
            CaseDocument document, List<Variation> variations, Map<String, String> setting, int mostCells) {
        try {
            CaseDocument edited = document;
            for (Variation variation : variations) {
                edited = variation.apply(Objects.requireNonNull(setting.get(variation.key())), edited);
            }
            edited.toCase(mostCells);
            for (Variation variation : variations) {
                edited = Expectations.keepingThoseThatHold(
                        edited, document, variation, Objects.requireNonNull(setting.get(variation.key())));
            }
            return edited;
        } catch (CaseException invalid) {
            String opening = "With " + Comparison.spelledOut(setting) + ": ";
            throw new CaseException(invalid.problems().stream()
                    .map(problem ->
                            Problem.error(problem.code(), problem.key(), opening + problem.cause(), problem.remedy()))
                    .toList());
        }
    }

    private @Nullable TrialRun next() {
        int index = trials.size();
        return index == documents.size()
                ? null
                : new TrialRun(Comparison.label(settings.get(index)), documents.get(index), limits);
    }

    @Override
    public void step() {
        if (currentRun != null) {
            currentRun.step().ifPresent(trial -> {
                trials.add(limits.keepsFields() ? trial : trial.withoutFields());
                currentRun = next();
            });
        }
    }

    @Override
    public boolean isDone() {
        return currentRun == null;
    }

    @Override
    public String progressText() {
        return currentRun == null
                ? "Done"
                : "Run " + (trials.size() + 1) + " of " + documents.size() + ", " + currentRun.progressText();
    }

    @Override
    public double fraction() {
        return currentRun == null ? 1 : (trials.size() + currentRun.fraction()) / documents.size();
    }

    @Override
    public Comparison findings() {
        return new Comparison(settings, List.copyOf(trials));
    }
}
