package eddyline.web.editing;

import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.model.Scalar;
import eddyline.model.registry.FieldInfo;
import java.util.List;

/** The names and units under which the page shows a case's fields. */
public final class FieldLabels {
    private FieldLabels() {}

    /** The most telling first. */
    public static List<Scene.Field> of(Case drawn) {
        return drawn.fieldsByInterest().stream()
                .map(name -> FieldInfo.of(drawn, name))
                .map(info -> new Scene.Field(
                        info.key(),
                        info.key().equals("T") ? "Temperature T" : info.label(),
                        info.unit(),
                        drawn.scalars().stream()
                                .noneMatch(scalar -> scalar.name().equals(info.key()))))
                .toList();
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
            case Measure.PointValue value ->
                FieldInfo.of(drawn, value.formula().toString()).unit();
            case Measure.Aggregate all ->
                all.reduction() == Measure.Reduction.INTEGRAL
                        ? ""
                        : FieldInfo.of(drawn, all.formula().toString()).unit();
            case Measure.FluxThrough flux ->
                Scalar.isTemperature(flux.of())
                        ? "W" + per
                        : flux.of().equals("mass") ? "kg/s" + per.replace('/', '·') : "";
            case Measure.ForceOn _ -> "N" + per;
            case Measure.ShearReversal _ -> "m";
        };
    }
}
