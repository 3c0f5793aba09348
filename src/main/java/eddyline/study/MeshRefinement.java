package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Direction;
import eddyline.model.MeshSpec;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refines and coarsens the mesh of a case. Nothing else in this package knows what kinds of mesh there are. */
final class MeshRefinement {
    /** Fewer cells than this cannot be halved twice. */
    private static final int FEWEST_CELLS = 4;
    /** A direction with fewer cells is left out of the cell size, since rounding distorts its refinement ratios. */
    private static final int FEWEST_CELLS_FOR_SIZE = 8;

    /** Two grids are similar if their zones' refinement ratios differ by no more than this factor. */
    private static final double RATIO_SLACK = 1.15;

    private MeshRefinement() {}

    /** The case with so many times the cells in each direction, as nearly as whole numbers allow. */
    static CaseDocument refined(CaseDocument document, double factor) {
        if (factor == 1) {
            return document;
        }
        MeshSpec mesh = document.toCase().mesh();
        if (mesh.fitting() instanceof MeshSpec.Imported) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "mesh.file",
                    "A mesh from a file cannot be made finer or coarser here.",
                    "Make the meshes in Gmsh, and compare them with sweep --vary mesh.file=A,B,C."));
        }
        if (mesh.fitting() instanceof MeshSpec.Triangles triangles) {
            // Scaling the sizes that are written would leave the automatic ones, on circles and in gaps, as they are.
            return document.set("mesh.coarseness", Double.toString(triangles.coarseness() / factor));
        }
        CaseDocument edited = document.set("mesh.x", yaml(mesh.x(), factor));
        return mesh.y().isEmpty() ? edited : edited.set("mesh.y", yaml(mesh.y(), factor));
    }

    private static String yaml(List<MeshSpec.Zone> zones, double factor) {
        List<String> items = new ArrayList<>();
        for (MeshSpec.Zone zone : zones) {
            String cells = Long.toString(Math.max(1, Math.round(zone.cells() * factor)));
            String end = items.size() == zones.size() - 1 ? "" : "to: " + zone.to() + ", ";
            String cluster = zone.cluster() == MeshSpec.Cluster.NONE
                    ? ""
                    : ", cluster: " + zone.cluster().name().toLowerCase(Locale.ROOT) + ", strength: " + zone.strength();
            items.add(zones.size() == 1 && cluster.isEmpty() ? cells : "{" + end + "cells: " + cells + cluster + "}");
        }
        return items.size() == 1 ? items.getFirst() : "[" + String.join(", ", items) + "]";
    }

    /** Throws a {@link CaseException} unless two coarser grids can be made. */
    static void requireRoomToCoarsen(Case spec) {
        List<MeshSpec.Zone> most = directions(spec).stream()
                .max(Comparator.comparingLong(MeshRefinement::cells))
                .orElseThrow();
        if (most.stream().allMatch(zone -> zone.cells() < FEWEST_CELLS)) {
            throw new CaseException(Problem.error(
                    ProblemCode.MESH_TOO_COARSE_TO_STUDY,
                    "mesh",
                    "A grid study halves the mesh twice, and this one is too coarse for that.",
                    "Give it at least " + FEWEST_CELLS + " cells in a direction; 32 or more give a useful band."));
        }
    }

    /**
     * The representative cell size of each run, the last being the finest. For triangles it comes from the actual cell
     * count, and for a grid from the geometric mean over the directions that have enough cells.
     */
    static List<Double> cellSizes(List<Trial> trials) {
        Case finest = trials.getLast().spec();
        boolean areCounted = trials.stream().allMatch(trial -> trial.summary() != null);
        return trials.stream()
                .map(trial -> {
                    Case spec = trial.spec();
                    if (!(spec.mesh().fitting() instanceof MeshSpec.Triangles triangles)) {
                        return cellSize(spec, finest);
                    }
                    return areCounted
                            ? Math.sqrt(area(spec)
                                    / Objects.requireNonNull(trial.summary()).cells())
                            : triangles.size() * triangles.coarseness();
                })
                .toList();
    }

    private static double cellSize(Case spec, Case finest) {
        long most = directions(finest).stream()
                .mapToLong(MeshRefinement::cells)
                .max()
                .orElseThrow();
        return Math.exp(IntStream.range(0, directions(finest).size())
                .filter(d -> cells(directions(finest).get(d)) >= Math.min(most, FEWEST_CELLS_FOR_SIZE))
                .mapToDouble(
                        d -> Math.log(spec.domain().along(Direction.ALL.get(d)).length()
                                / cells(directions(spec).get(d))))
                .average()
                .orElseThrow());
    }

    private static double area(Case spec) {
        return spec.domain().x().length() * spec.domain().along(Direction.Y).length();
    }

    /** The side of a cell of the mean size. */
    static double meanCellSize(Case spec, Snapshot fields) {
        return fields.polygons()
                .map(mesh -> Math.sqrt(Arrays.stream(mesh.area).average().orElseThrow()))
                .orElseGet(() -> cellSize(spec, spec));
    }

    /** Whether every zone is coarser by nearly the same ratio, as Richardson's extrapolation assumes. */
    static boolean areSimilar(Case coarse, Case fine) {
        List<MeshSpec.Zone> few =
                directions(coarse).stream().flatMap(List::stream).toList();
        List<MeshSpec.Zone> many =
                directions(fine).stream().flatMap(List::stream).toList();
        DoubleSummaryStatistics ratios = IntStream.range(0, few.size())
                .filter(zone -> many.get(zone).cells() > 1)
                .mapToDouble(
                        zone -> (double) many.get(zone).cells() / few.get(zone).cells())
                .summaryStatistics();
        return ratios.getMax() <= RATIO_SLACK * ratios.getMin();
    }

    /** Such as "64 × 32 cells". */
    static String describe(Case spec) {
        if (spec.mesh().fitting() instanceof MeshSpec.Triangles triangles) {
            return "triangles of " + Decimals.show(triangles.size() * triangles.coarseness(), 3);
        }
        return directions(spec).stream()
                .map(zones -> Long.toString(cells(zones)))
                .collect(Collectors.joining(" × ", "", cells(spec) == 1 ? " cell" : " cells"));
    }

    /** The number of cells; for triangles, only a rough estimate. */
    static long cells(Case spec) {
        if (spec.mesh().fitting() instanceof MeshSpec.Triangles triangles) {
            return (long) Math.ceil(2 * area(spec) / Math.pow(triangles.size() * triangles.coarseness(), 2));
        }
        return directions(spec).stream().mapToLong(MeshRefinement::cells).reduce(1, (a, b) -> a * b);
    }

    private static List<List<MeshSpec.Zone>> directions(Case spec) {
        MeshSpec mesh = spec.mesh();
        return mesh.y().isEmpty() ? List.of(mesh.x()) : List.of(mesh.x(), mesh.y());
    }

    private static long cells(List<MeshSpec.Zone> zones) {
        return zones.stream().mapToLong(MeshSpec.Zone::cells).sum();
    }
}
