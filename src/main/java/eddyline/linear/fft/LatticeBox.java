package eddyline.linear.fft;

import eddyline.linear.Lattice;
import eddyline.linear.core.LinearEquations;
import java.util.Optional;

/**
 * The smallest rectangle of a lattice that holds every coupled unknown, seen as lines in the direction of a
 * transform: places are counted along a line, and lines across them.
 */
record LatticeBox(
        int origin, int length, int lines, int placeStride, int lineStride, boolean wraps, boolean linesWrap) {
    /** The box with its lines along x. Empty if no unknown is coupled. */
    static Optional<LatticeBox> around(LinearEquations equations, Lattice lattice) {
        int left = lattice.nx;
        int right = -1;
        int bottom = lattice.ny;
        int top = -1;
        for (int j = 0; j < lattice.ny; j++) {
            for (int i = 0; i < lattice.nx; i++) {
                if (!equations.isolated[j * lattice.nx + i]) {
                    left = Math.min(left, i);
                    right = Math.max(right, i);
                    bottom = Math.min(bottom, j);
                    top = j;
                }
            }
        }
        int width = right - left + 1;
        int height = top - bottom + 1;
        // Two periodic cells are just two cells with a double coupling.
        boolean wrapsX = lattice.isPeriodic(0) && width == lattice.nx && width > 2;
        boolean wrapsY = lattice.isPeriodic(1) && height == lattice.ny && height > 2;
        return top < 0
                ? Optional.empty()
                : Optional.of(new LatticeBox(bottom * lattice.nx + left, width, height, 1, lattice.nx, wrapsX, wrapsY));
    }

    LatticeBox transposed() {
        return new LatticeBox(
                origin,
                /* length= */ lines,
                /* lines= */ length,
                /* placeStride= */ lineStride,
                /* lineStride= */ placeStride,
                /* wraps= */ linesWrap,
                /* linesWrap= */ wraps);
    }

    int row(int place, int line) {
        return origin + place * placeStride + line * lineStride;
    }

    int placeOf(int row) {
        return indexOf(row, placeStride, lineStride, length);
    }

    int lineOf(int row) {
        return indexOf(row, lineStride, placeStride, lines);
    }

    private int indexOf(int row, int stride, int otherStride, int count) {
        if (count == 1) {
            return 0;
        }
        return stride >= otherStride ? (row - origin) / stride : (row - origin) % otherStride;
    }

    /** The place one {@code step} further, or -1. */
    int nextPlace(int place, int step) {
        return next(place + step, length, wraps);
    }

    int nextLine(int line, int step) {
        return next(line + step, lines, linesWrap);
    }

    private static int next(int index, int count, boolean periodic) {
        if (index >= 0 && index < count) {
            return index;
        }
        return periodic ? Math.floorMod(index, count) : -1;
    }
}
