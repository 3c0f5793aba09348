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
    /** The cells of a cut grid. For a fitted mesh it is only a frame: uniform, as large, and about as fine. */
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

    /** The control volumes for a quantity whose value is held on some boundary faces. Faces keep their numbers. */
    public abstract ControlVolumes holding(IntPredicate isHeld);

    /** Takes the shapes' indices in ascending order. */
    public abstract Materials materials(int[] shapes);

    /** Reports each pair of cells that the flow can pass between. */
    public abstract void forEachFlowLink(NodeLinks.Visitor visitor);

    /** The middle of the part of a face that is open to the flow. */
    public abstract Point flowMidpoint(int face);

    /** The unit normal of a face, from its owner to its neighbour. */
    public abstract Point normal(int face);

    /** How wide a cell is to a flow along a direction. */
    public abstract double width(int cell, Direction direction);

    public abstract double leastWidth(Direction direction);

    /** A cell's volume before any shape cuts it. */
    public abstract double fullVolume(int cell);

    /** The cell that holds a point, or one near it. */
    public abstract int cellNear(Point point);

    /** Whether a point is in the domain and outside its walls, or as good as on their surface. */
    public abstract boolean covers(Point point);

    /** Reports where an interpolated field may bend or end on a line, as shares of the way along it. */
    public abstract void breaks(Point from, Point to, DoubleConsumer share);

    /** The longer side of the box around a shape. */
    public abstract double extent(int shape);

    /** The unit vector along a face: its normal turned anticlockwise. */
    public final Point tangent(int face) {
        Point normal = normal(face);
        return new Point(-normal.y(), normal.x());
    }

    /** The vector from a face's owner to its neighbour, as if no periodic seam lay between them. */
    public final Point link(int face) {
        double slant = cells.skew == null ? 0 : cells.skew.slant(face);
        return new Point(0, 0).plus(cells.distance[face], normal(face)).plus(slant, tangent(face));
    }

    /** Where a boundary face's link ends: at its middle, except that on a grid it is level with the cell's centre. */
    public final Point boundaryNode(int b) {
        int face = cells.interiorFaces + b;
        return cells.point(cells.owner[face]).plus(1, link(face));
    }

    /** A cell's smaller width. */
    public final double size(int cell) {
        double alongX = width(cell, Direction.X);
        return grid.isOneDimensional() ? alongX : Math.min(alongX, width(cell, Direction.Y));
    }

    /** The length in the plane that an area of a face stands for. */
    public final double lengthOf(double area, Point midpoint) {
        return area == 0 ? 0 : area / grid.depth(midpoint.y());
    }
}
