package eddyline.solver.coupled;

import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;

/**
 * The multigrid smoother of a coupled system: the incomplete factorisation (D + L) D⁻¹ (D + U) of a simplified
 * Jacobian. In that, the transport equations have no coefficient of the wrong sign, and are coupled only through the
 * pressure. The forward sweep predicts the velocity and finds the pressure from its divergence, and the backward sweep
 * corrects the velocity.
 */
final class CoupledSmoother {
    /**
     * The smoother's relaxation factor. More saves a cycle or so in slow flows, but amplifies short waves in fast ones.
     */
    private static final double DAMPING = 0.6;

    private final SparseMatrix jacobian;
    private final int[] offset;
    private final int pressurePart;
    /** True under Rhie-Chow, and then the pressure rows cannot be swept in parallel. */
    private final boolean pressuresAreCoupled;
    /** The simplified matrix in compressed rows. Single precision is enough, and a sweep is bound by memory traffic. */
    private final int[] start;

    private final int[] diagonal;
    private final int[] column;
    /** The diagonal entries hold D⁻¹. */
    private final float[] value;

    private final double[] step;

    CoupledSmoother(CoupledMatrix coupled) {
        jacobian = coupled.matrix;
        offset = coupled.system.offset;
        pressurePart = coupled.system.equations.size();
        pressuresAreCoupled = coupled instanceof CollocatedJacobian;
        start = new int[jacobian.size + 1];
        diagonal = new int[jacobian.size];
        step = new double[jacobian.size];
        ParallelLoops.each(pressurePart + 1, jacobian.size, this::countEntries);
        for (int row = 0; row < jacobian.size; row++) {
            start[row + 1] += start[row];
        }
        column = new int[start[jacobian.size]];
        value = new float[column.length];
    }

    private void countEntries(int part) {
        for (int row = offset[part]; row < offset[part + 1]; row++) {
            for (int entry = jacobian.rowStart[row]; entry < jacobian.rowStart[row + 1]; entry++) {
                start[row + 1] += keeps(part, jacobian.column[entry]) ? 1 : 0;
            }
        }
    }

    private boolean keeps(int part, int col) {
        return part == pressurePart || col >= offset[pressurePart] || (col >= offset[part] && col < offset[part + 1]);
    }

    /** Factorises from the Jacobian's present values. */
    void factorise() {
        ParallelLoops.each(pressurePart, jacobian.size, this::factorise);
        factorise(pressurePart);
    }

    private void factorise(int part) {
        int endOfTransport = offset[Math.min(part + 1, pressurePart)];
        for (int row = offset[part]; row < offset[part + 1]; row++) {
            double pivot = copyRow(part, row, part == pressurePart ? 0 : endOfTransport);
            for (int entry = start[row]; entry < diagonal[row]; entry++) {
                int earlier = column[entry];
                int mirror = diagonal[earlier] + 1;
                while (column[mirror] != row) {
                    mirror++;
                }
                pivot -= (double) value[entry] * value[diagonal[earlier]] * value[mirror];
            }
            value[diagonal[row]] = (float) (1 / pivot);
        }
    }

    /** Copies a row, moving the positive coefficients left of a column onto the diagonal, which it returns. */
    private double copyRow(int part, int row, int endOfTransport) {
        double own = 0;
        int place = start[row];
        for (int entry = jacobian.rowStart[row]; entry < jacobian.rowStart[row + 1]; entry++) {
            int col = jacobian.column[entry];
            if (keeps(part, col)) {
                double coefficient = jacobian.value[entry];
                double moved = col == row || (col < endOfTransport && coefficient > 0) ? coefficient : 0;
                own += moved;
                diagonal[row] = col == row ? place : diagonal[row];
                column[place] = col;
                value[place++] = (float) (coefficient - moved);
            }
        }
        return own;
    }

    /** Adds to {@code x} the step that its residual calls for. */
    void smooth(double[] residual, double[] x) {
        ParallelLoops.each(pressurePart, jacobian.size, part -> sweepForward(offset[part], offset[part + 1], residual));
        int first = offset[pressurePart];
        ParallelLoops.share(jacobian.size - first, pressuresAreCoupled ? 0 : 8, (_, from, to) -> {
            sweepForward(first + from, first + to, residual);
            sweepBack(first + from, first + to, x);
        });
        ParallelLoops.each(pressurePart, jacobian.size, part -> sweepBack(offset[part], offset[part + 1], x));
    }

    private void sweepForward(int from, int to, double[] residual) {
        for (int row = from; row < to; row++) {
            double sum = residual[row];
            for (int entry = start[row]; entry < diagonal[row]; entry++) {
                sum -= value[entry] * step[column[entry]];
            }
            step[row] = sum * value[diagonal[row]];
        }
    }

    private void sweepBack(int from, int to, double[] x) {
        for (int row = to - 1; row >= from; row--) {
            double sum = 0;
            for (int entry = start[row + 1] - 1; entry > diagonal[row]; entry--) {
                sum += value[entry] * step[column[entry]];
            }
            step[row] -= sum * value[diagonal[row]];
            x[row] += DAMPING * step[row];
        }
    }
}
