package eddyline.mesh;

/** The part of a mesh's cells that some field is defined in. */
public interface Region {
    /** Whether any of a cell is left. */
    boolean isOpen(int cell);

    /** Whether a cell is open in part, but not at its node. */
    boolean isBuried(int cell);

    /** In the plane, also where the case is axisymmetric. */
    double openVolume(int cell);
}
