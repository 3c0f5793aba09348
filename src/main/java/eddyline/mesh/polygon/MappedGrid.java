package eddyline.mesh.polygon;

import eddyline.concurrent.Preemption;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Boundary;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Side;
import eddyline.model.VectorFormula;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** A grid bent by a map into quadrilaterals, with straight edges. Cells keep their numbers. */
public final class MappedGrid {
    private static final String KEY = "mesh.map";
    /** Places that differ by this share of the mesh's extent are the same. */
    private static final double SAME = 1e-11;
    /** The looser tolerance between two periodic sides, which allows for a period typed to seven figures. */
    private static final double PERIODIC_TOLERANCE = 1e-6;

    private final Grid grid;
    private final int columns;
    private final double[] x;
    private final double[] y;
    /** An earlier vertex that each has been merged with, or itself. */
    private final int[] merged;

    private final double extent;

    private MappedGrid(Grid grid, VectorFormula map) {
        this.grid = grid;
        columns = grid.x().cells() + 1;
        merged = IntStream.range(0, columns * (grid.y().cells() + 1)).toArray();
        x = new double[merged.length];
        y = new double[merged.length];
        Envelope box = new Envelope();
        for (int vertex = 0; vertex < merged.length; vertex++) {
            Preemption.point(vertex);
            Point place = unmapped(vertex);
            Point image = new Point(map.x().at(place.x(), place.y(), 0), map.y().at(place.x(), place.y(), 0));
            if (!Double.isFinite(image.x()) || !Double.isFinite(image.y())) {
                throw new CaseException(Problem.error(
                        ProblemCode.INVALID_MAP,
                        KEY,
                        "The map has no finite value at " + describe(place) + ".",
                        "Look for a division by zero, or the root or logarithm of a negative number."));
            }
            x[vertex] = image.x();
            y[vertex] = image.y();
            box.expandToInclude(image.x(), image.y());
        }
        extent = box.maxExtent();
    }

    /**
     * The grid with every vertex moved by a map.
     *
     * @param boundaries each {@code from} and {@code to} of these gets a vertex
     * @throws CaseException if the map folds or flattens the grid, or parts the two sides of a periodic direction
     */
    public static PolygonMesh mesh(Grid grid, VectorFormula map, List<Boundary> boundaries) {
        return new MappedGrid(grid, map).build(boundaries);
    }

    private PolygonMesh build(List<Boundary> boundaries) {
        for (Direction direction : Direction.values()) {
            if (grid.along(direction).isPeriodic()) {
                matchPeriodicSides(direction);
            }
        }
        for (Side side : Side.values()) {
            mergeCollapsedEdges(side);
        }
        PolygonMeshBuilder builder = cells();
        orient(builder);
        int overlap = builder.joinNeighbours();
        for (Side side : Side.values()) {
            finishSide(builder, side);
        }
        overlap = overlap >= 0 ? overlap : builder.firstCovered(builder.boundary(), 1);
        if (overlap >= 0) {
            throw refusal(
                    "The map lays one part of the grid over another",
                    "Shorten the domain, so that an angle makes one turn at most.",
                    builder.cellOf[overlap]);
        }
        return new PolygonMesh(SideSplits.atEndsOf(boundaries, builder.copy()));
    }

    /** Makes the far side an exact copy of the near one: the same vertices, or those moved by one period. */
    private void matchPeriodicSides(Direction direction) {
        int last = grid.along(direction).cells();
        double periodX = x[vertex(direction, last, 0)] - x[0];
        double periodY = y[vertex(direction, last, 0)] - y[0];
        boolean isRing = Math.hypot(periodX, periodY) <= PERIODIC_TOLERANCE * extent;
        for (int k = 0; k <= grid.across(direction).cells(); k++) {
            int near = vertex(direction, 0, k);
            int far = vertex(direction, last, k);
            if (Math.hypot(x[far] - x[near] - periodX, y[far] - y[near] - periodY) > PERIODIC_TOLERANCE * extent) {
                throw new CaseException(Problem.error(
                                ProblemCode.MESH_NOT_PERIODIC,
                                KEY,
                                "The domain is periodic in " + direction.name().toLowerCase(Locale.ROOT)
                                        + ", but the mapped sides neither meet nor differ by a plain shift, as at "
                                        + describe(unmapped(far)) + ".",
                                "Make the map repeat over the domain, or remove domain.periodic.")
                        .at(new Point(x[far], y[far])));
            }
            if (isRing) {
                merge(near, far);
            } else {
                x[far] = x[near] + periodX;
                y[far] = y[near] + periodY;
            }
        }
    }

