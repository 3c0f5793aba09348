package eddyline.model;

/** What a case may hold, so that any file is read or refused quickly and in little memory. */
public final class Limits {
    public static final int FILE_BYTES = 1 << 20;
    /** The size of a mesh file: about a million triangles as text. */
    public static final int MESH_BYTES = 64 << 20;
    /** The size of a case with its mesh attached. */
    public static final int PORTABLE_BYTES = 48 << 20;
    /** 2048². */
    public static final int CELLS = 1 << 22;
    /** The points in one polygon or one table. */
    public static final int POINTS = 5000;

    /** The size of a compressed mesh. In base64, this leaves room for the case within {@link #PORTABLE_BYTES}. */
    public static final int PACKED_MESH_BYTES = 32 << 20;

    /** Areas and their products must stay within the range of a double. */
    public static final double LARGEST_LENGTH = 1e30;

    public static final int NESTING = 20;
    public static final int ALIASES = 200;
    /** Keys and values, counting those that aliases repeat. */
    public static final int VALUES = 100_000;
    /** The entries of any one kind: parameters, zones, shapes, boundaries or measures. */
    public static final int ENTRIES = 1000;

    public static final int SCALARS = 32;
    public static final int NAME_LENGTH = 100;
    public static final int PROBLEMS = 100;

    private Limits() {}
}
