package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.List;

/** Where the nodes of a lattice lie, and then its boundary nodes. Arrays by node are large, so they are made late. */
final class Positions {
    private final double[] columns;
    private final double[] rows;
    private final List<Point> boundary;
    private final double[][] byNode = new double[2][];

    Positions(double[] columns, double[] rows, List<Point> boundary) {
        this.columns = columns;
        this.rows = rows;
        this.boundary = boundary;
    }

    double[] lines(Direction direction) {
        return direction == Direction.X ? columns : rows;
    }

    Point point(int node) {
        int size = columns.length * rows.length;
        return node < size
                ? new Point(columns[node % columns.length], rows[node / columns.length])
                : boundary.get(node - size);
    }

    synchronized double[] all(Direction direction) {
        if (byNode[direction.index()] == null) {
            int nx = columns.length;
            double[] all = new double[nx * rows.length + boundary.size()];
            for (int j = 0; j < rows.length; j++) {
                if (direction == Direction.X) {
                    System.arraycopy(columns, 0, all, j * nx, nx);
                } else {
                    Arrays.fill(all, j * nx, (j + 1) * nx, rows[j]);
                }
            }
            for (int b = 0; b < boundary.size(); b++) {
                all[nx * rows.length + b] = direction.of(boundary.get(b));
            }
            byNode[direction.index()] = all;
        }
        return byNode[direction.index()];
    }
}
