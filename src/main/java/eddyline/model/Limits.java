package eddyline.model;

/** What a case may hold, so that any file is read or refused quickly and in little memory. */
public final class Limits {
    public static final int FILE_BYTES = 1 << 20;
    /** 2048². */
    public static final int CELLS = 1 << 22;
    /** Of one polygon. */
    public static final int VERTICES = 5000;

    static final int NESTING = 20;
    static final int ALIASES = 200;
    /** Keys and values, counting those that aliases repeat. */
    static final int VALUES = 100_000;
    /** Of any one kind: parameters, zones, shapes, boundaries or measures. */
    static final int ENTRIES = 1000;

    static final int SCALARS = 32;
    static final int NAME_LENGTH = 100;
    static final int PROBLEMS = 100;

    private Limits() {}
}
