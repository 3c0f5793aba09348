package eddyline.linear.direct;

import eddyline.linear.Lattice;
import eddyline.linear.LinearSolver;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import java.util.Arrays;

/**
 * Solves the lines of a lattice in one direction, ignoring the couplings between them. A periodic line is folded,
 * in the order 0, n−1, 1, n−2, …, which turns its cycle into a band that can be pivoted like any other.
 */
public final class LineSolver implements LinearSolver {
    private final LinearEquations equations;
    private final int length;
    private final int halfWidth;
    /** The unknowns line by line, and the place of each in that order. */
    private final int[] order;

    private final int[] place;
    /** Which floating regions lie within one line, and so make that line singular. */
    private final boolean[] confined;

    private final BandedLu factors;
    private final double[] line;
    private boolean nonsingular;

    public LineSolver(LinearEquations equations, Lattice lattice, int axis) {
        this.equations = equations;
        length = lattice.count(axis);
        boolean folded = length > 2 && lattice.isPeriodic(axis);
        halfWidth = folded ? 2 : 1;
        order = new int[equations.size];
        place = new int[equations.size];
        for (int p = 0; p < order.length; p++) {
            int k = p % length;
            int along = !folded ? k : k % 2 == 0 ? k / 2 : length - 1 - k / 2;
            order[p] = lattice.node(axis, along, p / length);
            place[order[p]] = p;
        }
        confined = confinedRegions();
        factors = new BandedLu(equations.size, halfWidth);
        line = new double[length];
    }

    private boolean[] confinedRegions() {
        boolean[] within = new boolean[equations.floating.count];
        int[] firstLine = new int[within.length];
        Arrays.fill(firstLine, -1);
        for (int p = 0; p < order.length; p++) {
            int region = equations.floating.declaredRegionOf(order[p]);
            if (region >= 0) {
                if (firstLine[region] < 0) {
                    firstLine[region] = p / length;
                }
                within[region] = firstLine[region] == p / length;
            }
        }
        return within;
    }

    @Override
    public void prepare() {
        SparseMatrix matrix = equations.matrix;
        factors.clear();
        for (int first = 0; first < order.length; first += length) {
            for (int p = first; p < first + length; p++) {
                int row = order[p];
                for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                    int q = place[matrix.column[entry]];
                    if (q >= first && q < first + length && Math.abs(q - p) <= halfWidth) {
                        factors.add(p, q, matrix.value[entry]);
                    }
                }
                int region = equations.floating.regionOf(row);
                if (region >= 0 && confined[region]) {
                    factors.add(p, p, equations.floating.anchoring(row));
                }
            }
        }
        nonsingular = factors.factorise();
    }

    @Override
    public Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        if (!nonsingular) {
            return Outcome.FAILED;
        }
        for (int first = 0; first < order.length; first += length) {
            for (int k = 0; k < length; k++) {
                line[k] = b[order[first + k]];
            }
            factors.solve(first, length, line);
            for (int k = 0; k < length; k++) {
                x[order[first + k]] = line[k];
            }
        }
        return Double.isFinite(Vectors.sum(x, 0, order.length)) ? Outcome.SOLVED : Outcome.FAILED;
    }

    /** Solves each line in turn with the newest values of the others. A singular line leaves NaN. */
    public void relax(double[] b, double[] x) {
        if (!nonsingular) {
            Arrays.fill(x, 0, order.length, Double.NaN);
            return;
        }
        for (int first = 0; first < order.length; first += length) {
            for (int k = 0; k < length; k++) {
                line[k] = equations.matrix.residual(order[first + k], b, x);
            }
            factors.solve(first, length, line);
            for (int k = 0; k < length; k++) {
                x[order[first + k]] += line[k];
            }
        }
    }

    @Override
    public int iterations() {
        return 1;
    }

    @Override
    public SolverKind kind() {
        return SolverKind.TDMA;
    }
}
