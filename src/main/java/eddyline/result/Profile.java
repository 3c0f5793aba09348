package eddyline.result;

import eddyline.formula.Formula;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.model.Point;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A formula along a line, under the name by which {@link Case#references()} knows it. */
public record Profile(String name, Formula formula, Measure.Line line) {

    /** The profile of each measure that is taken along a line, and in 1D that of each field over the whole domain. */
    public static List<Profile> allOf(Case spec) {
        Map<String, Profile> profiles = new LinkedHashMap<>();
        for (Measure measure : spec.measures()) {
            if (measure.quantity() instanceof Measure.Aggregate(var _, Formula formula, Measure.Line line)
                    && line != null) {
                profiles.put(measure.name(), new Profile(measure.name(), formula, line));
            }
        }
        Interval x = spec.domain().x();
        Measure.Line whole = new Measure.Line(new Point(x.from(), 0), new Point(x.to(), 0));
        for (String field : spec.domain().isOneDimensional() ? spec.fieldsByInterest() : List.<String>of()) {
            profiles.putIfAbsent(field, new Profile(field, Formula.parse(field, Map.of(), Set.of(field)), whole));
        }
        return List.copyOf(profiles.values());
    }

    /** The coordinate that the line follows, or else "distance", from its start. */
    public String abscissa() {
        return line.from().y() == line.to().y()
                ? "x"
                : line.from().x() == line.to().x() ? "y" : "distance";
    }

    /** A name for its values that fits a legend. */
    public String label() {
        return formula.toString().length() <= 12 ? formula.toString() : "computed";
    }

    /** The points that divide the line into equal parts, with both its ends. */
    public List<Point> places(int parts) {
        return IntStream.rangeClosed(0, parts)
                .mapToObj(i -> line.at((double) i / parts))
                .toList();
    }

    /** This profile's formula, or another, against the abscissa; NaN inside shapes. */
    public List<Point> sample(Formula of, Snapshot snapshot, int parts) {
        return places(parts).stream()
                .map(place -> new Point(abscissaOf(place), snapshot.valueAt(of, place)))
                .toList();
    }

    /** NaN beyond the line's ends. */
    public double valueAt(double abscissa, Snapshot snapshot) {
        double start = abscissaOf(line.from());
        double share = (abscissa - start) / (abscissaOf(line.to()) - start);
        return share >= 0 && share <= 1 ? snapshot.valueAt(formula, line.at(share)) : Double.NaN;
    }

    public double abscissaOf(Point place) {
        return switch (abscissa()) {
            case "x" -> place.x();
            case "y" -> place.y();
            default ->
                Math.hypot(place.x() - line.from().x(), place.y() - line.from().y());
        };
    }
}
