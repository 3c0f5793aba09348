package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Side;

/**
 * A piece of boundary, with its midpoint and the unit normal out of the domain.
 *
 * @param surface a side's ordinal, or {@link #surfaceOfShape} of a shape's index in the case
 */
public record BoundaryFace(int surface, double x, double y, double normalX, double normalY) {
    private static final int SIDES = Side.values().length;

    public static int surfaceOfShape(int shape) {
        return SIDES + shape;
    }

    static BoundaryFace onSide(Heading outward, double x, double y) {
        return new BoundaryFace(outward.side().ordinal(), x, y, outward.dx, outward.dy);
    }

    public boolean isOnSide() {
        return surface < SIDES;
    }

    /** The shape's index in the case; only for a face that is not on a side. */
    public int shape() {
        return surface - SIDES;
    }

    public double normal(Direction direction) {
        return direction == Direction.X ? normalX : normalY;
    }

    /** The coordinate that runs along the side. */
    public double alongSide() {
        return normalX == 0 ? x : y;
    }

    public Point point() {
        return new Point(x, y);
    }
}
