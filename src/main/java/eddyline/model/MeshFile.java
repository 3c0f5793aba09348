package eddyline.model;

import java.util.List;

/** What the reader of a case needs to know of the mesh file that it names. */
public interface MeshFile {
    /** Finds mesh files by name, so that a case itself can reach no file. */
    interface Finder {
        /** Throws a {@link CaseException} if there is no such mesh, or it cannot be read. */
        MeshFile open(String name, int maxCells);
    }

    Interval x();

    Interval y();

    int cells();

    /** The physical names of curves on the boundary. */
    List<String> curveNames();

    List<String> surfaceNames();
}
