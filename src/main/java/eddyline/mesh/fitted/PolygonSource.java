package eddyline.mesh.fitted;

import eddyline.concurrent.Preemption;
import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.geometry.OutlinePolygon;
import eddyline.mesh.gmsh.GmshFile;
import eddyline.mesh.polygon.MappedGrid;
import eddyline.mesh.triangle.Triangulator;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.MeshSpec;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.model.VectorFormula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The polygons that a case asks for, and which of its shapes cover each. */
public final class PolygonSource {
    private static final int MOST_FRAME_CELLS = 1024;

    final PolygonMesh polygons;
    final Grid frame;
    /** The shapes that the mesh does not follow, so that their outlines are stair-stepped. */
    final List<Integer> stepped;

    private final List<Shape> shapes;
    private final List<List<Integer>> over = new ArrayList<>();

    PolygonSource(Case spec, PolygonMesh polygons) {
        shapes = spec.shapes();
        MeshSpec.Fitting fitting = Objects.requireNonNull(spec.mesh().fitting());
        this.polygons = polygons;
        frame = frameAround(polygons, spec.domain().axisymmetric());
        stepped = IntStream.range(0, fitting instanceof MeshSpec.Triangles ? 0 : shapes.size())
                .filter(s -> !(shapes.get(s).outline() instanceof Shape.InMeshFile))
                .boxed()
                .toList();
        List<OutlinePolygon> outlines = stepped.stream()
                .map(s -> new OutlinePolygon(shapes.get(s).outline(), frame))
                .toList();
        for (int cell = 0; cell < polygons.cells; cell++) {
            Preemption.point(cell);
            List<Integer> covering =
                    stepped.isEmpty() ? polygons.shapesOver(cell) : new ArrayList<>(polygons.shapesOver(cell));
            for (int k = 0; k < outlines.size(); k++) {
                if (outlines.get(k).contains(polygons.centreX[cell], polygons.centreY[cell])) {
                    covering.add(stepped.get(k));
                    covering.sort(null);
                }
            }
            over.add(covering);
        }
    }

    public static PolygonMesh polygonsOf(Case spec) {
        return switch (Objects.requireNonNull(spec.mesh().fitting())) {
            case MeshSpec.Mapped(VectorFormula map) ->
                MappedGrid.mesh(Grid.of(spec.domain(), spec.mesh()), map, spec.boundaries());
            case MeshSpec.Triangles asked -> Triangulator.mesh(spec.domain(), spec.shapes(), spec.boundaries(), asked);
            case MeshSpec.Imported imported -> ((GmshFile) imported.file()).mesh(spec);
        };
    }

    private static Grid frameAround(PolygonMesh polygons, boolean axisymmetric) {
        DoubleSummaryStatistics x = Arrays.stream(polygons.x).summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(polygons.y).summaryStatistics();
        if (axisymmetric && y.getMin() < -1e-9 * y.getMax()) {
            throw new CaseException(Problem.error(
                    ProblemCode.MESH_BELOW_AXIS,
                    "domain.axisymmetric",
                    "The mesh reaches below the axis, where y, the radius, would be negative.",
                    "Mesh only the half with y ≥ 0."));
        }
        double[] areas = polygons.area.clone();
        Arrays.sort(areas);
        double size = Math.sqrt(areas[areas.length / 4]);
        return new Grid(uniform(x, size), uniform(y, size), false, axisymmetric);
    }

    private static Axis uniform(DoubleSummaryStatistics range, double size) {
        int cells = Math.clamp(Math.round((range.getMax() - range.getMin()) / size), 4, MOST_FRAME_CELLS);
        return Axis.of(
                range.getMin(), List.of(new MeshSpec.Zone(range.getMax(), cells, MeshSpec.Cluster.NONE, 0)), false);
    }

    /** In ascending order. */
    List<Integer> shapesOver(int cell) {
        return over.get(cell);
    }

    /** By cell, the shape that takes it out of the mesh, or -1. */
    int[] blockers(boolean solidsBlock) {
        int[] blocker = new int[polygons.cells];
        for (int cell = 0; cell < blocker.length; cell++) {
            blocker[cell] = -1;
            for (int shape : over.get(cell)) {
                Shape.Role role = shapes.get(shape).role();
                if (role != Shape.Role.ZONE) {
                    blocker[cell] = role == Shape.Role.WALL || solidsBlock ? shape : -1;
                }
            }
        }
        return blocker;
    }
}
