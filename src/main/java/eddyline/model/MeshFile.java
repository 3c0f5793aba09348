package eddyline.model;

import java.util.List;

/** What the reader of a case needs to know of the mesh file that it names. */
public interface MeshFile {
    /** Reads such files. The mesh package, which this one cannot see, provides it as a service. */
    interface Format {
        /** Throws a {@link CaseException} unless the bytes are a valid mesh of at most so many cells. */
        MeshFile read(byte[] bytes, int maxCells);
    }

    Interval x();

    Interval y();

    int cells();

    /** The physical names of curves on the boundary. */
    List<String> curveNames();

    List<String> surfaceNames();
}
