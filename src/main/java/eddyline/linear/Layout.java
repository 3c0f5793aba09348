package eddyline.linear;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the unknowns of a system lie, which lets a solver order them, sweep lines or apply transforms. */
public final class Layout {
    /** The position of each unknown; the arrays may be longer than the system, and empty if there is a lattice. */
    public final double[] x;

    public final double[] y;
    public final @Nullable Lattice lattice;

    /**
     * For each unknown, the number (from 0) of the connected region it lies in if that region's equations fix the
     * solution only up to a constant, and otherwise -1. Null if there is no such region.
     */
    public final int @Nullable [] floatingRegion;

    public Layout(double[] x, double[] y, @Nullable Lattice lattice, int @Nullable [] floatingRegion) {
        this.x = x;
        this.y = y;
        this.lattice = lattice;
        this.floatingRegion = floatingRegion;
    }

    /** Along x (0) or y (1); on a lattice with no positions, the numbers of the columns or rows serve as well. */
    public double[] positions(int axis) {
        if (lattice == null || x.length > 0) {
            return new double[][] {x, y}[axis];
        }
        return IntStream.range(0, lattice.size)
                .map(unknown -> lattice.index(unknown, axis))
                .asDoubleStream()
                .toArray();
    }
}