    /** A side may shrink to a point, as at the centre of polar coordinates; its cells are then triangles. */
    private void mergeCollapsedEdges(Side side) {
        for (int k = 0; k < grid.across(side.normal()).cells(); k++) {
            int a = vertexOn(side, k);
            int b = vertexOn(side, k + 1);
            if (Math.hypot(x[b] - x[a], y[b] - y[a]) <= SAME * extent) {
                merge(a, b);
            }
        }
    }

    private PolygonMeshBuilder cells() {
        int[] cellStart = new int[grid.cells() + 1];
        IntStream.Builder cellVertex = IntStream.builder();
        for (int cell = 0; cell < grid.cells(); cell++) {
            Preemption.point(cell);
            int low = lowVertex(cell);
            int[] corners = {kept(low), kept(low + 1), kept(low + columns + 1), kept(low + columns)};
            cellStart[cell + 1] = cellStart[cell];
            for (int k = 0; k < corners.length; k++) {
                if (corners[k] != corners[(k + 1) % corners.length]) {
                    cellVertex.add(corners[k]);
                    cellStart[cell + 1]++;
                }
            }
            if (cellStart[cell + 1] - cellStart[cell] < 3) {
                throw folded(cell);
            }
        }
        return new PolygonMeshBuilder(x, y, cellStart, cellVertex.build().toArray());
    }

    private void orient(PolygonMeshBuilder builder) {
        boolean isMirrored =
                IntStream.range(0, builder.cells).mapToDouble(builder::area).sum() < 0;
        for (int cell = 0; cell < builder.cells; cell++) {
            if (isMirrored) {
                builder.reverse(cell);
            }
            if (!builder.isValid(cell)) {
                throw folded(cell);
            }
        }
    }

    private void finishSide(PolygonMeshBuilder builder, Side side) {
        Axis axis = grid.across(side.normal());
        for (int k = 0; k < axis.cells(); k++) {
            int half = halfOn(builder, side, k);
            if (half < 0 || builder.twin[half] >= 0) {
                continue;
            }
            if (grid.along(side.normal()).isPeriodic()) {
                builder.join(half, halfOn(builder, side.normal().select(Side.RIGHT, Side.TOP), k));
            } else {
                double advance = builder.from(half) == kept(vertexOn(side, k)) ? axis.width(k) : -axis.width(k);
                builder.label(
                        half, new PolygonMeshBuilder.Label(BoundaryFace.surfaceOfSide(side), axis.centre(k), advance));
            }
        }
    }

    /** The half-edge that is the k-th along a side; -1 if it has collapsed. */
    private int halfOn(PolygonMeshBuilder builder, Side side, int k) {
        int a = kept(vertexOn(side, k));
        int b = kept(vertexOn(side, k + 1));
        int cell = grid.cell(side.normal(), Math.max(0, gridLine(side) - 1), k);
        return IntStream.range(builder.cellStart[cell], builder.cellStart[cell + 1])
                .filter(half -> (builder.from(half) == a && builder.to(half) == b)
                        || (builder.from(half) == b && builder.to(half) == a))
                .findFirst()
                .orElse(-1);
    }

    private void merge(int a, int b) {
        merged[Math.max(kept(a), kept(b))] = Math.min(kept(a), kept(b));
    }

    private int kept(int vertex) {
        return merged[vertex] == vertex ? vertex : kept(merged[vertex]);
    }

    private int gridLine(Side side) {
        return side == Side.LEFT || side == Side.BOTTOM
                ? 0
                : grid.along(side.normal()).cells();
    }

    private int vertexOn(Side side, int k) {
        return vertex(side.normal(), gridLine(side), k);
    }

    private int vertex(Direction direction, int along, int across) {
        return direction.select(across * columns + along, along * columns + across);
    }

    private int lowVertex(int cell) {
        return vertex(Direction.X, grid.index(cell, Direction.X), grid.index(cell, Direction.Y));
    }

    private Point unmapped(int vertex) {
        return new Point(grid.x().face(vertex % columns), grid.y().face(vertex / columns));
    }

    private CaseException folded(int cell) {
        return refusal(
                "The map folds, twists or flattens the grid",
                "Use a map that keeps grid lines apart and in order, or more cells where it bends sharply.",
                cell);
    }

    private CaseException refusal(String cause, String remedy, int cell) {
        return new CaseException(
                Problem.error(ProblemCode.INVALID_MAP, KEY, cause + ", at " + describe(grid.centre(cell)) + ".", remedy)
                        .at(new Point(x[lowVertex(cell)], y[lowVertex(cell)])));
    }

    private static String describe(Point point) {
        return "the unmapped x = " + Decimals.show(point.x(), 4) + ", y = " + Decimals.show(point.y(), 4);
    }
}
