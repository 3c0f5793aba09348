package eddyline.linear.direct;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * The inner loop of dense elimination: subtracts from rows their multiples of up to four pivot rows, whose multipliers
 * the rows hold in the pivots' columns. The JIT vectorises these loops since every array in them has the same index.
 */
final class RowUpdate {
    /** Where the processor lacks the instruction, {@link Math#fma} is a thousand times slower. */
    private static final boolean FUSES = hasFusedMultiplyAdd();

    private RowUpdate() {}

    private static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return machine != null
                    && Boolean.parseBoolean(machine.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException otherMachine) {
            return false;
        }
    }

    /** Each row gets the same result whichever others it is updated with. */
    static void apply(double[][] rows, int top, int bottom, int first, int end, int from, int to) {
        int row = top;
        if (FUSES && end - first == 4) {
            for (; row + 1 < bottom; row += 2) {
                fusedPair(rows[row], rows[row + 1], rows, first, from, to);
            }
            if (row < bottom) {
                fused(rows[row], rows, first, from, to);
            }
        } else {
            for (; row < bottom; row++) {
                plain(rows[row], rows, first, end, from, to);
            }
        }
    }

    /** Two rows share each load. Without fusing, this loop would be too long for the JIT to vectorise. */
    private static void fusedPair(double[] a, double[] b, double[][] rows, int first, int from, int to) {
        double[] u0 = rows[first];
        double[] u1 = rows[first + 1];
        double[] u2 = rows[first + 2];
        double[] u3 = rows[first + 3];
        double a0 = -a[first];
        double a1 = -a[first + 1];
        double a2 = -a[first + 2];
        double a3 = -a[first + 3];
        double b0 = -b[first];
        double b1 = -b[first + 1];
        double b2 = -b[first + 2];
        double b3 = -b[first + 3];
        for (int col = from; col < to; col++) {
            double x0 = u0[col];
            double x1 = u1[col];
            double x2 = u2[col];
            double x3 = u3[col];
            a[col] = Math.fma(a3, x3, Math.fma(a2, x2, Math.fma(a1, x1, Math.fma(a0, x0, a[col]))));
            b[col] = Math.fma(b3, x3, Math.fma(b2, x2, Math.fma(b1, x1, Math.fma(b0, x0, b[col]))));
        }
    }

    private static void fused(double[] a, double[][] rows, int first, int from, int to) {
        double[] u0 = rows[first];
        double[] u1 = rows[first + 1];
        double[] u2 = rows[first + 2];
        double[] u3 = rows[first + 3];
        double a0 = -a[first];
        double a1 = -a[first + 1];
        double a2 = -a[first + 2];
        double a3 = -a[first + 3];
        for (int col = from; col < to; col++) {
            a[col] = Math.fma(a3, u3[col], Math.fma(a2, u2[col], Math.fma(a1, u1[col], Math.fma(a0, u0[col], a[col]))));
        }
    }

    private static void plain(double[] a, double[][] rows, int first, int end, int from, int to) {
        double[] u0 = rows[first];
        double[] u1 = rows[Math.min(first + 1, end - 1)];
        double[] u2 = rows[Math.min(first + 2, end - 1)];
        double[] u3 = rows[end - 1];
        double a0 = a[first];
        double a1 = first + 1 < end ? a[first + 1] : 0;
        double a2 = first + 2 < end ? a[first + 2] : 0;
        double a3 = first + 3 < end ? a[first + 3] : 0;
        for (int col = from; col < to; col++) {
            a[col] -= (a0 * u0[col] + a1 * u1[col]) + (a2 * u2[col] + a3 * u3[col]);
        }
    }
}
