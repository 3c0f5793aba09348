package eddyline.mesh.cut;

import eddyline.concurrent.Preemption;
import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.Region;
import eddyline.mesh.geometry.EdgeSpans;
import eddyline.mesh.geometry.Polygons;
import eddyline.model.Direction;
import eddyline.model.Interval;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * What shapes leave open of each cell and face of a grid, and the walls between.
 *
 * <p>A cell has one value, so where a thin shape splits a cell in two, only one part is kept and the shape is
 * thickened to fill the other. Nothing can then leak through it.
 */
public final class CutCells implements Region {
    /** Openings narrower than this share of a face are closed. */
    private static final double NARROWEST = 1e-4;

    /** No piece that is dropped for its size is longer than about this share of a cell. */
    private static final double SPECK = 1e-2;

    private final Grid grid;
    private final BitSet whole = new BitSet();
    private final Map<Integer, CellPiece> pieces = new HashMap<>();
    private final Map<Integer, List<WallSegment>> walls = new TreeMap<>();
    private final BitSet nearWall = new BitSet();
    private final BitSet buried = new BitSet();
    private final List<Point> thickened = new ArrayList<>();

    /** A wall met along a grid line. */
    public record Hit(WallSegment wall, double distance) {}

    /** A grid that nothing cuts. */
    CutCells(Grid grid) {
        this.grid = grid;
        whole.set(0, grid.cells());
    }

    CutCells(Grid grid, Geometry open, ToIntFunction<Point> surfaceNear) {
        this.grid = grid;
        Polygons.divide(open, grid, whole::set, (cell, part) -> keepOnePiece(cell, part, surfaceNear));
        for (int cell = whole.nextClearBit(0); cell < grid.cells(); cell = whole.nextClearBit(cell + 1)) {
            markAround(cell);
        }
        nearWall.stream().filter(this::isOpen).forEach(cell -> closeUnmatchedEdges(cell, surfaceNear));
        pieces.forEach((cell, piece) -> {
            Point centre = grid.centre(cell);
            buried.set(cell, !piece.covers(centre) || distanceToWall(centre) < NARROWEST * grid.size(cell));
        });
    }

    private void keepOnePiece(int cell, Geometry part, ToIntFunction<Point> surfaceNear) {
        Preemption.point();
        Point centre = grid.centre(cell);
        List<Polygon> candidates = Polygons.pieces(part).stream()
                .filter(piece -> piece.getArea() > 1e-6 * grid.volume(cell))
                .sorted(Comparator.comparing((Polygon piece) -> CellPiece.covers(piece, centre))
                        .thenComparingDouble(Polygon::getArea))
                .toList();
        if (candidates.isEmpty()) {
            return;
        }
        Polygon kept = candidates.getLast();
        if (part.getArea() - kept.getArea() > 0.02 * grid.volume(cell)) {
            thickened.add(centre);
        }
        pieces.put(cell, new CellPiece(grid, cell, kept, (from, to) -> addWall(cell, from, to, surfaceNear)));
    }

    private void addWall(int cell, Point from, Point to, ToIntFunction<Point> surfaceNear) {
        Point middle = new Point(0.5 * (from.x() + to.x()), 0.5 * (from.y() + to.y()));
        walls.computeIfAbsent(cell, _ -> new ArrayList<>())
                .add(new WallSegment(cell, surfaceNear.applyAsInt(middle), from, to));
    }

    private void markAround(int cell) {
        for (int dj = -1; dj <= 1; dj++) {
            int j = grid.y().cellBeside(grid.index(cell, Direction.Y), dj);
            for (int di = -1; di <= 1 && j >= 0; di++) {
                int i = grid.x().cellBeside(grid.index(cell, Direction.X), di);
                if (i >= 0) {
                    nearWall.set(grid.cell(Direction.X, i, j));
                }
            }
        }
    }

    /** Where a cell is open up to an edge and its neighbour is not, the edge itself is wall. */
    private void closeUnmatchedEdges(int cell, ToIntFunction<Point> surfaceNear) {
        Preemption.point();
        for (Heading way : Heading.ALL) {
            Direction normal = way.direction();
            double edge = grid.edge(cell, way);
            boolean ascending = way == Heading.EAST || way == Heading.SOUTH;
            for (Interval span : EdgeSpans.without(touching(cell, way), opening(cell, way), 1e-8 * grid.size(cell))) {
                Point low = normal.point(edge, span.from());
                Point high = normal.point(edge, span.to());
                addWall(cell, ascending ? low : high, ascending ? high : low, surfaceNear);
            }
        }
    }

    private List<Interval> touching(int cell, Heading way) {
        CellPiece piece = pieces.get(cell);
        if (piece != null) {
            return piece.touching(way);
        }
        Axis across = grid.across(way.direction());
        int index = grid.index(cell, way.direction().other());
        return whole.get(cell) ? List.of(new Interval(across.face(index), across.face(index + 1))) : List.of();
    }

