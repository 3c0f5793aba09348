package eddyline.model;

import org.jspecify.annotations.Nullable;

/** A named number; with a range, it gets a slider. */
public record Parameter(String name, double value, @Nullable Interval range) {}
