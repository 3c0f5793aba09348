package eddyline.mesh;

import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.mesh.fitted.PolygonSource;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;

/**
 * The cells of a case: the control volumes of pressure and of every scalar. Wall shapes are taken out of them. Solids
 * are not, and show only in what is left open to the flow.
 */
public abstract class CellMesh {
    /** The cells of a cut grid. A body-fitted mesh has a uniform grid here, of its extent and about its cell size. */
    public final Grid grid;

    public final ControlVolumes cells;
    /** The part of each face's area that is open to the flow. */
    public final double[] flowArea;
    /** Where scalars are. */
    public final Region region;
    /** Where fluid is; the same object if there are no solids. */
    public final Region fluid;

    public CellMesh(Grid grid, ControlVolumes cells, double[] flowArea, Region region, Region fluid) {
        this.grid = grid;
        this.cells = cells;
        this.flowArea = flowArea;
        this.region = region;
        this.fluid = fluid;
    }

    /** A staggered flow with no scalars has no use for the interior faces, which are most of a mesh's memory. */
    public static CellMesh of(Case spec, boolean listsInteriorFaces) {
        return spec.mesh().fitting() == null
                ? CutGrid.from(spec, Grid.of(spec.domain(), spec.mesh()), listsInteriorFaces)
                : FittedMesh.from(spec, PolygonSource.polygonsOf(spec));
    }

    /** The same cells with the solids taken out as walls are; this mesh itself if there are none. */
    public abstract CellMesh withoutSolids();

    /**
     * The control volumes for a quantity with Dirichlet conditions on some boundary faces. Faces keep their numbers.
     */
    public abstract ControlVolumes withDirichlet(IntPredicate isDirichlet);

    /** Which of these shapes, given by ascending index, covers each cell. */
    public abstract Materials materials(int[] shapes);

    /** Reports each pair of cells that the flow can pass between. */
    public abstract void forEachFlowLink(NodeLinks.Visitor visitor);

    /** The middle of the part of a face that is open to the flow. */
    public abstract Point flowMidpoint(int face);

    /** The unit normal of a face, from its owner to its neighbour. */
    public abstract Point normal(int face);

    /** A cell's effective width along a direction, as in the Courant number. */
    public abstract double width(int cell, Direction direction);

    public abstract double leastWidth(Direction direction);

    /** A cell's volume before any shape cuts it. */
    public abstract double fullVolume(int cell);

    /** The cell that holds a point, or one near it. */
    public abstract int cellNear(Point point);

    /** Whether a point is in the domain and outside its walls, or within a small tolerance of their surface. */
    public abstract boolean covers(Point point);

    /** Reports where an interpolated field may have a kink or end on a line, as fractions of its length. */
    public abstract void breakpoints(Point from, Point to, DoubleConsumer share);

    /** The longer side of the box around a shape. */
    public abstract double extent(int shape);

    /** The unit vector along a face: its normal turned anticlockwise. */
    public final Point tangent(int face) {
        Point normal = normal(face);
        return new Point(-normal.y(), normal.x());
    }

    /** The vector from a face's owner to its neighbour, taken the short way across a periodic boundary. */
    public final Point link(int face) {
        double slant = cells.skew == null ? 0 : cells.skew.slant(face);
        return new Point(0, 0).plus(cells.distance[face], normal(face)).plus(slant, tangent(face));
    }

    /** Where a boundary face's link ends: at its middle, except that on a grid it is level with the cell's centre. */
    public final Point boundaryNode(int b) {
        int face = cells.interiorFaces + b;
        return cells.point(cells.owner[face]).plus(1, link(face));
    }

    /** A cell's least width. */
    public final double size(int cell) {
        double least = width(cell, Direction.X);
        for (int d = 1; d < grid.dimensions(); d++) {
            least = Math.min(least, width(cell, Direction.ALL.get(d)));
        }
        return least;
    }

    /** Converts a face's area to its length in the plane, which differs in an axisymmetric case. */
    public final double lengthOf(double area, Point midpoint) {
        return area == 0 ? 0 : area / grid.depth(midpoint.y());
    }
}
