package eddyline.web.editing;

import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Measure;
import eddyline.model.Scalar;
import java.util.List;
import java.util.Map;

/** The names and units under which the page shows a case's fields. */
public final class FieldLabels {
    private static final Map<String, String> FLOW_UNITS =
            Map.of("speed", "m/s", "u", "m/s", "v", "m/s", "p", "Pa", "omega", "1/s", "psi", "m²/s");

    private FieldLabels() {}

    /** The most telling first. */
    public static List<Scene.Field> of(Case drawn) {
        return drawn.fieldsByInterest().stream()
                .map(name -> new Scene.Field(
                        name,
                        name.equals("T") ? "Temperature T" : Flow.labelOf(name),
                        unitOf(name),
                        FLOW_UNITS.containsKey(name)))
                .toList();
    }

    private static String unitOf(String field) {
        return Scalar.isTemperature(field) ? "K" : FLOW_UNITS.getOrDefault(field, "");
    }

    /** Empty if a factor, a formula or an integral leaves it open. */
    public static String unitOf(Measure measure, Case drawn) {
        if (Math.abs(measure.factor()) != 1) {
            return "";
        }
        if (measure.overTime() != null && measure.overTime().statistic() == Measure.Statistic.FREQUENCY) {
            return "Hz";
        }
        String per = drawn.domain().axisymmetric() ? "" : drawn.domain().isOneDimensional() ? "/m²" : "/m";
        return switch (measure.quantity()) {
            case Measure.PointValue value -> unitOf(value.formula().toString());
            case Measure.Aggregate all ->
                all.reduction() == Measure.Reduction.INTEGRAL
                        ? ""
                        : unitOf(all.formula().toString());
            case Measure.FluxThrough flux ->
                Scalar.isTemperature(flux.of())
                        ? "W" + per
                        : flux.of().equals("mass") ? "kg/s" + per.replace('/', '·') : "";
            case Measure.ForceOn _ -> "N" + per;
            case Measure.ShearReversal _ -> "m";
        };
    }
}
