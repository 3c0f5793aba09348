package eddyline.mesh;

import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of boundary, with its midpoint and the unit normal out of the domain.
 *
 * @param alongSide on a side, the coordinate that runs along it, before any mapping
 * @param surface see {@link #surfaceOfSide} and {@link #surfaceOfShape}
 */
public record BoundaryFace(int surface, double x, double y, double normalX, double normalY, double alongSide) {
    /** Stored meshes hold these numbers, and shapes from 4 upwards. A further side needs one beyond any shape's. */
    private static final List<Side> SIDES = List.of(Side.LEFT, Side.RIGHT, Side.BOTTOM, Side.TOP);

    /** A face of a grid. */
    public BoundaryFace(int surface, double x, double y, double normalX, double normalY) {
        this(surface, x, y, normalX, normalY, normalX == 0 ? x : y);
    }

    public static int surfaceOfSide(Side side) {
        return switch (side) {
            case LEFT -> 0;
            case RIGHT -> 1;
            case BOTTOM -> 2;
            case TOP -> 3;
        };
    }

    public static int surfaceOfShape(int shape) {
        return SIDES.size() + shape;
    }

    /** Null for the surface of a shape. */
    public static @Nullable Side sideOf(int surface) {
        return surface < SIDES.size() ? SIDES.get(surface) : null;
    }

    public static BoundaryFace onSide(Heading outward, Point middle) {
        return new BoundaryFace(surfaceOfSide(outward.side()), middle.x(), middle.y(), outward.dx, outward.dy);
    }

    public boolean isOnSide() {
        return surface < SIDES.size();
    }

    /** Only for a face that is on one. */
    public Side side() {
        return SIDES.get(surface);
    }

    /** The shape's index in the case; only for a face that is not on a side. */
    public int shape() {
        return surface - SIDES.size();
    }

    public double normal(Direction direction) {
        return direction.select(normalX, normalY);
    }

    /** The direction along which the normal is largest; the first of two equals. */
    public Direction nearestDirection() {
        Direction nearest = Direction.X;
        for (int d = 1; d < Direction.COUNT; d++) {
            Direction direction = Direction.ALL.get(d);
            nearest = Math.abs(normal(direction)) > Math.abs(normal(nearest)) ? direction : nearest;
        }
        return nearest;
    }

    public Point point() {
        return new Point(x, y);
    }
}
