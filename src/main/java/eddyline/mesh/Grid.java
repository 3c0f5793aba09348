package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.MeshSpec;

/**
 * A tensor-product grid, with cell (i, j) numbered {@code j * nx + i}. A 1D grid is one row of unit height about
 * y = 0, with no bottom or top.
 */
public record Grid(Axis x, Axis y, boolean isOneDimensional) {

    public static Grid of(Domain domain, MeshSpec mesh) {
        Axis x = Axis.of(domain.x().from(), mesh.x(), domain.periodic().contains(Direction.X));
        Interval height = domain.y();
        return height == null
                ? new Grid(x, new Axis(new double[] {-0.5, 0.5}, false), true)
                : new Grid(x, Axis.of(height.from(), mesh.y(), domain.periodic().contains(Direction.Y)), false);
    }

    public Axis along(Direction direction) {
        return direction == Direction.X ? x : y;
    }

    public int cells() {
        return x.cells() * y.cells();
    }
}
