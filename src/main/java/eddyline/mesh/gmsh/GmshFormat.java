package eddyline.mesh.gmsh;

import eddyline.model.MeshFile;

/** The service through which the case reader parses a Gmsh file. It is listed in META-INF/services. */
public final class GmshFormat implements MeshFile.Format {
    @Override
    public MeshFile read(byte[] bytes, int maxCells) {
        return GmshFile.parse(bytes, maxCells);
    }
}
