package eddyline.solver.system;

import eddyline.concurrent.Preemption;
import eddyline.mesh.CellMesh;
import eddyline.mesh.MeshQuality;
import eddyline.mesh.Region;
import eddyline.mesh.cut.CutCells;
import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.cut.WallSegment;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.mesh.geometry.ShapeGeometry;
import eddyline.mesh.gmsh.GmshFile;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.RunReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds where the mesh does not do justice to the drawing. */
final class DrawingChecks {
    /**
     * In cells: a shape whose mean thickness, twice its area over its perimeter, is below this counts as unresolved.
     */
    private static final double LEAST_THICKNESS = 0.9;

    /** A shape needs about this many cells around it to be more than a blur. */
    private static final int FEWEST_CELLS_AROUND = 5;

    /** How far from the thick part of a shape a corner of 30° can cut a cell in two. */
    private static final double CORNER_CELLS = 2.5;

    /** In degrees. */
    private static final double MOST_NON_ORTHOGONALITY = 70;

    private DrawingChecks() {}

    static void check(Case spec, CellMesh mesh, RunReport report) {
        boolean flows = spec.flow() != null;
        Region open = flows ? mesh.fluid : mesh.region;
        if (IntStream.range(0, mesh.cells.size).noneMatch(open::isOpen)) {
            throw new CaseException(Problem.error(
                    ProblemCode.DOMAIN_COVERED,
                    "shapes",
                    "The shapes cover the whole domain, so " + (flows ? "no fluid" : "nothing") + " is left to solve.",
                    "Make them smaller, or give one the role zone if it only changes properties."));
        }
        if (mesh instanceof CutGrid grid) {
            checkCuts(spec, grid, (CutCells) open, report);
        } else {
            checkFit(spec, (FittedMesh) mesh, report);
        }
        checkConditionsAct(spec, mesh, report);
    }

    private static void checkFit(Case spec, FittedMesh mesh, RunReport report) {
        for (int shape : mesh.steppedShapes()) {
            report.warn(Problem.warning(
                    ProblemCode.SHAPE_NOT_FITTED,
                    "shapes." + shape,
                    "The mesh does not follow '" + spec.shapes().get(shape).name()
                            + "', so the shape acts on whole cells, those whose centres it covers.",
                    "Unless its edges lie on the mesh's, use type: triangles or a plain Cartesian grid."));
        }
        if (spec.mesh().fitting() instanceof MeshSpec.Imported imported
                && ((GmshFile) imported.file()).hasPeriodicCurves()
                && spec.domain().periodic().isEmpty()) {
            report.warn(Problem.warning(
                    ProblemCode.PERIODIC_CURVES_UNUSED,
                    "domain.periodic",
                    "The mesh file has periodic curves, but the case is not periodic, so they are ordinary boundaries.",
                    "To join curves that are a shift along x apart, add 'domain: {periodic: [x]}'; likewise for y."));
        }
        MeshQuality.Worst worst = mesh.polygons.quality().nonOrthogonality();
        if (worst.value() > MOST_NON_ORTHOGONALITY) {
            report.warn(Problem.warning(
                            ProblemCode.NON_ORTHOGONAL_MESH,
                            "mesh",
                            "The mesh is " + MessageText.number(worst.value()) + "° from orthogonal near "
                                    + MessageText.place(worst.where(), false)
                                    + ", which costs accuracy and convergence.",
                            "Keep it under " + MessageText.number(MOST_NON_ORTHOGONALITY) + "°.")
                    .at(worst.where()));
        }
    }

    private static void checkCuts(Case spec, CutGrid mesh, CutCells cut, RunReport report) {
        Map<Integer, List<WallSegment>> wallsByShape = new HashMap<>();
        cut.walls()
                .forEach(wall -> wallsByShape
                        .computeIfAbsent(wall.face().shape(), _ -> new ArrayList<>())
                        .add(wall));
        for (int s = 0; s < spec.shapes().size(); s++) {
            checkShape(spec, mesh, s, wallsByShape.getOrDefault(s, List.of()), report);
        }
        for (Point place : cut.thickened()) {
            cut.nearestWall(place)
                    .filter(wall ->
                            !report.hasWarned("shapes." + wall.face().shape()) && !isAtCorner(spec, mesh, wall, place))
                    .ifPresent(wall -> {
                        int shape = wall.face().shape();
                        report.warn(
                                "shapes." + shape,
                                Problem.warning(
                                                ProblemCode.SHAPE_THICKENED,
                                                "shapes." + shape,
                                                "'"
                                                        + spec.shapes()
                                                                .get(shape)
                                                                .name() + "' is thinner than a cell near "
                                                        + MessageText.place(place, mesh.grid.isOneDimensional())
                                                        + ", so it was thickened to keep it from leaking.",
                                                "Refine the mesh there, or put the shape on a grid line.")
                                        .at(place));
                    });
        }
    }

