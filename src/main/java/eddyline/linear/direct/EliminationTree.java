package eddyline.linear.direct;

import eddyline.linear.Layout;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Workspaces;
import eddyline.linear.core.SparseRows;
import java.util.Arrays;

/** The symbolic analysis of a sparse LU factorisation: the order of elimination, and the tree of {@link Front}s. */
final class EliminationTree {
    /** The unknowns in the order of elimination. */
    final int[] order;
    /** By unknown, its place in that order. */
    final int[] place;

    final Front root;
    /** Each thread's scratch array, from an unknown's place to its index in the front being analysed. */
    final Workspaces<int[]> indexInFront;

    private final SparseMatrix matrix;

    EliminationTree(SparseMatrix matrix, Layout layout) {
        this.matrix = matrix;
        NestedDissection dissection = new NestedDissection(matrix, layout);
        order = dissection.order;
        root = dissection.root;
        place = new int[matrix.size];
        for (int p = 0; p < matrix.size; p++) {
            place[order[p]] = p;
        }
        indexInFront = new Workspaces<>(() -> new int[matrix.size]);
        new FrontTraversal(root).up(false, (worker, front) -> analyse(front, indexInFront.of(worker)));
    }

    private void analyse(Front front, int[] index) {
        front.setBorder(border(front, index));
        front.locate(index);
        for (Front child : front.children) {
            for (int k = 0; k < child.border.length; k++) {
                child.inParent[k] = index[child.border[k]];
            }
        }
    }

    private int[] border(Front front, int[] index) {
        int end = front.first + front.pivots;
        int[] border = laterNeighbours(front.first, end, index);
        for (Front child : front.children) {
            border = union(border, child.border, end);
        }
        return border;
    }

    /** The neighbours eliminated later, ascending. Marks them with -1, which {@link Front#locate} overwrites. */
    private int[] laterNeighbours(int first, int end, int[] index) {
        int[] list = new int[32];
        int count = 0;
        for (int p = first; p < end; p++) {
            for (int entry = matrix.rowStart[order[p]]; entry < matrix.rowStart[order[p] + 1]; entry++) {
                int q = place[matrix.column[entry]];
                if (q >= end && index[q] >= 0) {
                    index[q] = -1;
                    list = count < list.length ? list : Arrays.copyOf(list, 2 * count);
                    list[count++] = q;
                }
            }
        }
        SparseRows.sort(list, 0, count);
        return Arrays.copyOf(list, count);
    }

    /** Merges two ascending lists, leaving out the second's entries below {@code least}. */
    private static int[] union(int[] first, int[] second, int least) {
        int j = 0;
        while (j < second.length && second[j] < least) {
            j++;
        }
        int[] union = new int[first.length + second.length - j];
        int count = 0;
        for (int i = 0; i < first.length || j < second.length; count++) {
            int a = i < first.length ? first[i] : Integer.MAX_VALUE;
            int b = j < second.length ? second[j] : Integer.MAX_VALUE;
            union[count] = Math.min(a, b);
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
        }
        return count == union.length ? union : Arrays.copyOf(union, count);
    }
}
