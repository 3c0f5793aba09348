package eddyline.solver.system;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.RunReport;
import java.util.List;
import java.util.function.Predicate;

/** Says why a condition on a mesh from a file does nothing. There, shapes are only one of several causes. */
final class MeshFileChecks {
    private record Reason(ProblemCode code, String cause, String remedy) {}

    private MeshFileChecks() {}

    /** @param hasFaces whether any face takes its conditions from the entry */
    static void checkCondition(Case spec, CellMesh mesh, int entry, boolean hasFaces, RunReport report) {
        Boundary boundary = spec.boundaries().get(entry);
        if (boundary.flow() == null && boundary.scalars().isEmpty()) {
            return;
        }
        BoundaryMap map = new BoundaryMap(spec);
        Predicate<BoundaryFace> on = map.named(boundary.at());
        List<BoundaryFace> faces = mesh.cells.boundary.stream().filter(on).toList();
        int surface = map.surfaceNamed(boundary.at());
        Reason reason;
        if (!faces.isEmpty() && faces.stream().allMatch(map::isOnAxis)) {
            if (boundary.isSymmetric()) {
                return;
            }
            reason = new Reason(
                    ProblemCode.SETTING_WITHOUT_EFFECT,
                    "it is the axis, which has no area and is a line of symmetry",
                    "Remove it. If it is meant for the inner wall of a tube, start the mesh at that radius.");
        } else if (hasFaces || faces.stream().anyMatch(face -> face.surface() != surface)) {
            // The reader tells of edges that a later curve takes.
            return;
        } else if (faces.isEmpty()
                && mesh.withoutSolids().cells.boundary.stream().anyMatch(on)) {
            if (Boundary.FlowCondition.STILL_WALL.equals(boundary.flow())) {
                return;
            }
            reason = new Reason(
                    ProblemCode.BOUNDARY_COVERED,
                    "it is the surface of a solid",
                    "Put the condition on the solid's shape.");
        } else {
            reason = whyNoFaces(spec, faces.isEmpty());
        }
        report.warn(Problem.warning(
                reason.code,
                "boundaries." + entry,
                "The condition on '" + boundary.at() + "' acts nowhere, as " + reason.cause + ".",
                reason.remedy));
    }

    private static Reason whyNoFaces(Case spec, boolean isWhollyAbsent) {
        boolean isPeriodic = !spec.domain().periodic().isEmpty();
        if (isWhollyAbsent && spec.listedShapes().stream().anyMatch(shape -> shape.role() == Shape.Role.WALL)) {
            return new Reason(
                    ProblemCode.BOUNDARY_COVERED,
                    "shapes hide all of it" + (isPeriodic ? " or it is periodic" : ""),
                    "Move the shapes, or put the condition on the shape that covers it.");
        }
        return isWhollyAbsent && isPeriodic
                ? new Reason(
                        ProblemCode.SETTING_WITHOUT_EFFECT,
                        "the mesh is periodic there",
                        "Remove this boundary, or 'domain.periodic'.")
                : new Reason(
                        ProblemCode.SETTING_WITHOUT_EFFECT,
                        "no edge of the mesh goes by that name there",
                        "Remove this boundary, or put it at another curve.");
    }
}
