package eddyline.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A side of the rectangular domain. */
public enum Side {
    LEFT,
    RIGHT,
    BOTTOM,
    TOP;

    public static Optional<Side> named(String name) {
        return Arrays.stream(values()).filter(side -> side.key().equals(name)).findFirst();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The direction that crosses this side. */
    public Direction normal() {
        return switch (this) {
            case LEFT, RIGHT -> Direction.X;
            case BOTTOM, TOP -> Direction.Y;
        };
    }
}
