package eddyline.model.table;

import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Point;
import eddyline.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Reads an outline from a list of points. They go once round it, as in Selig's aerofoil files, or along one surface and
 * then the other from the leading edge, as in Lednicer's, whose first row counts the points of each.
 */
public final class OutlineTable {
    /** How a file for MSES separates the elements of a wing. */
    private static final Point NEXT_ELEMENT = new Point(999, 999);

    /** As shares of an outline's size: how much of a crossed trailing edge may be cut off, and what is near it. */
    private static final double LONGEST_TRIM = 1e-3;

    private static final double NEAR_TIP = 0.05;

    private OutlineTable() {}

    /** The vertices in order, none repeated. Throws a {@link CaseException} if the text is no outline. */
    public static List<Point> parse(String text) {
        PointTable table = PointTable.parse(text);
        List<Integer> columns = coordinateColumns(table);
        if (columns.size() != 2) {
            throw TableText.refusal(
                    "It is not clear which two of the " + table.headings().size() + " columns are x and y.",
                    "Keep only those two.");
        }
        List<Point> points = table.points(columns.get(0), columns.get(1));
        if (points.size() < table.rows().size()) {
            throw TableText.refusal("A point lacks its x or its y.", "Complete or remove that row.");
        }
        if (points.contains(NEXT_ELEMENT)
                && points.stream()
                        .filter(point -> point.x() > 0.5 * NEXT_ELEMENT.x())
                        .allMatch(NEXT_ELEMENT::equals)) {
            throw TableText.refusal(
                    "The file holds several outlines, with a row of 999 and 999 between them.",
                    "Save each in a file of its own.");
        }
        return asPolygon(inOrder(points));
    }

    private static List<Point> asPolygon(List<Point> round) {
        double slack = PolygonChecks.roundOff(round);
        List<Point> vertices = PolygonChecks.withoutRepeats(round, slack);
        Problem fault = PolygonChecks.faultOfPolygon("", vertices);
        if (fault == null) {
            return vertices;
        }
        double size = PolygonChecks.size(vertices);
        Point crossing = fault.where();
        if (crossing == null || !PolygonChecks.isWithin(NEAR_TIP * size, crossing, vertices.getFirst())) {
            throw new CaseException(fault);
        }
        return TrailingEdge.trimmed(vertices, LONGEST_TRIM * size)
                .map(trimmed -> PolygonChecks.withoutRepeats(trimmed, slack))
                .filter(trimmed -> PolygonChecks.faultOfPolygon("", trimmed) == null)
                .orElseThrow(() -> TableText.refusal(
                        fault.cause(),
                        "Its two surfaces overlap where they end: remove the points beyond that place."));
    }

    private static List<Integer> coordinateColumns(PointTable table) {
        OptionalInt x = table.columnHeaded("x");
        OptionalInt y = table.columnHeaded("y");
        return x.isPresent() && y.isPresent()
                ? List.of(x.getAsInt(), y.getAsInt())
                : IntStream.range(0, table.headings().size())
                        .filter(column -> table.headings().size() == 2 || isCoordinate(table, column))
                        .boxed()
                        .toList();
    }

    /** False for a constant z, or a column that numbers the points. */
    private static boolean isCoordinate(PointTable table, int column) {
        List<Double> values = table.rows().stream().map(row -> row.get(column)).toList();
        return IntStream.of(0, 1)
                .noneMatch(step ->
                        IntStream.range(0, values.size()).allMatch(i -> values.get(i) == values.getFirst() + i * step));
    }

    private static List<Point> inOrder(List<Point> points) {
        Point first = points.getFirst();
        List<Point> rest = points.subList(1, points.size());
        boolean mayCount = first.x() >= 2 && first.y() >= 2 && first.x() % 1 == 0 && first.y() % 1 == 0;
        if (mayCount && first.x() + first.y() == rest.size() && risesTwice(rest, (int) first.x())) {
            return joined(rest, (int) first.x());
        }
        if (mayCount && rest.stream().allMatch(point -> Math.abs(point.x()) < 1.1 && Math.abs(point.y()) < 1)) {
            throw TableText.refusal(
                    "The first row announces " + Decimals.show(first.x()) + " and " + Decimals.show(first.y())
                            + " points on the two surfaces, which does not fit the " + rest.size() + " that follow.",
                    "Correct the counts, or look for lost rows.");
        }
        double slack = PolygonChecks.roundOff(points);
        int again = IntStream.range(0, points.size())
                .filter(i -> PolygonChecks.isWithin(slack, points.get(i), first))
                .max()
                .orElseThrow();
        return again > 1 && again < points.size() - 1 && risesTwice(points, again) ? joined(points, again) : points;
    }

    /** Whether both surfaces run from the front to the back. */
    private static boolean risesTwice(List<Point> points, int second) {
        double middle = (points.getFirst().x() + points.get(second - 1).x()) / 2;
        return points.getFirst().x() < middle
                && points.get(second).x() < middle
                && points.getLast().x() > middle;
    }

    private static List<Point> joined(List<Point> points, int second) {
        List<Point> round = new ArrayList<>(points.subList(0, second).reversed());
        round.addAll(points.subList(second, points.size()));
        return round;
    }
}
