package eddyline.mesh.gmsh;

import eddyline.model.MeshFile;

/** Lets a case read the mesh that it carries. It is listed in META-INF/services. */
public final class GmshFormat implements MeshFile.Format {
    @Override
    public MeshFile read(byte[] bytes, int maxCells) {
        return GmshFile.parse(bytes, maxCells);
    }
}
