package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.List;

/** Where nodes lie, and then their boundary nodes. A lattice's arrays by node are large, so they are made late. */
final class NodePositions {
    private final double[] xs;
    private final double[] ys;
    private final boolean isLattice;
    private final int size;
    private final List<Point> boundary;
    private final double[][] byNode = new double[2][];

    /** Takes a lattice's columns and rows, or else a coordinate for each node. */
    NodePositions(double[] xs, double[] ys, boolean isLattice, List<Point> boundary) {
        this.xs = xs;
        this.ys = ys;
        this.isLattice = isLattice;
        this.boundary = boundary;
        size = isLattice ? xs.length * ys.length : xs.length;
    }

    double[] lines(Direction direction) {
        return direction == Direction.X ? xs : ys;
    }

    Point point(int node) {
        return new Point(coordinate(node, Direction.X), coordinate(node, Direction.Y));
    }

    private double coordinate(int node, Direction direction) {
        if (node >= size) {
            return direction.of(boundary.get(node - size));
        }
        int line = direction == Direction.X ? node % xs.length : node / xs.length;
        return lines(direction)[isLattice ? line : node];
    }

    synchronized double[] all(Direction direction) {
        if (byNode[direction.index()] == null) {
            double[] all = new double[size + boundary.size()];
            for (int node = 0; node < all.length; node++) {
                all[node] = coordinate(node, direction);
            }
            byNode[direction.index()] = all;
        }
        return byNode[direction.index()];
    }
}
