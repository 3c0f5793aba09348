package eddyline.linear.direct;

/**
 * One frontal matrix of the multifrontal method: some pivots, consecutive in the elimination order, and its border, the
 * later unknowns that they are coupled to by then. Until it is split, it holds all of its subtree's pivots.
 */
final class Front {
    private static final Front[] NO_CHILDREN = {};
    private static final int[] NONE = {};

    final int depth;
    /** The place of the first pivot in the elimination order. Those of the children come before it. */
    int first;

    int pivots;
    Front[] children = NO_CHILDREN;

    /** The places of the later unknowns in the elimination order, ascending. */
    int[] border = NONE;
    /** Where each unknown of the border is in the parent front. */
    int[] inParent = NONE;
    /** The pivot equations, from 0, in the order that pivoting gave them. */
    int[] equation = NONE;

    /** The entries of L and U in this front and all below it, and the size of the largest of those fronts. */
    long subtreeEntries;

    int largestSize;
    final FrontFactors factors = new FrontFactors();
    /** The Schur complement or vector that this front passes to its parent, if another thread may handle that. */
    double[] contribution = FrontFactors.EMPTY;

    Front(int depth, int first, int end) {
        this.depth = depth;
        this.first = first;
        pivots = end - first;
    }

    int size() {
        return pivots + border.length;
    }

    /** Gives the pivots before {@code separator} to two children. */
    void split(int middle, int separator) {
        children = new Front[] {new Front(depth + 1, first, middle), new Front(depth + 1, middle, separator)};
        pivots -= separator - first;
        first = separator;
    }

    /** The children's borders must have been set already. */
    void setBorder(int[] places) {
        border = places;
        inParent = new int[places.length];
        equation = new int[pivots];
        subtreeEntries = entries();
        largestSize = size();
        for (Front child : children) {
            subtreeEntries += child.subtreeEntries;
            largestSize = Math.max(largestSize, child.largestSize);
        }
    }

    /** The number of entries in L and U together. */
    int entries() {
        return Math.multiplyExact(pivots, pivots + 2 * border.length);
    }

    /** Writes each unknown's index in this front into an array that is indexed by place in the elimination order. */
    void locate(int[] indexInFront) {
        for (int k = 0; k < pivots; k++) {
            indexInFront[first + k] = k;
        }
        for (int k = 0; k < border.length; k++) {
            indexInFront[border[k]] = pivots + k;
        }
    }
}
