package eddyline.linear.fft;

/** The boundary conditions at the ends of a uniform line, which decide the eigenvectors of its second difference. */
enum EndConditions {
    PERIODIC(0, 0),
    /** No flux at either end. */
    CLOSED(0, 0),
    /** A fixed value half a cell beyond either end. */
    FIXED(2, 2),
    FIXED_START(2, 0),
    FIXED_END(0, 2),
    /** A fixed value at the next node beyond either end. */
    FIXED_NODES(1, 1);

    /** What the end adds to the diagonal, in units of the coupling between neighbours. */
    final int atStart;

    final int atEnd;

    EndConditions(int atStart, int atEnd) {
        this.atStart = atStart;
        this.atEnd = atEnd;
    }

    /** The non-periodic conditions that are nearest to the given additions to the diagonal. */
    static EndConditions nearest(double atStart, double atEnd) {
        if (Math.round(atStart) == 1 && Math.round(atEnd) == 1) {
            return FIXED_NODES;
        }
        if (atStart > 0.5) {
            return atEnd > 0.5 ? FIXED : FIXED_START;
        }
        return atEnd > 0.5 ? FIXED_END : CLOSED;
    }
}
