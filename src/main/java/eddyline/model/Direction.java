package eddyline.model;

/** A coordinate direction. */
public enum Direction {
    X,
    Y
}
