package eddyline.solver.monitor;

import eddyline.mesh.CellMesh;
import eddyline.mesh.geometry.ShapeGeometry;
import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.RunReport;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Warns of a force or flux that is taken on a surface which other shapes cover, and so counts only the rest of it. */
final class MeasureChecks {
    /** The covered share at which to warn. It is lower for a force, as pressure on part of a body does not cancel. */
    private static final double NOTABLE_FOR_FORCE = 0.02;

    private static final double NOTABLE_FOR_FLUX = 0.1;
    /** The covered share that counts as all of a surface. */
    private static final double ALL = 0.999;

    private final Case spec;
    private final CellMesh mesh;
    private final RunReport report;
    private final BoundaryMap map;

    private MeasureChecks(EquationSet equationSet) {
        spec = equationSet.spec;
        mesh = equationSet.mesh;
        report = equationSet.report;
        map = new BoundaryMap(spec);
    }

    static void check(EquationSet equationSet) {
        MeasureChecks checks = new MeasureChecks(equationSet);
        for (Measure measure : equationSet.spec.measures()) {
            if (measure.quantity() instanceof Measure.ForceOn force) {
                checks.check(measure, force.boundary(), true);
            } else if (measure.quantity() instanceof Measure.FluxThrough flux) {
                checks.check(measure, flux.boundary(), false);
            }
        }
    }

    private void check(Measure measure, String name, boolean isForce) {
        List<Shape> shapes = spec.shapes();
        int measured = IntStream.range(0, shapes.size())
                .filter(s -> shapes.get(s).name().equals(name) && isDrawn(s))
                .findFirst()
                .orElse(-1);
        if (measured < 0) {
            checkSide(measure, name, isForce);
            return;
        }
        Shape.Role role = shapes.get(measured).role();
        // Heat passes from one solid into the next, and a later solid replaces a wall that it covers.
        IntPredicate hides = s -> switch (shapes.get(s).role()) {
            case WALL -> isForce || role != Shape.Role.SOLID || s > measured;
            case SOLID -> isForce || (role == Shape.Role.WALL && s > measured && isInside(measured, s));
            case ZONE -> false;
        };
        List<Integer> others = IntStream.range(0, shapes.size())
                .filter(s -> s != measured && isDrawn(s) && hides.test(s))
                .boxed()
                .toList();
        if (others.isEmpty()) {
            return;
        }
        ShapeGeometry own = geometry(measured);
        List<String> covering = new ArrayList<>();
        double covered = 0;
        for (int other : others) {
            double share = own.shareCoveredBy(geometry(other));
            // Of two shapes with the same outline, the surface belongs to the later one.
            boolean isTwin = share > ALL && other < measured && isInside(other, measured);
            if (share > 1 - ALL && !isTwin) {
                covered += share;
                covering.add(shapes.get(other).name());
            }
        }
        if (covered > (isForce ? NOTABLE_FOR_FORCE : NOTABLE_FOR_FLUX)) {
            String by = covering.stream().limit(3).map(one -> "'" + one + "'").collect(Collectors.joining(" and "));
            warn(measure, name, isForce, by, covered);
        }
    }

    private void checkSide(Measure measure, String name, boolean isForce) {
        boolean hasWalls = IntStream.range(0, spec.shapes().size())
                .anyMatch(s -> isDrawn(s) && spec.shapes().get(s).role() == Shape.Role.WALL);
        boolean isSurface =
                spec.listedShapes().stream().anyMatch(shape -> shape.name().equals(name));
        if (hasWalls
                && !isSurface
                && spec.domain().periodic().isEmpty()
                && mesh.cells.boundary.stream().noneMatch(map.named(name))) {
            warn(measure, name, isForce, "a shape", 1);
        }
    }

    private void warn(Measure measure, String name, boolean isForce, String by, double share) {
        String what = isForce ? "force" : "flux";
        report.warn(Problem.warning(
                ProblemCode.SHAPE_COVERED,
                "measures." + measure.name(),
                "Measure '" + measure.name() + "' is taken on '" + name + "', and "
                        + (share > ALL
                                ? "all of that is covered by " + by + ", so no " + what + " reaches it."
                                : Math.round(100 * share) + "% of that is covered by " + by + ", so it is the " + what
                                        + " on the rest alone."),
                share > ALL
                        ? "Take it on the shape that covers it, or move that away."
                        : "For the whole body, add the " + what
                                + " on the other shapes, or draw them all as one polygon."));
    }

    private boolean isInside(int inner, int outer) {
        return geometry(inner).shareCoveredBy(geometry(outer)) > ALL;
    }

    private boolean isDrawn(int shape) {
        return !(spec.shapes().get(shape).outline() instanceof Shape.InMeshFile);
    }

    private ShapeGeometry geometry(int shape) {
        return new ShapeGeometry(spec.shapes().get(shape).outline(), mesh.grid);
    }
}
