package eddyline.mesh.staggered;

import eddyline.linear.Lattice;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.VolumesBuilder;
import eddyline.mesh.cut.CutCells;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The control volumes around the corners of the cells, where vorticity and stream function live. Nodes on a wall are
 * idle, so walls must follow grid lines. A periodic direction has no node at its far end.
 */
public final class CornerVolumes {
    /** A wall's node, and the first two along the grid line that leads from it into the fluid. */
    public record WallLine(int node, int first, int second, double toFirst, double toSecond, BoundaryFace wall) {}

    public final ControlVolumes volumes;
    public final List<WallLine> wallLines = new ArrayList<>();

    private final Grid grid;
    private final CutCells cut;
    private final Lattice lattice;

    public CornerVolumes(CutGrid mesh) {
        grid = mesh.grid;
        cut = mesh.flowCut;
        Axis x = grid.x();
        Axis y = grid.y();
        double[][] widths = {distinctSpacings(x), distinctSpacings(y)};
        lattice = new Lattice(widths, x.isPeriodic(), y.isPeriodic());
        VolumesBuilder builder = new VolumesBuilder(grid, lattice, _ -> true, lattice.axes * lattice.size);
        for (int node = 0; node < lattice.size; node++) {
            builder.volume[node] = isInFluid(node) ? lattice.width(node, 0) * lattice.crossSection(node, 0) : 0;
        }
        for (Direction direction : Direction.ALL) {
            for (int node = 0; node < lattice.size; node++) {
                link(builder, node, direction);
            }
        }
        volumes = builder.build();
    }

    private static double[] distinctSpacings(Axis axis) {
        return Arrays.copyOf(axis.spacings(), axis.cells() + (axis.isPeriodic() ? 0 : 1));
    }

    private void link(VolumesBuilder builder, int node, Direction direction) {
        int next = beside(node, direction, 1);
        if (next < 0 || next == node || builder.volume[node] + builder.volume[next] == 0) {
            return;
        }
        double length = grid.along(direction).width(index(node, direction));
        double area = lattice.crossSection(node, direction.index());
        builder.join(node, next, direction, area, length, 0.5 * length);
        if (builder.volume[node] == 0) {
            addWallLine(node, direction, 1);
        } else if (builder.volume[next] == 0) {
            addWallLine(next, direction, -1);
        }
    }

    private void addWallLine(int node, Direction direction, int inward) {
        int first = beside(node, direction, inward);
        int second = beside(first, direction, inward);
        Point at = new Point(coordinate(node, Direction.X), coordinate(node, Direction.Y));
        BoundaryFace wall = BoundaryFace.onSide(Heading.of(direction, -inward), at);
        if (beside(node, direction, -inward) >= 0) {
            int surface = cut.nearestWall(at).orElseThrow().surface();
            wall = new BoundaryFace(surface, at.x(), at.y(), wall.normalX(), wall.normalY());
        }
        double toFirst = Math.abs(coordinate(first, direction) - direction.of(at));
        double toSecond = Math.abs(coordinate(second, direction) - direction.of(at));
        wallLines.add(new WallLine(node, first, second, toFirst, toSecond, wall));
    }

    private double coordinate(int node, Direction direction) {
        return grid.along(direction).face(index(node, direction));
    }

    private boolean isInFluid(int node) {
        for (int dj = -1; dj <= 0; dj++) {
            for (int di = -1; di <= 0; di++) {
                int i = grid.x().cellBeside(index(node, Direction.X), di);
                int j = grid.y().cellBeside(index(node, Direction.Y), dj);
                if (i < 0 || j < 0 || !cut.isOpen(grid.cell(Direction.X, i, j))) {
                    return false;
                }
            }
        }
        return true;
    }

    public int index(int node, Direction direction) {
        return lattice.index(node, direction.index());
    }

    /** The node at two indices of grid lines; one past the end of a periodic direction is its start. */
    public int node(Direction direction, int along, int across) {
        int d = direction.index();
        return lattice.node(d, along % lattice.count(d), across % lattice.lines(d));
    }

    private int beside(int node, Direction direction, int sign) {
        int count = lattice.count(direction.index());
        int next = index(node, direction) + sign;
        return grid.along(direction).isPeriodic() || (next >= 0 && next < count)
                ? node(direction, next + count, index(node, direction.other()))
                : -1;
    }
}
