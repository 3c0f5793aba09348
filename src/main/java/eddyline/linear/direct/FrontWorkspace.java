package eddyline.linear.direct;

import java.util.Arrays;

/**
 * One worker's scratch space for fronts: their dense rows or vector, and a stack of contribution blocks for their
 * parents. Children are always added in the same order, so the sums do not depend on the threads.
 */
final class FrontWorkspace {
    double[][] rows = {};
    final double[] vector;

    private double[] stack = new double[1024];
    private int top;

    FrontWorkspace(int largestFront) {
        vector = new double[largestFront];
    }

    /** Makes the rows zero for a front. */
    void clear(Front front) {
        int size = front.size();
        if (rows.length < size) {
            // Small fronts stay compact in the cache until the first large one comes.
            int capacity = Math.min(vector.length, Math.max(2 * size, 128));
            rows = new double[capacity][capacity];
        }
        for (int k = 0; k < size; k++) {
            Arrays.fill(rows[k], 0, size, 0);
        }
    }

    /** Adds the children's Schur complements to the rows. */
    void addComplements(Front front, FrontTraversal traversal) {
        for (int c = front.children.length - 1; c >= 0; c--) {
            Front child = front.children[c];
            int count = child.border.length;
            double[] source = take(child, count * count, traversal);
            int from = startIn(source);
            for (int k = 0; k < count; k++) {
                scatter(source, from + k * count, child.inParent, rows[child.inParent[k]]);
            }
        }
    }

    void pushComplement(Front front, FrontTraversal traversal) {
        int count = front.border.length;
        double[] target = contributionTarget(front, count * count, traversal);
        int to = startIn(target);
        for (int k = 0; k < count; k++) {
            System.arraycopy(rows[front.pivots + k], front.pivots, target, to + k * count, count);
        }
        top += traversal.sharesWorkerWithParent(front) ? count * count : 0;
    }

    /** This front's part of solving L y = b, in place. */
    void forward(Front front, double[] y, FrontTraversal traversal) {
        int pivots = front.pivots;
        System.arraycopy(y, front.first, vector, 0, pivots);
        Arrays.fill(vector, pivots, front.size(), 0);
        for (int c = front.children.length - 1; c >= 0; c--) {
            Front child = front.children[c];
            double[] source = take(child, child.border.length, traversal);
            scatter(source, startIn(source), child.inParent, vector);
        }
        System.arraycopy(vector, 0, y, front.first, pivots);
        for (int k = 0; k < pivots; k++) {
            vector[k] = y[front.first + front.equation[k]];
        }
        front.factors.forward(vector, pivots, front.size());
        System.arraycopy(vector, 0, y, front.first, pivots);
        double[] target = contributionTarget(front, front.border.length, traversal);
        System.arraycopy(vector, pivots, target, startIn(target), front.border.length);
        top += traversal.sharesWorkerWithParent(front) ? front.border.length : 0;
    }

    /** This front's part of solving U x = y, in place. */
    void backward(Front front, double[] y) {
        int pivots = front.pivots;
        int[] border = front.border;
        System.arraycopy(y, front.first, vector, 0, pivots);
        for (int k = 0; k < border.length; k++) {
            vector[pivots + k] = y[border[k]];
        }
        front.factors.backward(vector, pivots, front.size());
        System.arraycopy(vector, 0, y, front.first, pivots);
    }

    private static void scatter(double[] source, int from, int[] index, double[] target) {
        for (int k = 0; k < index.length; k++) {
            target[index[k]] += source[from + k];
        }
    }

    /** The array that is to hold a front's contribution to its parent. */
    private double[] contributionTarget(Front front, int count, FrontTraversal traversal) {
        if (!traversal.sharesWorkerWithParent(front)) {
            front.contribution = count == 0 ? FrontFactors.EMPTY : new double[count];
            return front.contribution;
        }
        if (stack.length < top + count) {
            stack = Arrays.copyOf(stack, Math.max(top + count, 2 * stack.length));
        }
        return stack;
    }

    private double[] take(Front child, int count, FrontTraversal traversal) {
        if (traversal.sharesWorkerWithParent(child)) {
            top -= count;
            return stack;
        }
        double[] taken = child.contribution;
        child.contribution = FrontFactors.EMPTY;
        return taken;
    }

    @SuppressWarnings("ReferenceEquality") // Identity is meant, not equal contents.
    private int startIn(double[] array) {
        return array == stack ? top : 0;
    }
}
