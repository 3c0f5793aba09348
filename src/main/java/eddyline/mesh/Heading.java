package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Side;
import java.util.List;

/** The four ways along the grid lines. */
public enum Heading {
    EAST(1, 0, Side.RIGHT),
    NORTH(0, 1, Side.TOP),
    WEST(-1, 0, Side.LEFT),
    SOUTH(0, -1, Side.BOTTOM);

    public static final List<Heading> ALL = List.of(values());

    public final int dx;
    public final int dy;
    private final Side side;

    Heading(int dx, int dy, Side side) {
        this.dx = dx;
        this.dy = dy;
        this.side = side;
    }

    public static Heading of(Direction direction, int sign) {
        return direction == Direction.X ? (sign > 0 ? EAST : WEST) : (sign > 0 ? NORTH : SOUTH);
    }

    /** The side that one reaches by going this way. */
    public Side side() {
        return side;
    }

    public Direction direction() {
        return side.normal();
    }

    /** From 0 to 3, anticlockwise from east. */
    public int index() {
        return direction().index() + 1 - sign();
    }

    public int sign() {
        return dx + dy;
    }

    public Heading opposite() {
        return of(direction(), -sign());
    }
}
