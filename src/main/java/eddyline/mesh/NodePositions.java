package eddyline.mesh;

import eddyline.linear.Lattice;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The positions of the nodes and boundary nodes. Arrays by node are large, so they are built on first use. */
final class NodePositions {
    private final double[][] coordinates;
    private final @Nullable Lattice lattice;
    private final int size;
    private final List<Point> boundary;
    private final double[][] byNode = new double[Direction.COUNT][];

    /** Takes, by direction, a coordinate for each index of the lattice, or without one for each node. */
    NodePositions(double[][] coordinates, @Nullable Lattice lattice, List<Point> boundary) {
        this.coordinates = coordinates;
        this.lattice = lattice;
        this.boundary = boundary;
        size = lattice == null ? coordinates[0].length : lattice.size;
    }

    double[] lines(Direction direction) {
        return coordinates[direction.index()];
    }

    Point point(int node) {
        return new Point(coordinate(node, Direction.X), coordinate(node, Direction.Y));
    }

    private double coordinate(int node, Direction direction) {
        if (node >= size) {
            return direction.of(boundary.get(node - size));
        }
        return lines(direction)[lattice == null ? node : lattice.index(node, direction.index())];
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
