package eddyline.linear;

/**
 * Unknowns in rows and columns, numbered {@code j * nx + i}. A 1D problem has one row. A place that a shape covers
 * keeps its number; its equation has only a diagonal entry and a zero right-hand side.
 */
public final class Lattice {
    public final int nx;
    public final int ny;
    /** The width of each column of control volumes. */
    public final double[] widthX;
    /** The height of each row. */
    public final double[] widthY;

    public final boolean periodicX;
    public final boolean periodicY;

    public Lattice(double[] widthX, double[] widthY, boolean periodicX, boolean periodicY) {
        this.nx = widthX.length;
        this.ny = widthY.length;
        this.widthX = widthX;
        this.widthY = widthY;
        this.periodicX = periodicX;
        this.periodicY = periodicY;
    }
}
