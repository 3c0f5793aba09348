package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Side;
import java.util.List;

/** The four ways along the grid lines. */
enum Heading {
    EAST(1, 0, Side.RIGHT),
    NORTH(0, 1, Side.TOP),
    WEST(-1, 0, Side.LEFT),
    SOUTH(0, -1, Side.BOTTOM);

    static final List<Heading> ALL = List.of(values());

    final int dx;
    final int dy;
    private final Side side;

    Heading(int dx, int dy, Side side) {
        this.dx = dx;
        this.dy = dy;
        this.side = side;
    }

    static Heading of(Direction direction, int sign) {
        return direction == Direction.X ? (sign > 0 ? EAST : WEST) : (sign > 0 ? NORTH : SOUTH);
    }

    /** The side that one reaches by going this way. */
    Side side() {
        return side;
    }

    Direction direction() {
        return side.normal();
    }

    /** From 0 to 3, anticlockwise from east. */
    int index() {
        return direction().index() + 1 - sign();
    }

    int sign() {
        return dx + dy;
    }

    Heading opposite() {
        return of(direction(), -sign());
    }
}
