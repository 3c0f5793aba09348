package eddyline.linear;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The positions of a system's unknowns, which solvers need to order them, sweep lines or apply transforms. */
public final class Layout {
    /** The position of each unknown; the arrays may be longer than the system, and empty if there is a lattice. */
    public final double[] x;

    public final double[] y;
    public final @Nullable Lattice lattice;

    /**
     * For each unknown, the number (from 0) of its floating region, or -1; null if there is none. A floating region is
     * a connected region whose solution is fixed only up to a constant, as in a pure Neumann problem.
     */
    public final int @Nullable [] floatingRegion;

    public Layout(double[] x, double[] y, @Nullable Lattice lattice, int @Nullable [] floatingRegion) {
        this.x = x;
        this.y = y;
        this.lattice = lattice;
        this.floatingRegion = floatingRegion;
    }

    /** The coordinates along x (0) or y (1). A lattice without positions gives its column or row numbers instead. */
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
