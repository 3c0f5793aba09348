package eddyline.mesh.triangle;

import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** Turns a circle into a polygon with its vertices on the circle, and one wherever another outline meets it. */
final class CirclePolygon {
    private static final double TURN = 2 * Math.PI;
    /** As in {@link BorderEdges}, but smaller, so that a chord is never divided again there. */
    private static final double SPARE = 0.05;

    private final MeshingInput input;
    private final Coordinate centre;
    private final double radius;
    private final NavigableSet<Double> intersections = new TreeSet<>();

    CirclePolygon(Shape.Circle circle, MeshingInput input, List<LineSegment> lines) {
        this.input = input;
        centre = new Coordinate(circle.center().x(), circle.center().y());
        radius = circle.radius();
        lines.forEach(this::intersect);
        for (MeshingInput.SizedShape sized : input.sizedShapes) {
            if (sized.outline() instanceof Shape.Circle other) {
                intersect(other);
            }
        }
    }

    private void intersect(LineSegment line) {
        Coordinate foot = line.project(centre);
        double miss = foot.distance(centre);
        if (miss > radius + input.tolerance) {
            return;
        }
        double halfChord = miss > radius - input.tolerance ? 0 : Math.sqrt((radius - miss) * (radius + miss));
        for (int sign = -1; sign <= 1; sign += 2) {
            Coordinate point = line.pointAlong(line.projectionFactor(centre) + sign * halfChord / line.getLength());
            if (line.distance(point) <= input.tolerance) {
                addIntersection(Math.atan2(point.y - centre.y, point.x - centre.x));
            }
        }
    }

    private void intersect(Shape.Circle other) {
        double dx = other.center().x() - centre.x;
        double dy = other.center().y() - centre.y;
        double apart = Math.hypot(dx, dy);
        double overlap = Math.min(radius + other.radius() - apart, apart - Math.abs(radius - other.radius()));
        if (apart <= input.tolerance || overlap < -input.tolerance) {
            return;
        }
        double cosine = (apart * apart + radius * radius - other.radius() * other.radius()) / (2 * apart * radius);
        double spread = Math.acos(overlap < input.tolerance ? Math.signum(cosine) : Math.clamp(cosine, -1, 1));
        addIntersection(Math.atan2(dy, dx) - spread);
        addIntersection(Math.atan2(dy, dx) + spread);
    }

    private void addIntersection(double angle) {
        double same = input.tolerance / radius;
        if (distanceOutside(at(angle)) <= input.tolerance
                && intersections.stream().allMatch(known -> Math.abs(Math.IEEEremainder(known - angle, TURN)) > same)) {
            intersections.add(Math.IEEEremainder(angle, TURN));
        }
    }

    /** Adds to {@code smooth} the vertices that are no corner of the drawing. */
    Shape.Polygon polygon(ToDoubleFunction<Coordinate> size, Set<Coordinate> smooth) {
        // A circle that meets nothing keeps its symmetry, with a vertex at each end of its two axes.
        List<Double> ends =
                intersections.isEmpty() ? List.of(0.0, TURN / 4, TURN / 2, 3 * TURN / 4) : List.copyOf(intersections);
        List<Point> vertices = new ArrayList<>();
        for (int k = 0; k < ends.size(); k++) {
            double start = ends.get(k);
            double end = k + 1 < ends.size() ? ends.get(k + 1) : ends.getFirst() + TURN;
            Coordinate first = at(start);
            vertices.add(new Point(first.x, first.y));
            if (intersections.isEmpty()) {
                smooth.add(first);
            }
            for (double angle : CurveDivision.between(start, end, between -> step(at(between), size), SPARE)) {
                Coordinate vertex = at(angle);
                vertices.add(new Point(vertex.x, vertex.y));
                smooth.add(vertex);
            }
        }
        return new Shape.Polygon(vertices);
    }

    /** The angle between vertices, in radians. Outside the domain, chords need only be short enough to stay outside. */
    private double step(Coordinate place, ToDoubleFunction<Coordinate> size) {
        return Math.min(TURN / 8, Math.max(size.applyAsDouble(place), distanceOutside(place) / 2) / radius);
    }

    private double distanceOutside(Coordinate place) {
        return input.box.distance(new Envelope(place));
    }

    private Coordinate at(double angle) {
        return new Coordinate(
                UnitFrame.rounded(centre.x + radius * StrictMath.cos(angle)),
                UnitFrame.rounded(centre.y + radius * StrictMath.sin(angle)));
    }
}
