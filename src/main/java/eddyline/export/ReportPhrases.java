package eddyline.export;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Decimals;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.model.VectorFormula;
import java.util.Locale;
import java.util.regex.Pattern;

/** Puts the parts of a case into a report's words. */
record ReportPhrases(boolean isOneDimensional) {
    private static final Pattern LONG_NUMBER = Pattern.compile("(?<![\\p{L}0-9_.])[0-9]+\\.[0-9]{7,}(?:[eE]-?[0-9]+)?");

    static String of(double value) {
        return Decimals.typeset(value, 6);
    }

    static String of(Enum<?> word) {
        return word.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** With the parameters' values in it, to six figures. */
    static String of(Formula formula) {
        return formula.isConstant()
                ? of(formula.constantValue())
                : LONG_NUMBER
                        .matcher(formula.toString())
                        .replaceAll(number -> of(Double.parseDouble(number.group())))
                        .replace('-', '−')
                        .replace('*', '·');
    }

    static String of(Interval span) {
        return (Double.isFinite(span.from()) ? "from " + of(span.from()) : "up")
                + (Double.isFinite(span.to()) ? " to " + of(span.to()) : " on");
    }

    String of(Point point) {
        return isOneDimensional ? "x = " + of(point.x()) : "(" + of(point.x()) + ", " + of(point.y()) + ")";
    }

    String of(VectorFormula vector) {
        return isOneDimensional ? of(vector.x()) : "(" + of(vector.x()) + ", " + of(vector.y()) + ")";
    }

    String of(Shape.Outline outline) {
        return switch (outline) {
            case Shape.Rectangle(Interval x, Interval y) -> "x " + of(x) + (isOneDimensional ? "" : ", y " + of(y));
            case Shape.Circle(Point centre, double radius) -> "circle of radius " + of(radius) + " about " + of(centre);
            case Shape.Polygon polygon -> "polygon of " + polygon.vertices().size() + " vertices";
            case Shape.InMeshFile _ -> "physical surface of the mesh";
        };
    }

    String of(Boundary.FlowCondition flow) {
        return switch (flow.type()) {
            case WALL ->
                flow.velocity().equals(VectorFormula.ZERO) ? "wall, no slip" : "wall moving at " + of(flow.velocity());
            case INLET -> "inlet, velocity " + of(flow.velocity());
            case OUTLET -> "outlet, p = " + of(flow.pressure());
            case PRESSURE -> "open, p = " + of(flow.pressure());
            case SYMMETRY -> "symmetry";
        };
    }

    static String of(String scalar, Boundary.ScalarCondition condition) {
        return switch (condition) {
            case Boundary.Value(Formula value) -> scalar + " = " + of(value);
            case Boundary.Gradient(Formula gradient) -> "∂" + scalar + "/∂n = " + of(gradient);
            case Boundary.Flux(Formula flux) -> "flux of " + of(flux) + " inwards";
            case Boundary.Film(Formula h, Formula ambient) -> "h = " + of(h) + ", ambient " + of(ambient);
        };
    }

    String of(Measure measure) {
        String quantity = switch (measure.quantity()) {
            case Measure.PointValue(Formula formula, Point at) -> of(formula) + " at " + of(at);
            case Measure.Aggregate(var reduction, Formula formula, Measure.Line line) ->
                of(reduction) + " of " + of(formula) + (line == null ? "" : " " + of(line));
            case Measure.FluxThrough(String of, String boundary) -> "flow of " + of + " in through " + boundary;
            case Measure.ForceOn(var direction, String boundary) -> "force along " + of(direction) + " on " + boundary;
            case Measure.ShearReversal(boolean first, String boundary) ->
                (first ? "separation" : "reattachment") + " on " + boundary;
        };
        Measure.OverTime overTime = measure.overTime();
        return quantity
                + (overTime == null ? "" : ", its " + of(overTime.statistic()) + " from t = " + of(overTime.from()))
                + (measure.factor() == 1 ? "" : ", times " + of(measure.factor()));
    }

    String of(Measure.Line line) {
        return "from " + of(line.from()) + " to " + of(line.to());
    }
}
