package eddyline.mesh.staggered;

import eddyline.linear.Lattice;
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
    public final Lattice lattice;
    /** The area through which each node's velocity carries fluid. */
    public final double[] openArea;

    private final CutGrid mesh;
    private final Kind[] kinds;
    private final Axis axis;
    /** The difference in number between two nodes, or two cells, that are neighbours along the direction. */
    private final int stride;

    /** {@code isOpenBoundary} picks the boundary faces where the pressure is given rather than the velocity. */
    public StaggeredNodes(CutGrid mesh, Direction direction, IntPredicate isOpenBoundary) {
        this.mesh = mesh;
        this.direction = direction;
        Grid grid = mesh.grid;
        axis = grid.along(direction);
        stride = grid.stride(direction);
        lattice = grid.lattice(direction);
        openArea = new double[lattice.size];
        kinds = new Kind[lattice.size];
        Arrays.fill(kinds, Kind.ABSENT);
        ControlVolumes cells = mesh.cells;
        for (int f = cells.interiorFaces; f < cells.faces; f++) {
            if (crosses(f) && isOpenBoundary.test(f - cells.interiorFaces)) {
                openArea[nodeOf(f)] += mesh.flowArea[f];
            }
        }
        int last = axis.cells();
        for (int line = 0; line < lattice.lines(direction.index()); line++) {
            int first = node(0, line);
            int firstCell = cellAfter(first);
            for (int a = 0; a < last; a++) {
                classify(first + a * stride, firstCell + a * stride, -1, a == 0 && !axis.isPeriodic());
            }
            if (axis.isPeriodic()) {
                openArea[first + last * stride] = openArea[first];
            } else {
                classify(first + last * stride, firstCell + (last - 1) * stride, 1, true);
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

    /** The node at an index along one of the grid lines that run in the component's direction. */
    public int node(int along, int across) {
        return lattice.node(direction.index(), along, across);
    }

    public int along(int node) {
        return lattice.index(node, direction.index());
    }

    /** Which of the grid lines along the direction a node is on. In a plane, that is its index in the other direction. */
    public int across(int node) {
        return lattice.line(node, direction.index());
    }

    /** The node itself, or the one that it is a periodic copy of. */
    public int original(int node) {
        return axis.isPeriodic() && along(node) == axis.cells() ? node - axis.cells() * stride : node;
    }

    /** The cell before (-1) or after (+1) a node, or -1 beyond a side. */
    public int cellBeside(int node, int sign) {
        int along = along(node);
        int index = axis.cellBeside(along - Math.max(0, sign), sign);
        return index < 0 ? -1 : cellAfter(node) + (index - along) * stride;
    }

    /** The cell on a node's high side, found by taking off the one extra node of each earlier line. */
    private int cellAfter(int node) {
        return node - node / (stride * (axis.cells() + 1)) * stride;
    }

    /** The node on the low (-1) or high (+1) face of a cell. Each line has one node more than it has cells. */
    public int onFace(int cell, int sign) {
        return cell + (cell / (stride * axis.cells()) + Math.max(0, sign)) * stride;
    }

    /** The whole area of a node's face, on which the pressure pushes. */
    public double fullArea(int node) {
        return planarArea(node) * depth(node);
    }

    /** The area of a node's face before it is swept round an axis of symmetry. */
    double planarArea(int node) {
        return lattice.crossSection(node, direction.index());
    }

    /** The circumference at a node in an axisymmetric case, and otherwise 1. */
    double depth(int node) {
        return mesh.grid.isAxisymmetric() ? mesh.grid.depth(point(node).y()) : 1;
    }

    public Point point(int node) {
        int along = along(node);
        int cell = cellAfter(node) - (along == axis.cells() ? stride : 0);
        return mesh.grid.centre(cell).with(direction, axis.face(along));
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
        return original(onFace(mesh.cells.owner[face], sign(face)));
    }

    /** Whether a face that this component {@link #crosses} leads forward (+1) or back (-1). */
    public int sign(int face) {
        ControlVolumes cells = mesh.cells;
        return face < cells.interiorFaces
                ? 1
                : (int) cells.boundary.get(face - cells.interiorFaces).normal(direction);
    }
}