    /** The parts of a cell's edge that lead to open space beyond, or out of the domain. */
    List<Interval> opening(int cell, Heading way) {
        int next = grid.beside(cell, way);
        List<Interval> own = touching(cell, way);
        return EdgeSpans.common(
                own, next < 0 ? own : touching(next, way.opposite()), NARROWEST * edgeLength(cell, way));
    }

    public double openLength(int cell, Heading way) {
        return nearWall.get(cell) ? EdgeSpans.length(opening(cell, way)) : edgeLength(cell, way);
    }

    /** Whether the middle of a cell's edge is clear of every wall. */
    public boolean isEdgeCentreOpen(int cell, Heading way) {
        return !nearWall.get(cell)
                || EdgeSpans.hold(
                        opening(cell, way),
                        way.direction().other().of(grid.centre(cell)),
                        NARROWEST * edgeLength(cell, way));
    }

    private double edgeLength(int cell, Heading way) {
        return grid.across(way.direction())
                .width(grid.index(cell, way.direction().other()));
    }

    public Grid grid() {
        return grid;
    }

    @Override
    public boolean isOpen(int cell) {
        return whole.get(cell) || (nearWall.get(cell) && pieces.containsKey(cell));
    }

    @Override
    public boolean isBuried(int cell) {
        return buried.get(cell);
    }

    public boolean isCut(int cell) {
        return !whole.get(cell) && isOpen(cell);
    }

    public IntStream cellsNearWalls() {
        return nearWall.stream();
    }

    /** Whether a shape covers any of this cell or the eight around it. */
    public boolean isNearWall(int cell) {
        return nearWall.get(cell);
    }

    @Override
    public double openVolume(int cell) {
        if (whole.get(cell)) {
            return grid.volume(cell);
        }
        CellPiece piece = pieces.get(cell);
        return piece == null ? 0 : piece.area();
    }

    /** A cell's centre, or where a shape has buried that, the centroid of what is left. */
    public Point openCentre(int cell) {
        CellPiece piece = pieces.get(cell);
        return piece == null || !isBuried(cell) ? grid.centre(cell) : piece.centroid();
    }

    /** Whether a point is in open space, or as good as on its surface. */
    public boolean contains(Point point) {
        int cell = grid.cellAt(point.x(), point.y());
        CellPiece piece = pieces.get(cell);
        return whole.get(cell)
                || (piece != null && piece.covers(point))
                || distanceToWall(point) < 1e-2 * grid.size(cell);
    }

    public List<WallSegment> walls() {
        return walls.values().stream().flatMap(List::stream).toList();
    }

    List<WallSegment> wallsIn(int cell) {
        return walls.getOrDefault(cell, List.of());
    }

    /** The centres of the cells in which a thin shape was thickened. */
    public List<Point> thickened() {
        return thickened;
    }

    /** The nearest wall in the cells around a point. */
    public Optional<WallSegment> nearestWall(Point point) {
        return wallsAround(point).stream().min(Comparator.comparingDouble(wall -> wall.distanceTo(point)));
    }

    /** The wall itself, unless it only seals a speck that was dropped, and so faces any way: then the next one. */
    public WallSegment trueWall(WallSegment wall, Point point) {
        double speck = SPECK * grid.size(wall.cell());
        return wall.length() > speck
                ? wall
                : wallsAround(point).stream()
                        .filter(other -> other.length() > speck && other.surface() == wall.surface())
                        .min(Comparator.comparingDouble(other -> other.distanceTo(point)))
                        .orElse(wall);
    }

    double distanceToWall(Point point) {
        return nearestWall(point).map(wall -> wall.distanceTo(point)).orElse(Double.POSITIVE_INFINITY);
    }

    /** The first wall on a line of up to one cell's length from a point, which may cross a periodic seam. */
    public Optional<Hit> firstWall(Point start, Heading way, double length) {
        Hit first = null;
        for (double x : images(start.x(), grid.x())) {
            for (double y : images(start.y(), grid.y())) {
                Point image = new Point(x, y);
                for (WallSegment wall : wallsAround(image)) {
                    double distance = wall.distanceAlong(image, way, 1e-8 * length);
                    if (distance <= length * (1 + 1e-8) && (first == null || distance < first.distance())) {
                        first = new Hit(wall, distance);
                    }
                }
            }
        }
        return Optional.ofNullable(first);
    }

    private static double[] images(double position, Axis axis) {
        return axis.isPeriodic()
                ? new double[] {position, position - axis.length(), position + axis.length()}
                : new double[] {position};
    }

    private List<WallSegment> wallsAround(Point point) {
        int ci = grid.x().cellAt(point.x());
        int cj = grid.y().cellAt(point.y());
        List<WallSegment> found = new ArrayList<>();
        for (int j = Math.max(0, cj - 1); j <= Math.min(grid.y().cells() - 1, cj + 1); j++) {
            for (int i = Math.max(0, ci - 1); i <= Math.min(grid.x().cells() - 1, ci + 1); i++) {
                found.addAll(wallsIn(grid.cell(Direction.X, i, j)));
            }
        }
        return found;
    }
}
