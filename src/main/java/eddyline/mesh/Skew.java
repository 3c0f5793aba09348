package eddyline.mesh;

/**
 * How the faces of a body-fitted mesh depart from those of a grid. Each face has a normal line through its middle; a
 * node's offset leads from the node, along the face, to that line:
 *
 * <pre>
 *        O ·┊offset    ┃
 *           O′─────────╂───────N′        O′ and N′ are {@link ControlVolumes#distance} apart
 *                      ┃       ┊· N
 * </pre>
 *
 * Values moved there by their gradients (Ferziger and Perić's auxiliary nodes) correct for non-orthogonality and
 * skewness at once. Arrays are by face.
 */
public final class Skew {
    public final double[] normalX;
    public final double[] normalY;
    /** Along the face, whose direction is the normal turned anticlockwise. */
    public final double[] ownerOffset;

    public final double[] neighbourOffset;
    /** The face's length in the plane, even if the case is axisymmetric. */
    public final double[] length;
    /**
     * If axisymmetric, the outer part of an interior face sweeps more area, so its normal line is this far along it
     * from its middle. Without that, the velocity beside the axis would be only first order.
     */
    public final double[] outwardShift;
    /** By node, in the plane. */
    final double[] planarVolume;

    public Skew(int faces, double[] planarVolume) {
        normalX = new double[faces];
        normalY = new double[faces];
        ownerOffset = new double[faces];
        neighbourOffset = new double[faces];
        length = new double[faces];
        outwardShift = new double[faces];
        this.planarVolume = planarVolume;
    }

    /** The component along a face of the vector from its owner to its neighbour. */
    public double slant(int face) {
        return ownerOffset[face] - neighbourOffset[face];
    }

    /** A gradient's component along a face. */
    public double along(int face, double gradientX, double gradientY) {
        return gradientY * normalX[face] - gradientX * normalY[face];
    }

    public double across(int face, double gradientX, double gradientY) {
        return gradientX * normalX[face] + gradientY * normalY[face];
    }
}
