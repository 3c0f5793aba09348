package eddyline.result.field;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.fitted.FittedMesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** How a field changes along the boundary of a body-fitted mesh, from its values on the faces there alone. */
final class BoundarySlopes {
    /** Faces that meet at a sharper turn, of about 40°, make a corner. */
    private static final double LEAST_COSINE = 0.75;

    private BoundarySlopes() {}

    /** By boundary face, along its normal turned anticlockwise; NaN where its neighbours give no estimate. */
    static double[] of(FittedMesh mesh, double[] onBoundary) {
        double[] slopes = new double[onBoundary.length];
        Arrays.fill(slopes, Double.NaN);
        Map<Integer, Integer> faceByVertex = new HashMap<>();
        for (int b = 0; b < slopes.length; b++) {
            int edge = mesh.edgeOf[mesh.cells.interiorFaces + b];
            for (int vertex : new int[] {mesh.polygons.from[edge], mesh.polygons.to[edge]}) {
                Integer other = faceByVertex.put(vertex, b);
                if (other != null) {
                    double slope = between(mesh, onBoundary, b, other);
                    slopes[b] = limitedMean(slopes[b], slope);
                    slopes[other] = limitedMean(slopes[other], slope);
                }
            }
        }
        return slopes;
    }

    private static double between(FittedMesh mesh, double[] onBoundary, int first, int second) {
        BoundaryFace from = mesh.cells.boundary.get(first);
        BoundaryFace to = mesh.cells.boundary.get(second);
        if (from.normalX() * to.normalX() + from.normalY() * to.normalY() < LEAST_COSINE) {
            return Double.NaN;
        }
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double run = Math.copySign(Math.hypot(dx, dy), dy * from.normalX() - dx * from.normalY());
        return (onBoundary[second] - onBoundary[first]) / run;
    }

    /** Van Leer's harmonic mean, so that a jump between two conditions gives neither of them a slope. */
    private static double limitedMean(double first, double second) {
        if (Double.isNaN(first) || Double.isNaN(second)) {
            return Double.isNaN(first) ? second : first;
        }
        if (first * second < 0) {
            return Double.NaN;
        }
        return first * second == 0 ? 0 : 2 * first * second / (first + second);
    }
}
