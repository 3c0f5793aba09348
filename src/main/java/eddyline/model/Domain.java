package eddyline.model;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rectangle that holds the problem, or in 1D, where {@code y} is null, the line. If it is axisymmetric, x is the axis and y the radius. */
public record Domain(Interval x, @Nullable Interval y, Set<Direction> periodic, boolean axisymmetric) {
    /** The extent along a direction. Do not ask for y in 1D. */
    public Interval along(Direction direction) {
        return switch (direction) {
            case X -> x;
            case Y -> Objects.requireNonNull(y);
        };
    }

    /** In 1D, only the left and the right. */
    public List<Side> sides() {
        return isOneDimensional() ? List.of(Side.LEFT, Side.RIGHT) : List.of(Side.values());
    }

    /** Whether a side lies on the axis, unless a map moves it. */
    public boolean isAxis(Side side) {
        return axisymmetric && side == Side.BOTTOM && y != null && y.from() <= 0;
    }

    /** The sides that take conditions: those that are neither periodic nor the axis. */
    public List<Side> boundingSides() {
        return sides().stream()
                .filter(side -> !isAxis(side) && !periodic.contains(side.normal()))
                .toList();
    }

    public boolean isOneDimensional() {
        return y == null;
    }
}
