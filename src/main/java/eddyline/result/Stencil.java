package eddyline.result;

import eddyline.model.Point;
import java.util.List;

/**
 * One control volume's equation, as a textbook writes it: aP·φP = Σ anb·φnb + b.
 *
 * <p>Under an explicit scheme, aP is the inertia over the time step and multiplies the new value, the neighbours' are
 * old values, and {@code previous} is what is left for the node's own old value. Otherwise {@code previous} is the
 * part of aP that is storage.
 *
 * @param node the index of the equation's row
 * @param b all that is known: sources, boundary values, pressure, old values and the deferred correction
 * @param deferredCorrection what the convection scheme adds to b beyond the coefficients
 * @param residual what the equation still lacks at the present values
 */
public record Stencil(
        String equation,
        int node,
        Point place,
        double value,
        double volume,
        boolean isExplicit,
        double centre,
        double previous,
        double b,
        double deferredCorrection,
        double residual,
        List<Face> faces) {

    /**
     * One face, and the node beyond it.
     *
     * @param name E, W, N or S on a grid, and a number on other meshes
     * @param coefficient anb; on a boundary, what the face adds to aP
     * @param outflow capacity times volume flow, out of the control volume
     * @param transported what convection and conduction take out
     */
    public record Face(
            String name,
            boolean isBoundary,
            Point beyond,
            double valueBeyond,
            double coefficient,
            double outflow,
            double conductance,
            double transported) {

        public double peclet() {
            return outflow == 0 ? 0 : Math.abs(outflow) / conductance;
        }
    }

    /** Whether a rise in some neighbour or old value would lower the node's, which is how wiggles and blow-ups begin. */
    public boolean hasNegativeCoefficient() {
        double noise = -1e-12 * Math.abs(centre);
        return previous < noise || faces.stream().anyMatch(face -> !face.isBoundary() && face.coefficient() < noise);
    }

    public double cellPeclet() {
        return faces.stream()
                .filter(face -> !face.isBoundary())
                .mapToDouble(Face::peclet)
                .max()
                .orElse(0);
    }
}
