package eddyline.linear.amg;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolver;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.FloatingRegions;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.ReducingSolver;
import eddyline.linear.core.SparseRows;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates exactly a set of "red" unknowns that are not coupled to each other, and hands the "black" rest to
 * another method. On a five-point stencil they form a chequerboard, so this is multigrid's first coarsening made
 * without error and without smoothing. The residual of the black system is that of the whole.
 */
public final class RedBlackReduction implements LinearSolver {
    private static final int RED = -1;

    private final LinearEquations equations;
    private final SparseMatrix matrix;
    /** For each row, its number among the black ones, or {@link #RED}. */
    private final int[] blackIndex;

    private final int[] black;
    private final int[] red;
    private final SparseMatrix complement;
    /** Scratch, by column of the Schur complement: the last row that listed it, or its slot in the current row. */
    private final int[] byColumn;

    private final LinearSolver method;
    private final double[] blackB;
    private final double[] blackX;

    public RedBlackReduction(LinearEquations equations, Function<LinearEquations, LinearSolver> methodFor) {
        this.equations = equations;
        matrix = equations.matrix;
        blackIndex = new int[matrix.size];
        int blackCount = 0;
        for (int row = 0; row < matrix.size; row++) {
            blackIndex[row] = followsRed(row) ? blackCount++ : RED;
        }
        black = new int[blackCount];
        red = new int[matrix.size - blackCount];
        int redCount = 0;
        for (int row = 0; row < matrix.size; row++) {
            if (blackIndex[row] == RED) {
                red[redCount++] = row;
            } else {
                black[blackIndex[row]] = row;
            }
        }
        byColumn = new int[blackCount];
        complement = complementPattern();
        LinearEquations reduced =
                new LinearEquations(complement, new Layout(new double[0], new double[0], null, blackRegions()));
        method = new ReducingSolver(reduced, methodFor.apply(reduced));
        blackB = new double[blackCount];
        blackX = new double[blackCount];
    }

    private boolean followsRed(int row) {
        for (int entry = matrix.rowStart[row]; entry < matrix.diagonal[row]; entry++) {
            if (blackIndex[matrix.column[entry]] == RED) {
                return true;
            }
        }
        return false;
    }

    private int @Nullable [] blackRegions() {
        FloatingRegions floating = equations.floating;
        return floating.count == 0
                ? null
                : Arrays.stream(black).map(floating::declaredRegionOf).toArray();
    }

    /** Counts the entries before it lists them, since an overestimated array would stay allocated. */
    private SparseMatrix complementPattern() {
        int[] start = new int[black.length + 1];
        int[] listed = new int[black.length];
        Arrays.fill(byColumn, -1);
        for (int k = 0; k < black.length; k++) {
            start[k + 1] = start[k] + listColumns(k, listed, 0);
        }
        int[] column = new int[start[black.length]];
        Arrays.fill(byColumn, -1);
        for (int k = 0; k < black.length; k++) {
            SparseRows.sort(column, start[k], listColumns(k, column, start[k]));
        }
        return new SparseMatrix(start, column);
    }

    /** A black row reaches its black neighbours, and those of its red neighbours. Returns the list's end. */
    private int listColumns(int k, int[] listed, int from) {
        int count = from;
        for (int entry = matrix.rowStart[black[k]]; entry < matrix.rowStart[black[k] + 1]; entry++) {
            int via = matrix.column[entry];
            boolean direct = blackIndex[via] != RED;
            int end = direct ? entry + 1 : matrix.rowStart[via + 1];
            for (int far = direct ? entry : matrix.rowStart[via]; far < end; far++) {
                int col = blackIndex[matrix.column[far]];
                if (col != RED && byColumn[col] != k) {
                    byColumn[col] = k;
                    listed[count++] = col;
                }
            }
        }
        return count;
    }

    @Override
    public void prepare() {
        Arrays.fill(complement.value, 0);
        for (int k = 0; k < black.length; k++) {
            eliminateFrom(k);
        }
        method.prepare();
    }

    private void eliminateFrom(int k) {
        double[] target = complement.value;
        for (int slot = complement.rowStart[k]; slot < complement.rowStart[k + 1]; slot++) {
            byColumn[complement.column[slot]] = slot;
        }
        int row = black[k];
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            int via = matrix.column[entry];
            if (blackIndex[via] != RED) {
                target[byColumn[blackIndex[via]]] += matrix.value[entry];
            } else if (!equations.isolated[via]) {
                double multiplier = matrix.value[entry] / equations.diagonal[via];
                for (int far = matrix.rowStart[via]; far < matrix.rowStart[via + 1]; far++) {
                    int col = blackIndex[matrix.column[far]];
                    if (col != RED) {
                        target[byColumn[col]] -= multiplier * matrix.value[far];
                    }
                }
            }
        }
        if (equations.isSymmetric() && equations.floating.regionOf(row) >= 0) {
            Vectors.zeroSumBy(target, complement.diagonal[k], complement.rowStart[k], complement.rowStart[k + 1]);
        }
    }

    @Override
    public Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        for (int k = 0; k < black.length; k++) {
            blackX[k] = x[black[k]];
            x[black[k]] = 0;
        }
        for (int row : red) {
            x[row] = equations.isolated[row] ? 0 : b[row] / equations.diagonal[row];
        }
        for (int k = 0; k < black.length; k++) {
            blackB[k] = matrix.residual(black[k], b, x);
        }
        double blackNorm = Vectors.norm(blackB, black.length);
        double blackTolerance = blackNorm > 0 ? tolerance * Vectors.norm(b, matrix.size) / blackNorm : tolerance;
        Outcome outcome = method.solve(blackB, blackX, blackTolerance, maxIterations);
        for (int k = 0; k < black.length; k++) {
            x[black[k]] = blackX[k];
        }
        for (int row : red) {
            x[row] += equations.isolated[row] ? 0 : matrix.residual(row, b, x) / equations.diagonal[row];
        }
        return outcome;
    }

    @Override
    public int iterations() {
        return Math.max(1, method.iterations());
    }

    @Override
    public SolverKind kind() {
        return method.kind();
    }
}
