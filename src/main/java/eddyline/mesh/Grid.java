package eddyline.mesh;

import eddyline.linear.Lattice;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tensor-product grid, with cell (i, j) numbered {@code j * nx + i}. A 1D grid is one row of unit height about
 * y = 0, with no bottom or top.
 */
public record Grid(Axis x, Axis y, boolean isOneDimensional, boolean isAxisymmetric) {

    public static Grid of(Domain domain, MeshSpec mesh) {
        Axis x = Axis.of(domain.x().from(), mesh.x(), domain.periodic().contains(Direction.X));
        Interval height = domain.y();
        return height == null
                ? new Grid(x, new Axis(new double[] {-0.5, 0.5}, false), true, false)
                : new Grid(
                        x,
                        Axis.of(height.from(), mesh.y(), domain.periodic().contains(Direction.Y)),
                        false,
                        domain.axisymmetric());
    }

    /** The factor from lengths and areas in the plane to areas and volumes: 1, or 2πr if axisymmetric. */
    public double depth(double atY) {
        return isAxisymmetric ? 2 * Math.PI * Math.max(0, atY) : 1;
    }

    public Axis along(Direction direction) {
        return direction.select(x, y);
    }

    /** The other axis of the plane. */
    public Axis across(Direction direction) {
        return along(direction.other());
    }

    /** How many directions anything varies in. */
    public int dimensions() {
        return isOneDimensional ? 1 : Direction.COUNT;
    }

    /** The directions in which anything varies. */
    public List<Direction> directions() {
        return Direction.ALL.subList(0, dimensions());
    }

    /** Whether a direction is the radius of an axisymmetric grid. */
    public boolean isRadial(Direction direction) {
        return isAxisymmetric && direction == Direction.Y;
    }

    /** The difference between the numbers of two neighbouring cells along a direction. */
    public int stride(Direction direction) {
        return direction.select(1, x.cells());
    }

    /**
     * The lattice of the cell centres, or of the faces across one direction. A periodic line of faces ends in a copy of
     * its first, so it is not periodic as numbered.
     */
    public Lattice lattice(@Nullable Direction onFacesAcross) {
        double[][] widths = new double[Direction.COUNT][];
        boolean[] periodic = new boolean[Direction.COUNT];
        for (Direction direction : Direction.ALL) {
            Axis axis = along(direction);
            widths[direction.index()] = direction == onFacesAcross ? axis.spacings() : axis.widths();
            periodic[direction.index()] = direction != onFacesAcross && axis.isPeriodic();
        }
        return new Lattice(widths, periodic);
    }

    /** The cell with one index along a direction and another across it. */
    public int cell(Direction direction, int along, int across) {
        return along * stride(direction) + across * stride(direction.other());
    }

    /** A cell's index along a direction. */
    public int index(int cell, Direction direction) {
        return switch (direction) {
            case X -> cell % x.cells();
            case Y -> cell / x.cells();
        };
    }

    public int cellAt(double px, double py) {
        return y.cellAt(py) * x.cells() + x.cellAt(px);
    }

    public Point centre(int cell) {
        return new Point(x.centre(cell % x.cells()), y.centre(cell / x.cells()));
    }

    public double width(int cell, Direction direction) {
        return along(direction).width(index(cell, direction));
    }

    /** Before it is swept round an axis of symmetry. */
    public double volume(int cell) {
        double volume = 1;
        for (int d = 0; d < Direction.COUNT; d++) {
            volume *= width(cell, Direction.ALL.get(d));
        }
        return volume;
    }

    /** A cell's least width. */
    public double size(int cell) {
        double least = width(cell, Direction.X);
        for (int d = 1; d < dimensions(); d++) {
            least = Math.min(least, width(cell, Direction.ALL.get(d)));
        }
        return least;
    }

    /** The neighbouring cell, wrapping round a periodic direction; -1 beyond a side. */
    public int beside(int cell, Heading way) {
        int index = index(cell, way.direction());
        int next = along(way.direction()).cellBeside(index, way.sign());
        return next < 0 ? -1 : cell + (next - index) * stride(way.direction());
    }

    /** The coordinate of the grid line that bounds a cell one way. */
    public double edge(int cell, Heading way) {
        return along(way.direction()).face(index(cell, way.direction()) + Math.max(0, way.sign()));
    }

    public int cells() {
        Direction last = Direction.ALL.get(Direction.COUNT - 1);
        return stride(last) * along(last).cells();
    }
}
