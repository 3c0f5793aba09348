package eddyline.model.read;

import eddyline.model.Boundary;
import eddyline.model.CaseDocument;
import eddyline.model.Fix;
import eddyline.model.Keywords;
import eddyline.model.MeshFile;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Errors and warnings about the way a case uses the physical names of its mesh file. */
final class MeshFileNames {
    static final String LOST_GROUPS =
            "The mesh file lists physical names but puts no element in them, as happens when Gmsh saves format 2.2 with"
                    + " -save_all.";
    static final String KEEP_GROUPS = "Save it without -save_all (Mesh.SaveAll = 0), or with '-format msh41'.";

    private MeshFileNames() {}

    static boolean isInner(MeshFile file, String place) {
        return curvesAt(file.curves().inner(), place).findAny().isPresent();
    }

    /** Whether a curve lies entirely inside the mesh, with no edge on its boundary. */
    static boolean isWhollyInner(MeshFile file, String place) {
        return isInner(file, place)
                && curvesAt(file.curves().outer(), place).findAny().isEmpty();
    }

    private static Stream<String> curvesAt(List<String> curves, String place) {
        return curves.stream().filter(curve -> MeshFile.placeOf(curve).equals(place));
    }

    /** Reports why the file has no such boundary, if a reason can be found, and returns whether it did. */
    static boolean explainsAbsence(MeshFile file, YamlCursor field, String name) {
        if (file.hasLostGroups()) {
            field.error(
                    ProblemCode.MESH_GROUPS_LOST,
                    "The mesh has nothing called " + Keywords.quote(name) + ". " + LOST_GROUPS,
                    KEEP_GROUPS);
            return true;
        }
        if (curvesAt(file.curves().detached(), MeshFile.placeOf(name)).findAny().isPresent()) {
            field.error(
                    ProblemCode.CURVE_OFF_MESH,
                    "The curve " + Keywords.quote(name) + " lies on no edge of the mesh's cells.",
                    "In Gmsh, embed it with 'Curve{...} In Surface{...}', or put the surface beside it in a Physical Surface.");
            return true;
        }
        return false;
    }

    /** Whether the boundaries make a wall of all of an inner curve; reports it if not. */
    static boolean requireOnThinWalls(MeshFile file, YamlCursor field, String place, List<Boundary> boundaries) {
        Set<MeshFile.Edge> walls = boundaries.stream()
                .flatMap(boundary -> file.curves().edgesOf(boundary.at()).stream())
                .collect(Collectors.toSet());
        if (walls.containsAll(file.curves().edgesOf(place))) {
            return true;
        }
        field.error(
                ProblemCode.INNER_CURVE_UNUSED,
                Keywords.quote(place)
                        + " lies inside the mesh and no boundary is at it, so it is no surface to measure on.",
                "To make it a thin wall, add a boundary at it. For what passes it, take an 'integral' 'along' a line.");
        return false;
    }

    /** Warns of a curve that is partly inside the mesh and has no boundary entry: only its outer part is a wall. */
    static void warnOfOpenParts(MeshFile file, YamlCursor section, List<Boundary> boundaries) {
        file.curves().inner().stream()
                .map(MeshFile::placeOf)
                .filter(place -> !isWhollyInner(file, place))
                .filter(place ->
                        boundaries.stream().noneMatch(entry -> entry.at().equals(place)))
                .forEach(place -> section.report(Problem.warning(
                                ProblemCode.INNER_CURVE_UNUSED,
                                section.key(),
                                "Part of " + Keywords.quote(place)
                                        + " lies inside the mesh, where it is no wall, as no boundary is at it.",
                                "To make that part a thin wall, add a boundary at it.")
                        .fixedBy(Fix.labelled("Make it a thin wall")
                                .append(section.key(), "{at: " + CaseDocument.quote(place) + "}"))));
    }

    /** Warns if a later curve takes over some of an entry's edges and gives them different conditions. */
    static void warnOfSharedEdges(MeshFile file, YamlCursor field, Boundary entry, List<Boundary> boundaries) {
        Optional<String> winner = curvesAt(
                        Stream.concat(file.curves().outer().stream(), file.curves().inner().stream())
                                .toList(),
                        entry.at())
                .flatMap(curve -> file.curvesSharingEdgesWith(curve).stream()
                        .filter(other -> MeshFile.precedence(boundaries).compare(other, curve) > 0))
                .filter(other -> !MeshFile.placeOf(other).equals(entry.at()))
                .filter(other -> boundaries.stream()
                        .filter(later -> later.at().equals(MeshFile.placeOf(other)))
                        .anyMatch(later -> !statesTheSame(entry, later)))
                .max(MeshFile.precedence(boundaries));
        winner.ifPresent(other -> field.warn(
                ProblemCode.CURVES_SHARE_EDGES,
                "This leaves out the edges that " + Keywords.quote(entry.at()) + " shares with " + Keywords.quote(other)
                        + ", as an edge takes its conditions from the later curve alone.",
                "If they need these conditions too, state them at " + Keywords.quote(other) + "."));
    }

    private static boolean statesTheSame(Boundary entry, Boundary other) {
        return entry.name() == null
                && entry.span().equals(other.span())
                && Objects.equals(entry.flow(), other.flow())
                && entry.scalars().equals(other.scalars());
    }
}
