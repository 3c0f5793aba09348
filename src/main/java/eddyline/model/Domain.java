package eddyline.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rectangle that holds the problem, or in 1D, where {@code y} is null, the line. */
public record Domain(Interval x, @Nullable Interval y, Set<Direction> periodic) {
    public boolean isOneDimensional() {
        return y == null;
    }
}
