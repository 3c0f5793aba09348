package eddyline.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rectangle that holds the problem, or in 1D, where {@code y} is null, the line. If it is axisymmetric, x is the axis and y the radius. */
public record Domain(Interval x, @Nullable Interval y, Set<Direction> periodic, boolean axisymmetric) {
    public Domain(Interval x, @Nullable Interval y, Set<Direction> periodic) {
        this(x, y, periodic, false);
    }

    public boolean isOneDimensional() {
        return y == null;
    }
}
