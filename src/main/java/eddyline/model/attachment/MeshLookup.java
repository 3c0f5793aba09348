package eddyline.model.attachment;

import eddyline.model.CaseException;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the mesh file that a case names: attached to the case, or else in a folder that it is allowed to read.
 *
 * @param loaded from the folder, by name, as every edit reads the case again
 */
public record MeshLookup(
        @Nullable PackedMesh attached, @Nullable Path folder, Map<String, PackedMesh> loaded) {
    public static final MeshLookup NONE = new MeshLookup(null, null, Map.of());

    public MeshLookup attaching(@Nullable PackedMesh mesh) {
        return mesh == null || mesh.equals(attached) ? this : new MeshLookup(mesh, folder, loaded);
    }

    public MeshLookup lookingIn(Path place) {
        return new MeshLookup(attached, place, new ConcurrentHashMap<>());
    }

    /** Throws a {@link CaseException} if there is no such mesh. */
    public PackedMesh find(String name) {
        if (attached != null && attached.name().equals(name)) {
            return attached;
        }
        Path place = folder;
        if (place == null) {
            throw new CaseException(Problem.error(
                    ProblemCode.MESH_FILE_MISSING,
                    "mesh.file",
                    "The mesh " + Keywords.quote(name) + " did not come with the case.",
                    "Upload it under Mesh on the page, or send the case.yaml of 'run --out', which holds its mesh."));
        }
        return loaded.computeIfAbsent(name, _ -> load(place, name));
    }

    /** Whether the attached mesh hides a different file of the same name in the folder, as after remeshing. */
    public boolean hides(String name) {
        if (attached == null || folder == null || !attached.name().equals(name)) {
            return false;
        }
        try {
            return !attached.isSameFileAs(new MeshLookup(null, folder, loaded).find(name));
        } catch (CaseException noOther) {
            return false;
        }
    }

    private static PackedMesh load(Path place, String name) {
        try (InputStream in = Files.newInputStream(place.resolve(name))) {
            PackedMesh.requireWithinLimit(Files.size(place.resolve(name)));
            return PackedMesh.pack(name, in.readNBytes(Limits.MESH_BYTES + 1));
        } catch (IOException | InvalidPathException unreadable) {
            throw new CaseException(Problem.error(
                    ProblemCode.MESH_FILE_MISSING,
                    "mesh.file",
                    "The mesh file " + Keywords.quote(name) + " was not found, or cannot be read.",
                    "Give its path from the folder that the case is in."));
        }
    }
}
