package eddyline.linear.direct;

import eddyline.linear.ParallelLoops;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Workspaces;
import eddyline.linear.core.LinearEquations;
import java.util.Arrays;

/**
 * Multifrontal LU. Each front gathers its rows and columns of the matrix and the Schur complements of its children,
 * eliminates its pivots densely, and leaves its own complement on a stack.
 */
public final class SparseLu extends EliminatingSolver {
    private final SparseMatrix matrix;
    private final EliminationTree tree;
    /** For each entry (row, col), the slot of (col, row). */
    private final int[] mirror;

    private final double[] columnScale;
    private final double[] permuted;
    private final Workspaces<FrontWorkspace> workspaces;
    private volatile boolean singular;

    public SparseLu(LinearEquations equations) {
        super(equations);
        matrix = equations.matrix;
        tree = new EliminationTree(matrix, equations.layout);
        mirror = new int[matrix.column.length];
        int[] cursor = equations.mirrorCursor();
        Arrays.setAll(mirror, entry -> cursor[matrix.column[entry]]++);
        columnScale = new double[matrix.size];
        permuted = new double[matrix.size];
        workspaces = new Workspaces<>(() -> new FrontWorkspace(tree.root.largestSize));
        FrontTraversal traversal = new FrontTraversal(tree.root);
        traversal.down((_, front) -> FrontFactors.reserve(front, traversal.hasSerialSubtree(front)));
    }

    /** An estimate, on the high side, of the memory for a two-dimensional mesh, periodic or irregular too. */
    public static long bytes(long cells, int unknownsPerCell) {
        double levels = Math.log((double) Math.max(cells, 256)) / Math.log(2);
        return 500_000 + (long) (cells * unknownsPerCell * (800 + 56 * unknownsPerCell * (levels - 5)));
    }

    public static long bytes(SparseMatrix matrix) {
        double neighbours = (double) matrix.column.length / Math.max(1, matrix.size) - 1;
        if (neighbours <= 2) {
            return 500_000 + 600L * matrix.size;
        }
        int unknownsPerCell = Math.max(1, (int) Math.round(neighbours / 4));
        return bytes(matrix.size / unknownsPerCell, unknownsPerCell);
    }

    @Override
    boolean factorise() {
        ParallelLoops.share(matrix.size, 10, (_, from, to) -> scaleColumns(from, to));
        singular = false;
        FrontTraversal traversal = new FrontTraversal(tree.root);
        traversal.up(true, (worker, front) -> eliminate(front, worker, traversal));
        return !singular;
    }

    private void eliminate(Front front, int worker, FrontTraversal traversal) {
        FrontWorkspace workspace = workspaces.of(worker);
        workspace.clear(front);
        assemble(front, workspace.rows, tree.indexInFront.of(worker));
        workspace.addComplements(front, traversal);
        if (!singular && DenseLu.eliminate(workspace.rows, front.equation, front.pivots, front.size())) {
            front.factors.store(workspace.rows, front.pivots, front.size());
        } else {
            singular = true;
        }
        workspace.pushComplement(front, traversal);
    }

    private void scaleColumns(int from, int to) {
        for (int col = from; col < to; col++) {
            double largest = 0;
            for (int entry = matrix.rowStart[col]; entry < matrix.rowStart[col + 1]; entry++) {
                double magnitude = Math.abs(matrix.value[mirror[entry]]) * rowScale[matrix.column[entry]];
                largest = Math.max(largest, magnitude);
            }
            columnScale[col] = largest > 0 ? 1 / largest : 1;
        }
    }

    private void assemble(Front front, double[][] rows, int[] indexInFront) {
        front.locate(indexInFront);
        for (int k = 0; k < front.pivots; k++) {
            front.equation[k] = k;
            int row = tree.order[front.first + k];
            rows[k][k] = equations.anchoredDiagonal(row) * rowScale[row] * columnScale[row];
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                if (tree.place[col] > front.first + k) {
                    int other = indexInFront[tree.place[col]];
                    rows[k][other] = matrix.value[entry] * rowScale[row] * columnScale[col];
                    rows[other][k] = matrix.value[mirror[entry]] * rowScale[col] * columnScale[row];
                }
            }
        }
    }

    @Override
    void substitute(double[] b, double[] x) {
        ParallelLoops.share(matrix.size, 2, (_, from, to) -> {
            for (int p = from; p < to; p++) {
                permuted[p] = b[tree.order[p]] * rowScale[tree.order[p]];
            }
        });
        FrontTraversal traversal = new FrontTraversal(tree.root);
        traversal.up(false, (worker, front) -> workspaces.of(worker).forward(front, permuted, traversal));
        traversal.down((worker, front) -> workspaces.of(worker).backward(front, permuted));
        ParallelLoops.share(matrix.size, 2, (_, from, to) -> {
            for (int row = from; row < to; row++) {
                x[row] = permuted[tree.place[row]] * columnScale[row];
            }
        });
    }

    @Override
    public SolverKind kind() {
        return SolverKind.LU;
    }
}