    /** The tip of a stout shape may cut a cell in two, and filling the smaller part changes next to nothing. */
    private static boolean isAtCorner(Case spec, CutGrid mesh, WallSegment wall, Point place) {
        ShapeGeometry shape =
                new ShapeGeometry(spec.shapes().get(wall.face().shape()).outline(), mesh.grid);
        double cell = Math.sqrt(mesh.grid.volume(wall.cell()));
        return shape.distanceToPartThickerThan(cell, place) < CORNER_CELLS * cell;
    }

    private static void checkShape(Case spec, CutGrid mesh, int index, List<WallSegment> walls, RunReport report) {
        Preemption.point();
        String key = "shapes." + index;
        String name = "'" + spec.shapes().get(index).name() + "'";
        double area = mesh.drawing.areaInDomain(index);
        if (area == 0) {
            report.warn(Problem.warning(
                    ProblemCode.SHAPE_OUTSIDE,
                    key,
                    name + " lies outside the domain and has no effect.",
                    "Move or delete it."));
            return;
        }
        if (!spec.shapes().get(index).overrides().isEmpty() && mesh.drawing.isThinAndSlanted(index)) {
            report.warn(
                    key,
                    Problem.warning(
                            ProblemCode.THIN_CONDUCTOR,
                            key,
                            name
                                    + " is thinner than two cells and slants across the grid, so how it conducts is only approximate.",
                            "Refine the mesh around it, or use type: triangles."));
        }
        long cellsAround = walls.stream().mapToInt(WallSegment::cell).distinct().count();
        if (walls.isEmpty() || mesh.grid.isOneDimensional()) {
            return;
        }
        Point place = walls.getFirst().face().point();
        double length = walls.stream().mapToDouble(WallSegment::length).sum();
        double cell = mesh.grid.size(walls.getFirst().cell());
        boolean tiny = cellsAround < FEWEST_CELLS_AROUND
                && area < 2 * mesh.grid.volume(walls.getFirst().cell());
        if (tiny || 2 * area < LEAST_THICKNESS * length * cell) {
            boolean isSmall = tiny || new ShapeGeometry(spec.shapes().get(index).outline(), mesh.grid).isCompact();
            report.warn(
                    key,
                    Problem.warning(
                                    ProblemCode.SHAPE_UNRESOLVED,
                                    key,
                                    name + " is " + (isSmall ? "too small for the mesh" : "thinner than a cell")
                                            + ", so its effect is only approximate"
                                            + (tiny
                                                    ? ", and a flow may not feel it at all."
                                                    : "; nothing leaks through it."),
                                    "Refine the mesh around it, to at least four cells across.")
                            .at(place));
        }
    }

    private static void checkConditionsAct(Case spec, CellMesh mesh, RunReport report) {
        BoundaryMap map = new BoundaryMap(spec);
        for (int entry = 0; entry < spec.boundaries().size(); entry++) {
            Boundary boundary = spec.boundaries().get(entry);
            int surface = map.surfaceNamed(boundary.at());
            boolean acts = mesh.cells.boundary.stream()
                            .anyMatch(face -> face.surface() == surface
                                    && (!face.isOnSide() || boundary.span().contains(face.alongSide())))
                    || spec.shapes().stream()
                            .anyMatch(shape -> shape.name().equals(boundary.at()) && shape.role() == Shape.Role.SOLID);
            if (spec.mesh().fitting() instanceof MeshSpec.Imported) {
                MeshFileChecks.checkCondition(spec, mesh, entry, acts, report);
            } else if (!acts && (boundary.flow() != null || !boundary.scalars().isEmpty())) {
                report.warn(Problem.warning(
                        ProblemCode.BOUNDARY_COVERED,
                        "boundaries." + entry,
                        "The condition on '" + boundary.at() + "' acts nowhere, as shapes hide all of it"
                                + (spec.domain().periodic().isEmpty() ? "." : " or it is periodic."),
                        "Move the shapes, or put the condition on the shape that covers it."));
            }
        }
    }
}
