package eddyline.model;

/** A place in the domain. In 1D, y is 0. */
public record Point(double x, double y) {}
