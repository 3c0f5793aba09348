package eddyline.export;

import eddyline.mesh.Grid;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells to export, and their values. Where a shape covers the centre of a cut cell, the solver's value there is an
 * extrapolation, which may be a backflow that does not exist. Such a cell is read in its open part instead.
 */
final class Cells {
    /** A cut cell is searched at the crossings of this many lines each way, its edges among them. */
    private static final int LINES = 9;

    /** The numbers of those in which some field has a value, so not those that shapes cut out. */
    final int[] numbers;

    private final Snapshot snapshot;
    /** The flow's fields come first and the scalars last, and a solid has only those. */
    private final List<String> ofEachRegion;

    private final Map<Integer, Point> placeOfBuried = new HashMap<>();

    Cells(Snapshot snapshot) {
        this.snapshot = snapshot;
        List<String> fields = snapshot.fieldNames();
        ofEachRegion = Stream.of(fields.getFirst(), fields.getLast()).distinct().toList();
        List<double[]> values = ofEachRegion.stream().map(snapshot::cellValues).toList();
        IntStream.Builder kept = IntStream.builder();
        for (int cell = 0; cell < values.getFirst().length; cell++) {
            boolean hasValue = !Double.isNaN(values.getFirst()[cell]) || !Double.isNaN(values.getLast()[cell]);
            if (hasValue && (snapshot.polygons().isPresent() || isPlaced(cell))) {
                kept.add(cell);
            }
        }
        numbers = kept.build().toArray();
    }

    /** Where a cell's values are taken. */
    Point placeOf(int cell) {
        return snapshot.polygons()
                .map(mesh -> mesh.centre(cell))
                .orElseGet(
                        () -> placeOfBuried.getOrDefault(cell, snapshot.grid().centre(cell)));
    }

    /** One for each of {@link #numbers}; NaN where the field is not defined, as a flow is not in a solid. */
    double[] values(String field) {
        double[] all = snapshot.cellValues(field);
        return IntStream.of(numbers)
                .mapToDouble(cell -> {
                    Point moved = placeOfBuried.get(cell);
                    return moved == null ? all[cell] : snapshot.at(field, moved);
                })
                .toArray();
    }

    private boolean isPlaced(int cell) {
        Point centre = snapshot.grid().centre(cell);
        if (!Double.isNaN(snapshot.at(ofEachRegion.getFirst(), centre))) {
            return true;
        }
        Optional<Point> place = Double.isNaN(snapshot.at(ofEachRegion.getLast(), centre))
                ? ofEachRegion.stream()
                        .flatMap(field -> openPart(cell, field).stream())
                        .findFirst()
                : Optional.of(centre);
        place.ifPresent(point -> placeOfBuried.put(cell, point));
        return place.isPresent();
    }

    /** The open point nearest to the middle of all the open ones; none in the thinnest of slivers. */
    private Optional<Point> openPart(int cell, String field) {
        Grid grid = snapshot.grid();
        int column = cell % grid.x().cells();
        int row = cell / grid.x().cells();
        List<Point> open = new ArrayList<>();
        for (int k = 0; k < LINES * LINES; k++) {
            int across = k % LINES;
            int up = k / LINES;
            Point point = new Point(
                    grid.x().face(column) + grid.x().width(column) * across / (LINES - 1),
                    grid.isOneDimensional() ? 0 : grid.y().face(row) + grid.y().width(row) * up / (LINES - 1));
            if (!Double.isNaN(snapshot.at(field, point))) {
                open.add(point);
            }
        }
        double x = open.stream().mapToDouble(Point::x).average().orElse(0);
        double y = open.stream().mapToDouble(Point::y).average().orElse(0);
        return open.stream().min(Comparator.comparingDouble(point -> Math.hypot(point.x() - x, point.y() - y)));
    }
}
