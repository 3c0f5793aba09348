package eddyline.mesh.staggered;

import eddyline.mesh.Axis;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Where one velocity component lives on a staggered grid: at the middle of every cell face that it crosses.
 *
 * <pre>
 *   ┌───────┬───────┐
 *   →   p   →   p   →     node (along, across) lies between cells along - 1 and along
 *   └───────┴───────┘
 * </pre>
 *
 * In a periodic direction the last node of a line is a copy of the first.
 */
public final class StaggeredNodes {
    /** What a node is to the momentum equation. */
    public enum Kind {
        /** An unknown. */
        FREE,
        /** On a side where the velocity is given. */
        FIXED,
        /** An unknown inside a shape, whose face is still open in part. */
        BURIED,
        /** Inside a shape, or a periodic copy. */
        ABSENT
    }

    public final Direction direction;
    public final int nx;
    public final int ny;
    /** The area through which each node's velocity carries fluid. */
    public final double[] openArea;

    private final CutGrid mesh;
    private final Kind[] kinds;

    /** Takes which of the mesh's boundary faces let the flow pass freely. */
    public StaggeredNodes(CutGrid mesh, Direction direction, IntPredicate isOpenBoundary) {
        this.mesh = mesh;
        this.direction = direction;
        Grid grid = mesh.grid;
        nx = grid.x().cells() + (direction == Direction.X ? 1 : 0);
        ny = grid.y().cells() + (direction == Direction.Y ? 1 : 0);
        openArea = new double[nx * ny];
        kinds = new Kind[nx * ny];
        Arrays.fill(kinds, Kind.ABSENT);
        ControlVolumes cells = mesh.cells;
        for (int f = cells.interiorFaces; f < cells.faces; f++) {
            if (crosses(f) && isOpenBoundary.test(f - cells.interiorFaces)) {
                openArea[nodeOf(f)] += mesh.flowArea[f];
            }
        }
        Axis along = grid.along(direction);
        int last = along.cells();
        for (int c = 0; c < grid.across(direction).cells(); c++) {
            for (int a = 0; a < last; a++) {
                classify(node(a, c), grid.cell(direction, a, c), -1, a == 0 && !along.isPeriodic());
            }
            if (along.isPeriodic()) {
                openArea[node(last, c)] = openArea[node(0, c)];
            } else {
                classify(node(last, c), grid.cell(direction, last - 1, c), 1, true);
            }
        }
    }

    private void classify(int node, int cell, int sign, boolean onSide) {
        Heading way = Heading.of(direction, sign);
        boolean given = onSide && openArea[node] == 0;
        if (given || !onSide) {
            openArea[node] = mesh.flowCut.openLength(cell, way) * depth(node);
        }
        if (mesh.flowCut.isEdgeCentreOpen(cell, way)) {
            kinds[node] = given ? Kind.FIXED : Kind.FREE;
        } else if (!given && openArea[node] > 0) {
            kinds[node] = Kind.BURIED;
        }
    }

    public int size() {
        return kinds.length;
    }

    public Kind kind(int node) {
        return kinds[node];
    }

    public boolean isUnknown(int node) {
        return kinds[node] == Kind.FREE || kinds[node] == Kind.BURIED;
    }

    /** Whether a node lies in the fluid, so that its value is the velocity there. */
    public boolean isInFluid(int node) {
        return kinds[node] == Kind.FREE || kinds[node] == Kind.FIXED;
    }

    public int node(int along, int across) {
        return direction == Direction.X ? across * nx + along : along * nx + across;
    }

    public int along(int node) {
        return direction == Direction.X ? node % nx : node / nx;
    }

    public int across(int node) {
        return direction == Direction.X ? node / nx : node % nx;
    }

    /** The node itself, or the one that it is a periodic copy of. */
    public int original(int node) {
        Axis axis = mesh.grid.along(direction);
        return axis.isPeriodic() && along(node) == axis.cells() ? node(0, across(node)) : node;
    }

    /** The cell before (-1) or after (+1) a node, or -1 beyond a side. */
    public int cellBeside(int node, int sign) {
        int index = mesh.grid.along(direction).cellBeside(along(node) - Math.max(0, sign), sign);
        return index < 0 ? -1 : mesh.grid.cell(direction, index, across(node));
    }

    /** The node on the low (-1) or high (+1) edge of a cell. */
    public int onEdge(int cell, int sign) {
        return node(mesh.grid.index(cell, direction) + Math.max(0, sign), mesh.grid.index(cell, direction.other()));
    }

    /** The whole area of a node's face, on which the pressure pushes. */
    public double fullArea(int node) {
        return faceLength(node) * depth(node);
    }

    double faceLength(int node) {
        return mesh.grid.across(direction).width(across(node));
    }

    double depth(int node) {
        return mesh.grid.isAxisymmetric() ? mesh.grid.depth(point(node).y()) : 1;
    }

    public Point point(int node) {
        Grid grid = mesh.grid;
        return direction.point(
                grid.along(direction).face(along(node)), grid.across(direction).centre(across(node)));
    }

    /** Whether this component passes through a face of the cell mesh. */
    public boolean crosses(int face) {
        ControlVolumes cells = mesh.cells;
        return cells.across(face) == direction
                && (face < cells.interiorFaces
                        || cells.boundary.get(face - cells.interiorFaces).isOnSide());
    }

    /** The node on a face of the cell mesh that this component {@link #crosses}. */
    public int nodeOf(int face) {
        return original(onEdge(mesh.cells.owner[face], sign(face)));
    }

    /** Whether a face that this component {@link #crosses} leads forward (+1) or back (-1). */
    public int sign(int face) {
        ControlVolumes cells = mesh.cells;
        return face < cells.interiorFaces
                ? 1
                : (int) cells.boundary.get(face - cells.interiorFaces).normal(direction);
    }
}
