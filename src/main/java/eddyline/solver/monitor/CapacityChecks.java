package eddyline.solver.monitor;

import eddyline.formula.Formula;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Fix;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.VectorFormula;
import eddyline.result.Snapshot;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import java.util.function.UnaryOperator;

/**
 * Warns where the capacity changes along a streamline. The flow carries capacity × scalar, so the scalar then changes
 * with no source. Layers parallel to the stream do no harm, and nor does a capacity that depends on a scalar.
 */
final class CapacityChecks {
    /** The flow crosses a change in capacity if the cosine between their directions is above this. */
    private static final double CROSSING = 0.3;

    /** A relative change in the capacity, or a share of the flow's speed, that is too small to matter. */
    private static final double SLIGHT = 0.01;
    /** As a share of the characteristic speed: a slower fluid is at rest. */
    private static final double LEAST_SPEED = 1e-6;

    private final EquationSet equationSet;
    private final UnaryOperator<Point> velocity;
    private final double speed;

    private CapacityChecks(EquationSet equationSet, UnaryOperator<Point> velocity, double speed) {
        this.equationSet = equationSet;
        this.velocity = velocity;
        this.speed = speed;
    }

    /** Checks with the prescribed velocity, or else as if the first inlet's velocity held everywhere. */
    static void beforeRun(EquationSet equationSet) {
        Flow flow = equationSet.spec.flow();
        if (flow == null || equationSet.scalars.stream().allMatch(ScalarEquation::hasUniformCapacity)) {
            return;
        }
        CharacteristicScales scales = equationSet.scales;
        if (flow.model() == Flow.Model.PRESCRIBED) {
            new CapacityChecks(equationSet, place -> at(flow.velocity(), place, scales), scales.speed).check();
            return;
        }
        BoundaryMap map = new BoundaryMap(equationSet.spec);
        equationSet.mesh.cells.boundary.stream()
                .filter(face -> map.flow(face).type() == Boundary.Type.INLET)
                .map(face -> at(map.flow(face).velocity(), face.point(), scales))
                .findFirst()
                .ifPresent(inflow -> new CapacityChecks(equationSet, _ -> inflow, 0).check());
    }

    static void afterRun(EquationSet equationSet, Snapshot fields) {
        IncompressibleFlow flow = equationSet.flow;
        if (flow != null && flow.largestSpeed() > LEAST_SPEED * equationSet.scales.speed) {
            new CapacityChecks(
                            equationSet,
                            place -> new Point(fields.at("u", place), fields.at("v", place)),
                            flow.largestSpeed())
                    .check();
        }
    }

    private static Point at(VectorFormula vector, Point place, CharacteristicScales scales) {
        double time = scales.times[scales.times.length - 1];
        return new Point(scales.evaluate(vector.x(), place, time), scales.evaluate(vector.y(), place, time));
    }

    private void check() {
        for (ScalarEquation scalar : equationSet.scalars) {
            if (!scalar.hasUniformCapacity()) {
                checkFaces(scalar.name(), scalar.properties.fluidCapacity());
            }
        }
    }

    private void checkFaces(String name, CellProperty capacity) {
        ControlVolumes cells = equationSet.mesh.cells;
        for (int f = 0; f < cells.interiorFaces; f++) {
            int first = capacity.materials.atCentre(cells.owner[f]);
            int second = capacity.materials.atCentre(cells.neighbour[f]);
            Formula formula = capacity.formula(first);
            if (equationSet.mesh.flowArea[f] == 0 || (first == second && !formula.uses("x") && !formula.uses("y"))) {
                continue;
            }
            Point place = equationSet.mesh.flowMidpoint(f);
            boolean isCrossed = first == second
                    ? changesAlongStream(formula, cells.point(cells.owner[f]), cells.point(cells.neighbour[f]), f)
                    : differ(valueOf(formula, place), valueOf(capacity.formula(second), place), SLIGHT)
                            && crosses(equationSet.mesh.normal(f), place);
            if (isCrossed) {
                int material = Math.max(first, second);
                equationSet.report.warn(
                        "capacity of " + name, warning(name, capacity.key(material), first != second, place));
                return;
            }
        }
    }

    /** Compares with the capacity one cell downstream, which finds a jump as well as a gradient. */
    private boolean changesAlongStream(Formula capacity, Point from, Point to, int face) {
        Point place = equationSet.mesh.flowMidpoint(face);
        double step = Math.abs(equationSet.mesh.cells.distance[face]);
        double change = Math.abs(valueOf(capacity, from) - valueOf(capacity, to));
        if (!differ(valueOf(capacity, from), valueOf(capacity, to), SLIGHT * step / equationSet.scales.length)) {
            return false;
        }
        Point flow = velocity.apply(place);
        double size = flow.length();
        Point ahead = from.plus(step / size, flow);
        return size > SLIGHT * speed
                && Math.abs(valueOf(capacity, ahead) - valueOf(capacity, from)) > CROSSING * change;
    }

    private boolean crosses(Point normal, Point place) {
        Point flow = velocity.apply(place);
        double size = flow.length();
        return size > SLIGHT * speed && Math.abs(flow.dot(normal)) > CROSSING * size;
    }

    private static boolean differ(double a, double b, double share) {
        return Math.abs(a - b) > share * Math.max(a, b);
    }

    private double valueOf(Formula formula, Point place) {
        return equationSet.scales.evaluate(formula, place, 0);
    }

    private Problem warning(String name, String key, boolean isAtZone, Point place) {
        return Problem.warning(
                        ProblemCode.CAPACITY_CHANGES_ALONG_STREAM,
                        key,
                        "The capacity of " + name + " changes along the stream near "
                                + MessageText.place(place, equationSet.mesh.grid.isOneDimensional())
                                + ". The flow carries capacity × " + name + ", so " + name
                                + " changes there with no source.",
                        "Give the fluid one capacity; for a body that stores heat, use role: solid.")
                .fixedBy(isAtZone ? Fix.labelled("Remove this capacity").remove(key) : null)
                .at(place);
    }
}
