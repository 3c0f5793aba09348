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

    /** A wall shorter than this share of a cell may only close off a piece that was dropped as too small. */
    private static final double SHORT_WALL = 1e-2;

    /** Open pieces below this share of a cell's area are dropped, as their equations would be nearly singular. */
    private static final double SMALLEST_PIECE = 1e-6;

    /** A cell that loses more than this share of its area to thickening is reported, for a warning. */
    private static final double NOTICEABLE_LOSS = 0.02;

    /** A point this far into a shape, in cell sizes, still has a value, so that a probe can sit on a curved wall. */
    private static final double ON_SURFACE = 1e-2;

    /** Lengths that differ by less than this share of a cell are equal but for rounding error. */
    static final double ROUND_OFF = 1e-8;

    private final Grid grid;
    private final BitSet uncut = new BitSet();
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
        uncut.set(0, grid.cells());
    }

    CutCells(Grid grid, Geometry open, ToIntFunction<Point> surfaceNear) {
        this.grid = grid;
        Polygons.divide(open, grid, uncut::set, (cell, part) -> keepOnePiece(cell, part, surfaceNear));
        for (int cell = uncut.nextClearBit(0); cell < grid.cells(); cell = uncut.nextClearBit(cell + 1)) {
            markAround(cell, 0);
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
                .filter(piece -> piece.getArea() > SMALLEST_PIECE * grid.volume(cell))
                .sorted(Comparator.comparing((Polygon piece) -> CellPiece.covers(piece, centre))
                        .thenComparingDouble(Polygon::getArea))
                .toList();
        if (candidates.isEmpty()) {
            return;
        }
        Polygon kept = candidates.getLast();
        if (part.getArea() - kept.getArea() > NOTICEABLE_LOSS * grid.volume(cell)) {
            thickened.add(centre);
        }
        pieces.put(cell, new CellPiece(grid, cell, kept, (from, to) -> addWall(cell, from, to, surfaceNear)));
    }

    private void addWall(int cell, Point from, Point to, ToIntFunction<Point> surfaceNear) {
        Point middle = new Point(0.5 * (from.x() + to.x()), 0.5 * (from.y() + to.y()));
        walls.computeIfAbsent(cell, _ -> new ArrayList<>())
                .add(new WallSegment(cell, surfaceNear.applyAsInt(middle), from, to));
    }

    /** Marks a cell and its neighbours, the diagonal ones too, along the directions from d onwards. */
    private void markAround(int cell, int d) {
        if (d == Direction.COUNT) {
            nearWall.set(cell);
            return;
        }
        for (int sign = -1; sign <= 1; sign++) {
            int next = sign == 0 ? cell : grid.beside(cell, Heading.of(Direction.ALL.get(d), sign));
            if (next >= 0) {
                markAround(next, d + 1);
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
            for (Interval span :
                    EdgeSpans.without(touching(cell, way), opening(cell, way), ROUND_OFF * grid.size(cell))) {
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
        return uncut.get(cell) ? List.of(new Interval(across.face(index), across.face(index + 1))) : List.of();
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
        return grid.width(cell, way.direction().other());
    }

    public Grid grid() {
        return grid;
    }

    @Override
    public boolean isOpen(int cell) {
        return uncut.get(cell) || (nearWall.get(cell) && pieces.containsKey(cell));
    }

    @Override
    public boolean isBuried(int cell) {
        return buried.get(cell);
    }

    public boolean isCut(int cell) {
        return !uncut.get(cell) && isOpen(cell);
    }

    public IntStream cellsNearWalls() {
        return nearWall.stream();
    }

    /** Whether a shape covers any of this cell or of those around it, the diagonal ones included. */
    public boolean isNearWall(int cell) {
        return nearWall.get(cell);
    }

    @Override
    public double openVolume(int cell) {
        if (uncut.get(cell)) {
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

    /** Whether a point is in open space, or within {@link #ON_SURFACE} of it. */
    public boolean contains(Point point) {
        int cell = grid.cellAt(point.x(), point.y());
        CellPiece piece = pieces.get(cell);
        return uncut.get(cell)
                || (piece != null && piece.covers(point))
                || distanceToWall(point) < ON_SURFACE * grid.size(cell);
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

    /** The wall itself, unless it is so short that its normal means nothing: then the nearest longer one. */
    public WallSegment wallWithSoundNormal(WallSegment wall, Point point) {
        double shortLength = SHORT_WALL * grid.size(wall.cell());
        return wall.length() > shortLength
                ? wall
                : wallsAround(point).stream()
                        .filter(other -> other.length() > shortLength && other.surface() == wall.surface())
                        .min(Comparator.comparingDouble(other -> other.distanceTo(point)))
                        .orElse(wall);
    }

    double distanceToWall(Point point) {
        return nearestWall(point).map(wall -> wall.distanceTo(point)).orElse(Double.POSITIVE_INFINITY);
    }

    /** The first wall on a line of up to one cell's length from a point, which may cross a periodic boundary. */
    public Optional<Hit> firstWall(Point start, Heading way, double length) {
        Hit first = null;
        for (double x : images(start.x(), grid.x())) {
            for (double y : images(start.y(), grid.y())) {
                Point image = new Point(x, y);
                for (WallSegment wall : wallsAround(image)) {
                    double distance = wall.distanceAlong(image, way, ROUND_OFF * length);
                    if (distance <= length * (1 + ROUND_OFF) && (first == null || distance < first.distance())) {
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
