package eddyline.linear;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The symbolic analysis of a sparse LU factorisation: its order, its fronts, and the workspace they need. */
final class EliminationTree {
    /** The unknowns in the order of elimination, and the place of each in that order. */
    final int[] order;

    final int[] place;
    /** Children come before their parent. */
    final Front[] fronts;

    final int largestFront;
    /** The most entries of Schur complements that wait for their parents at once. */
    final int largestStack;

    private final SparseMatrix matrix;

    EliminationTree(SparseMatrix matrix, Layout layout) {
        this.matrix = matrix;
        NestedDissection dissection = new NestedDissection(matrix, layout);
        order = dissection.order;
        place = new int[matrix.size];
        for (int p = 0; p < matrix.size; p++) {
            place[order[p]] = p;
        }
        fronts = new Front[dissection.blocks.size()];
        Deque<Front> waiting = new ArrayDeque<>();
        int[] scratch = new int[matrix.size];
        boolean[] listed = new boolean[matrix.size];
        int largest = 0;
        long stack = 0;
        long peak = 0;
        for (int index = 0; index < fronts.length; index++) {
            NestedDissection.Block block = dissection.blocks.get(index);
            Front[] children = new Front[block.children()];
            for (int k = 0; k < children.length; k++) {
                children[k] = waiting.pop();
                stack -= (long) children[k].border.length * children[k].border.length;
            }
            int[] border = border(block, children, scratch, listed);
            Front front = new Front(block.first(), block.end() - block.first(), border, children);
            locate(front, scratch);
            for (Front child : children) {
                Arrays.setAll(child.inParent, k -> scratch[child.border[k]]);
            }
            waiting.push(front);
            fronts[index] = front;
            stack += (long) border.length * border.length;
            peak = Math.max(peak, stack);
            largest = Math.max(largest, front.size);
        }
        largestFront = largest;
        largestStack = Math.toIntExact(peak);
    }

    /** Notes, under the place of each of a front's unknowns, its index in that front. */
    static void locate(Front front, int[] indexInFront) {
        for (int k = 0; k < front.pivots; k++) {
            indexInFront[front.first + k] = k;
        }
        for (int k = 0; k < front.border.length; k++) {
            indexInFront[front.border[k]] = front.pivots + k;
        }
    }

    private int[] border(NestedDissection.Block block, Front[] children, int[] list, boolean[] listed) {
        int count = 0;
        for (int p = block.first(); p < block.end(); p++) {
            for (int entry = matrix.rowStart[order[p]]; entry < matrix.rowStart[order[p] + 1]; entry++) {
                count = include(place[matrix.column[entry]], block, list, count, listed);
            }
        }
        for (Front child : children) {
            for (int q : child.border) {
                count = include(q, block, list, count, listed);
            }
        }
        int[] border = Arrays.copyOf(list, count);
        Arrays.sort(border);
        for (int q : border) {
            listed[q] = false;
        }
        return border;
    }

    private static int include(int q, NestedDissection.Block block, int[] list, int count, boolean[] listed) {
        if (q < block.end() || listed[q]) {
            return count;
        }
        listed[q] = true;
        list[count] = q;
        return count + 1;
    }
}
