package eddyline.mesh;

import eddyline.mesh.geometry.BoxTree;
import org.locationtech.jts.geom.Envelope;

/** Finds the polygon that holds a point, or lies nearest to it. */
public final class CellFinder {
    /** A point is on an edge if it misses by this share of the mesh's largest coordinate, as round-off might. */
    private static final double ROUND_OFF = 1e-13;

    private final double[] x;
    private final double[] y;
    private final int[] cellStart;
    private final int[] cellVertex;
    private final BoxTree tree;
    private final double tolerance;

    /** Successive pixels of a picture tend to lie in one cell. This is only a first guess, so a race is harmless. */
    private int lastFound = -1;

    public CellFinder(double[] x, double[] y, int[] cellStart, int[] cellVertex) {
        this.x = x;
        this.y = y;
        this.cellStart = cellStart;
        this.cellVertex = cellVertex;
        tree = new BoxTree(cellStart.length - 1, this::include);
        double largest = 0;
        for (int vertex : cellVertex) {
            largest = Math.max(largest, Math.max(Math.abs(x[vertex]), Math.abs(y[vertex])));
        }
        tolerance = ROUND_OFF * largest;
    }

    private void include(int cell, Envelope box) {
        for (int k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
            box.expandToInclude(x[cellVertex[k]], y[cellVertex[k]]);
        }
    }

    /** A cell that holds a point, other than the one to be ignored; -1 if there is none. */
    public int holding(double px, double py, int ignored) {
        return tree.nearest(
                        px, py, tolerance, cell -> cell == ignored ? Double.POSITIVE_INFINITY : distance(cell, px, py))
                .item();
    }

    int nearest(double px, double py) {
        int guess = lastFound;
        if (guess >= 0 && isWellInside(guess, px, py)) {
            return guess;
        }
        int found = tree.nearest(px, py, Double.POSITIVE_INFINITY, cell -> distance(cell, px, py))
                .item();
        lastFound = found;
        return found;
    }

    /** Whether a point is so far inside a cell that no other could hold it. */
    private boolean isWellInside(int cell, double px, double py) {
        int a = cellVertex[cellStart[cell + 1] - 1];
        for (int k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
            int b = cellVertex[k];
            double ex = x[b] - x[a];
            double ey = y[b] - y[a];
            if (!(ex * (py - y[a]) - ey * (px - x[a]) > tolerance * (Math.abs(ex) + Math.abs(ey)))) {
                return false;
            }
            a = b;
        }
        return true;
    }

    /** Zero inside, where a ray from the point crosses the outline an odd number of times. */
    private double distance(int cell, double px, double py) {
        boolean isInside = false;
        double least = Double.POSITIVE_INFINITY;
        int a = cellVertex[cellStart[cell + 1] - 1];
        for (int k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
            int b = cellVertex[k];
            double ex = x[b] - x[a];
            double ey = y[b] - y[a];
            double dx = px - x[a];
            double dy = py - y[a];
            if ((y[a] > py) != (y[b] > py) && (ex * dy > ey * dx) == (ey > 0)) {
                isInside = !isInside;
            }
            double share = Math.clamp((dx * ex + dy * ey) / (ex * ex + ey * ey), 0, 1);
            double missX = dx - share * ex;
            double missY = dy - share * ey;
            least = Math.min(least, missX * missX + missY * missY);
            a = b;
        }
        return isInside ? 0 : Math.sqrt(least);
    }
}
