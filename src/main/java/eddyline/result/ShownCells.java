package eddyline.result;

import eddyline.mesh.Grid;
import eddyline.mesh.cut.CutCells;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.result.field.FieldSet;
import eddyline.result.field.LatticeField;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells of a snapshot as users see them, in files and in the range of a field. Where a shape covers the centre of a
 * cut cell, the solver's value there is an extrapolation, which may be a backflow that does not exist. Such a cell is
 * read in its open part instead.
 */
public final class ShownCells {
    /** A cut cell is searched at the crossings of this many lines each way, its edges among them. */
    private static final int LINES = 9;

    private final FieldSet fields;

    /** A field for each region: the first, which is the flow's if any, and the last, which covers solids too. */
    private final List<String> ofEachRegion;

    private final BitSet buried = new BitSet();

    /** Where each cell with a covered centre is read. The thinnest slivers have no such point. */
    private final Map<Integer, Point> placeOfBuried = new HashMap<>();

    public ShownCells(FieldSet fields) {
        this.fields = fields;
        List<String> names = fields.fieldNames();
        ofEachRegion = Stream.of(names.getFirst(), names.getLast()).distinct().toList();
        // The flow's last field would have to be computed, and has the same region as its first.
        List<CutCells> regions = ofEachRegion.stream()
                .filter(name -> name.equals(names.getFirst()) || !Flow.FIELDS.contains(name))
                .flatMap(name ->
                        fields.field(name) instanceof LatticeField lattice ? Stream.of(lattice.region) : Stream.empty())
                .distinct()
                .toList();
        regions.forEach(
                region -> region.cellsNearWalls().filter(region::isBuried).forEach(buried::set));
        buried.stream().forEach(cell -> findPlace(cell, regions).ifPresent(place -> placeOfBuried.put(cell, place)));
    }

    /** Takes a snapshot from a simulation or from {@link SnapshotCodec#read}. */
    public static ShownCells of(Snapshot snapshot) {
        return ((FieldSet) snapshot).shownCells();
    }

    /** The numbers of the cells in which some field has a value, so not those that shapes cut out. */
    public int[] numbers() {
        double[] first = fields.cellValues(ofEachRegion.getFirst());
        double[] last = fields.cellValues(ofEachRegion.getLast());
        return IntStream.range(0, first.length)
                .filter(cell -> buried.get(cell)
                        ? placeOfBuried.containsKey(cell)
                        : !Double.isNaN(first[cell]) || !Double.isNaN(last[cell]))
                .toArray();
    }

    /** Where a cell's values are taken. */
    public Point placeOf(int cell) {
        return fields.polygons()
                .map(mesh -> mesh.centre(cell))
                .orElseGet(() -> placeOfBuried.getOrDefault(cell, fields.grid().centre(cell)));
    }

    /** A field's value in each of the given cells; NaN where it is not defined, as for a flow in a solid. */
    public double[] values(String field, int[] cells) {
        double[] all = fields.cellValues(field);
        return IntStream.of(cells)
                .mapToDouble(cell -> buried.get(cell) ? buriedValue(field, cell) : all[cell])
                .toArray();
    }

    /** The lowest and highest of a field's values; empty if it has none. */
    public Optional<Interval> extremes(String field) {
        double[] all = fields.cellValues(field);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < all.length; cell++) {
            double value = buried.get(cell) ? buriedValue(field, cell) : all[cell];
            // Unlike Math.min, this passes over NaN.
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        return least <= most ? Optional.of(new Interval(least, most)) : Optional.empty();
    }

    private double buriedValue(String field, int cell) {
        Point place = placeOfBuried.get(cell);
        return place == null ? Double.NaN : fields.at(field, place);
    }

    private Optional<Point> findPlace(int cell, List<CutCells> regions) {
        Point centre = fields.grid().centre(cell);
        if (regions.stream().anyMatch(region -> region.isOpen(cell) && !region.isBuried(cell))) {
            return Optional.of(centre);
        }
        return regions.stream()
                .filter(region -> region.isOpen(cell))
                .flatMap(region -> openPart(cell, region).stream())
                .findFirst();
    }

    /** The centroid of a cell's open part or, if a concave part does not contain it, the nearest open point. */
    private Optional<Point> openPart(int cell, CutCells region) {
        Point centroid = region.openCentre(cell);
        if (region.contains(centroid)) {
            return Optional.of(centroid);
        }
        Grid grid = fields.grid();
        int column = cell % grid.x().cells();
        int row = cell / grid.x().cells();
        List<Point> open = new ArrayList<>();
        for (int k = 0; k < LINES * LINES; k++) {
            int across = k % LINES;
            int up = k / LINES;
            Point point = new Point(
                    grid.x().face(column) + grid.x().width(column) * across / (LINES - 1),
                    grid.isOneDimensional() ? 0 : grid.y().face(row) + grid.y().width(row) * up / (LINES - 1));
            if (region.contains(point)) {
                open.add(point);
            }
        }
        return open.stream()
                .min(Comparator.comparingDouble(
                        point -> Math.hypot(point.x() - centroid.x(), point.y() - centroid.y())));
    }
}
