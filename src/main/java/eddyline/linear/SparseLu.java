package eddyline.linear;

import java.util.Arrays;

/**
 * Multifrontal LU. Each front gathers its rows and columns of the matrix and the Schur complements of its children,
 * eliminates its pivots densely, and leaves its own complement on a stack.
 */
final class SparseLu extends EliminatingSolver {
    private final SparseMatrix matrix;
    private final EliminationTree tree;
    /** For each entry, the slot of the one opposite it. */
    private final int[] mirror;

    private final double[] columnScale;
    private final int[] indexInFront;
    private final double[][] rows;
    private final double[] stack;
    private final double[] permuted;
    private final double[] work;
    private int stackTop;

    SparseLu(Equations equations) {
        super(equations);
        matrix = equations.matrix;
        tree = new EliminationTree(matrix, equations.layout);
        mirror = new int[matrix.column.length];
        int[] cursor = equations.mirrorCursor();
        Arrays.setAll(mirror, entry -> cursor[matrix.column[entry]]++);
        columnScale = new double[matrix.size];
        indexInFront = new int[matrix.size];
        rows = new double[tree.largestFront][tree.largestFront];
        stack = new double[tree.largestStack];
        permuted = new double[matrix.size];
        work = new double[tree.largestFront];
    }

    /** An estimate, on the high side, of the memory for a two-dimensional mesh. */
    static long bytes(long cells, int unknownsPerCell) {
        double levels = Math.log((double) Math.max(cells, 256)) / Math.log(2);
        return (long) (cells * unknownsPerCell * (200 + 56 * unknownsPerCell * (levels - 5)));
    }

    static long bytes(SparseMatrix matrix) {
        double neighbours = (double) matrix.column.length / Math.max(1, matrix.size) - 1;
        if (neighbours <= 2) {
            return 400L * matrix.size;
        }
        int unknownsPerCell = Math.max(1, (int) Math.round(neighbours / 4));
        return bytes(matrix.size / unknownsPerCell, unknownsPerCell);
    }

    @Override
    boolean factorise() {
        scaleColumns();
        stackTop = 0;
        for (Front front : tree.fronts) {
            assemble(front);
            for (Front child : front.children) {
                addComplement(child);
            }
            if (!DenseLu.eliminate(rows, front.equation, front.pivots, front.size)) {
                return false;
            }
            front.keepFactors(rows);
            pushComplement(front);
        }
        return true;
    }

    private void scaleColumns() {
        for (int col = 0; col < matrix.size; col++) {
            double largest = 0;
            for (int entry = matrix.rowStart[col]; entry < matrix.rowStart[col + 1]; entry++) {
                double magnitude = Math.abs(matrix.value[mirror[entry]]) * rowScale[matrix.column[entry]];
                largest = Math.max(largest, magnitude);
            }
            columnScale[col] = largest > 0 ? 1 / largest : 1;
        }
    }

    private void assemble(Front front) {
        EliminationTree.locate(front, indexInFront);
        for (int k = 0; k < front.size; k++) {
            Arrays.fill(rows[k], 0, front.size, 0);
        }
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

    private void addComplement(Front child) {
        int[] inParent = child.inParent;
        int count = inParent.length;
        stackTop -= count * count;
        for (int k = 0; k < count; k++) {
            double[] target = rows[inParent[k]];
            int from = stackTop + k * count;
            for (int col = 0; col < count; col++) {
                target[inParent[col]] += stack[from + col];
            }
        }
    }

    private void pushComplement(Front front) {
        for (int k = front.pivots; k < front.size; k++) {
            System.arraycopy(rows[k], front.pivots, stack, stackTop, front.border.length);
            stackTop += front.border.length;
        }
    }

    @Override
    void substitute(double[] b, double[] x) {
        for (int row = 0; row < matrix.size; row++) {
            permuted[tree.place[row]] = b[row] * rowScale[row];
        }
        for (Front front : tree.fronts) {
            front.forward(permuted, work);
        }
        for (int index = tree.fronts.length - 1; index >= 0; index--) {
            tree.fronts[index].backward(permuted, work);
        }
        for (int row = 0; row < matrix.size; row++) {
            x[row] = permuted[tree.place[row]] * columnScale[row];
        }
    }

    @Override
    public SolverKind kind() {
        return SolverKind.LU;
    }
}
