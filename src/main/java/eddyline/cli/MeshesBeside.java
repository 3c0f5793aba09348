package eddyline.cli;

import eddyline.mesh.GmshFile;
import eddyline.model.CaseException;
import eddyline.model.MeshFile;
import eddyline.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Finds a case's mesh relative to the case's own file. Each is read once, as every edit reads the case again. */
final class MeshesBeside implements MeshFile.Finder {
    private final Path caseFile;
    private final Map<String, MeshFile> opened = new HashMap<>();

    MeshesBeside(Path caseFile) {
        this.caseFile = caseFile;
    }

    @Override
    public MeshFile open(String name, int maxCells) {
        return opened.computeIfAbsent(name, _ -> read(name, maxCells));
    }

    private MeshFile read(String name, int maxCells) {
        try (InputStream in = Files.newInputStream(caseFile.resolveSibling(name))) {
            return GmshFile.parse(in.readNBytes(GmshFile.MAX_BYTES + 1), maxCells);
        } catch (IOException | InvalidPathException unreadable) {
            throw new CaseException(Problem.error(
                    "mesh.file",
                    "The mesh file '" + name + "' was not found, or cannot be read.",
                    "Give its path from the folder that the case is in."));
        }
    }
}
