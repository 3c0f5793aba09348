package eddyline.mesh;

/** The part of a mesh's cells that some field is defined in. */
public interface Region {
    /** Whether any of a cell is left. */
    boolean isOpen(int cell);

    /** Whether a cell is open in part, but not at its node. */
    boolean isBuried(int cell);

    /** The area in the plane of a cell's open part, even if the case is axisymmetric. */
    double openVolume(int cell);
}
