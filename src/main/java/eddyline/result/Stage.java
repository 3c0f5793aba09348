package eddyline.result;

/** A moment within one iteration or time step, with the field that shows it best. */
public record Stage(String title, String explanation, Snapshot snapshot, String field) {}
