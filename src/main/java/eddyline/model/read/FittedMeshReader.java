package eddyline.model.read;

import eddyline.model.CaseException;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.MeshFile;
import eddyline.model.MeshSpec;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.attachment.MeshLookup;
import eddyline.model.read.NumberReader.Range;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keys of body-fitted meshes. */
final class FittedMeshReader {
    /** Without a size, a domain gets about this many triangles. */
    private static final double DEFAULT_TRIANGLES = 5000;

    private static final double TRIANGLE_AREA = Math.sqrt(3) / 4;

    enum Type {
        CARTESIAN,
        TRIANGLES
    }

    private FittedMeshReader() {}

    /** Must be read before the domain, since a mesh file defines the domain. */
    static @Nullable MeshFile file(YamlCursor mesh, MeshLookup meshes, int maxCells) {
        YamlCursor field = mesh.open(Section.MESH).get("file");
        if (!field.isPresent()) {
            return null;
        }
        String name = field.text().strip();
        if (meshes.hides(name)) {
            field.warn(
                    ProblemCode.MESH_FILE_HIDDEN,
                    "The mesh at the end of this case is used, and not the different " + Keywords.quote(name)
                            + " beside it.",
                    "To use that file, delete the lines from '# Attached mesh' on.");
        }
        try {
            MeshFile file = meshes.find(name).open(maxCells);
            if (file.hasLostGroups()) {
                field.warn(ProblemCode.MESH_GROUPS_LOST, MeshFileNames.LOST_GROUPS, MeshFileNames.KEEP_GROUPS);
            }
            return file;
        } catch (CaseException refusal) {
            Problem reason = refusal.problems().getFirst();
            field.error(reason.code(), reason.cause(), reason.remedy());
            return null;
        }
    }

    static MeshSpec.@Nullable Fitting read(YamlCursor mesh, YamlCursor shapes, Domain domain, int maxCells) {
        ReadContext context = mesh.context();
        YamlCursor type = mesh.get("type");
        boolean isTriangles = type.option(Type.values(), mesh.get("size").isPresent() ? Type.TRIANGLES : Type.CARTESIAN)
                == Type.TRIANGLES;
        List<YamlCursor> asked = Stream.of(
                        mesh.get("file"), mesh.get("map"), type.isPresent() ? type : mesh.get("size"))
                .filter(field ->
                        field.isPresent() && (isTriangles || field.name().matches("file|map")))
                .toList();
        if (!isTriangles) {
            mesh.get("coarseness").forbid("Only triangles have a coarseness.", "Change the counts of cells instead.");
            mesh.get("size").warnIfPresent("Only triangles have a size.", "Write 'type: triangles', or remove it.");
        }
        Interval height = domain.y();
        if (asked.size() > 1) {
            asked.getLast()
                    .error("A mesh is mapped, or made of triangles, or read from a file.", "Keep one of the three.");
        } else if (!asked.isEmpty() && height == null) {
            asked.getFirst().error("A 1D domain has no boundary to fit.", "Remove this, or give the domain a 'y'.");
        }
        if (asked.size() != 1 || height == null) {
            return null;
        }
        MeshFile file = context.meshFile;
        if (isTriangles || file != null) {
            mesh.get(mesh.get("x").isPresent() ? "x" : "y")
                    .warnIfPresent(
                            "The counts of cells have no effect on "
                                    + (isTriangles ? "triangles." : "a mesh from a file."),
                            isTriangles ? "Remove them, and give the length of an edge as 'size'." : "Remove them.");
        }
        if (file != null) {
            return new MeshSpec.Imported(mesh.get("file").text(), file);
        }
        if (!isTriangles) {
            context.isMapped = mesh.get("map").isPresent();
            return new MeshSpec.Mapped(NumberReader.vector(mesh.get("map"), context.parameters, Set.of("x", "y")));
        }
        double area = domain.x().length() * height.length();
        double size = NumberReader.number(
                mesh.get("size"), Range.POSITIVE, Math.sqrt(area / (TRIANGLE_AREA * DEFAULT_TRIANGLES)));
        double coarseness = NumberReader.number(mesh.get("coarseness"), Range.POSITIVE, 1);
        Map<Integer, Double> sizes = new TreeMap<>();
        List<YamlCursor> items = shapes.groups(Section.SHAPE);
        for (int s = 0; s < items.size(); s++) {
            Double own = NumberReader.optional(items.get(s).get("size"), Range.POSITIVE);
            if (own != null) {
                sizes.put(s, own);
            }
        }
        return new MeshSpec.Triangles(size, Collections.unmodifiableMap(sizes), coarseness, maxCells);
    }
}
