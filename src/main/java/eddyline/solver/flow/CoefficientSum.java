package eddyline.solver.flow;

import eddyline.linear.Vectors;
import eddyline.solver.setup.CellCoefficient;
import java.util.List;

/** The sum of some coefficients, which is evaluated again only if one of them varies. */
final class CoefficientSum {
    /** By cell, as last updated; empty if there are no terms. */
    final double[] value;

    final boolean varies;

    private final List<CellCoefficient> terms;
    private final double[] term;
    private boolean stale = true;

    CoefficientSum(List<CellCoefficient> terms, int cells) {
        this.terms = List.copyOf(terms);
        value = new double[terms.isEmpty() ? 0 : cells];
        term = new double[terms.size() > 1 ? cells : 0];
        varies = terms.stream().anyMatch(CellCoefficient::varies);
    }

    void update(double time) {
        for (int k = 0; k < terms.size() && (stale || varies); k++) {
            terms.get(k).atCentres(time, k == 0 ? value : term);
            if (k > 0) {
                Vectors.addScaled(value, 1, term, value.length);
            }
        }
        stale = false;
    }

    /** See {@link CellCoefficient#addSlope}. */
    double[] slope(String scalar, double time) {
        double[] slope = new double[value.length];
        terms.forEach(coefficient -> coefficient.addSlope(scalar, time, slope));
        return slope;
    }
}
