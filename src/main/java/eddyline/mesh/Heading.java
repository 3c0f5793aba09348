package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Side;
import java.util.List;

/** A direction with a sign: the compass points of the finite-volume stencil. */
public enum Heading {
    EAST(1, 0, Side.RIGHT),
    NORTH(0, 1, Side.TOP),
    WEST(-1, 0, Side.LEFT),
    SOUTH(0, -1, Side.BOTTOM);

    public static final List<Heading> ALL = List.of(values());
    public static final int COUNT = 2 * Direction.COUNT;

    public final int dx;
    public final int dy;
    private final Side side;

    Heading(int dx, int dy, Side side) {
        this.dx = dx;
        this.dy = dy;
        this.side = side;
    }

    public static Heading of(Direction direction, int sign) {
        return sign > 0 ? direction.select(EAST, NORTH) : direction.select(WEST, SOUTH);
    }

    /** The side that one reaches by going this way. */
    public Side side() {
        return side;
    }

    public Direction direction() {
        return side.normal();
    }

    /** The position in {@link #ALL}: first forward along each direction, then backward along each. */
    public int index() {
        return direction().index() + (sign() > 0 ? 0 : Direction.COUNT);
    }

    public int sign() {
        return dx + dy;
    }

    public Heading opposite() {
        return of(direction(), -sign());
    }
}
