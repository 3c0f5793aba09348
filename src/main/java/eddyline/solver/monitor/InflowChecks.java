package eddyline.solver.monitor;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Decimals;
import eddyline.model.Fix;
import eddyline.model.Flow;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.VectorFormula;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.system.EquationSet;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Warns where fluid enters with no boundary value for a scalar, which then copies the value inside. */
final class InflowChecks {
    /** As a share of the total inflow: less is not worth a warning. */
    private static final double NOTABLE_SHARE = 0.01;

    /** As a share of the flow's speed: a smaller normal velocity is the round-off of a tangential one. */
    private static final double LEAST_SPEED = 1e-6;

    private InflowChecks() {}

    /** Checks the given velocities, and the opening with the highest pressure if nothing else drives the flow. */
    static void beforeRun(EquationSet equationSet) {
        Flow flow = equationSet.spec.flow();
        if (flow == null || flow.model() == Flow.Model.BURGERS || equationSet.scalars.isEmpty()) {
            return;
        }
        BoundaryMap map = new BoundaryMap(equationSet.spec);
        ControlVolumes cells = equationSet.mesh.cells;
        CharacteristicScales scales = equationSet.scales;
        double[] inflow = new double[cells.boundary.size()];
        for (int b = 0; b < inflow.length; b++) {
            BoundaryFace face = cells.boundary.get(b);
            Boundary.FlowCondition condition = map.flow(face);
            boolean isPrescribed = flow.model() == Flow.Model.PRESCRIBED;
            boolean crosses = isPrescribed
                    ? face.isOnSide()
                            || equationSet.spec.shapes().get(face.shape()).outline() instanceof Shape.InMeshFile
                    : condition.type() == Boundary.Type.INLET;
            if (crosses) {
                double speed = inwardSpeed(isPrescribed ? flow.velocity() : condition.velocity(), face, scales);
                inflow[b] = speed > LEAST_SPEED * scales.speed
                        ? speed * equationSet.mesh.flowArea[cells.interiorFaces + b]
                        : 0;
            }
        }
        boolean isDrivenByPressure = equationSet.flow != null
                && !equationSet.flow.fluid.hasForce()
                && Arrays.stream(inflow).sum() == 0;
        check(equationSet, cells.boundary, isDrivenByPressure ? atHighestPressure(equationSet, map) : b -> inflow[b]);
    }

    private static double inwardSpeed(VectorFormula velocity, BoundaryFace face, CharacteristicScales scales) {
        return Arrays.stream(CharacteristicScales.usesTime(velocity) ? scales.times : new double[] {0})
                .map(time -> -face.normalX() * scales.evaluate(velocity.x(), face.point(), time)
                        - face.normalY() * scales.evaluate(velocity.y(), face.point(), time))
                .max()
                .orElse(0);
    }

    private static IntToDoubleFunction atHighestPressure(EquationSet equationSet, BoundaryMap map) {
        double[] pressure = equationSet.mesh.cells.boundary.stream()
                .mapToDouble(face -> map.flow(face).type().isOpen()
                        ? equationSet.scales.evaluate(map.flow(face).pressure(), face.point(), 0)
                        : Double.NaN)
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(pressure).filter(Double::isFinite).summaryStatistics();
        return b -> pressure[b] == range.getMax() && range.getMax() > range.getMin() ? 1 : 0;
    }

    /** Checks the open boundaries. An outlet with net outflow is left to the warning about backflow. */
    static void afterRun(EquationSet equationSet) {
        IncompressibleFlow flow = equationSet.flow;
        if (flow == null
                || equationSet.scalars.isEmpty()
                || flow.largestSpeed() <= LEAST_SPEED * equationSet.scales.speed) {
            return;
        }
        List<BoundaryFace> faces = flow.mesh.cells.boundary;
        Map<String, Double> net = new LinkedHashMap<>();
        IntStream.range(0, faces.size())
                .forEach(b -> net.merge(flow.boundary.map.flowKey(faces.get(b)), flow.outflow(b), Double::sum));
        check(equationSet, faces, b -> {
            boolean isBackflow = flow.boundary.type(b) == Boundary.Type.OUTLET
                    && net.getOrDefault(flow.boundary.map.flowKey(faces.get(b)), 0.0) >= 0;
            double area = flow.mesh.flowArea[flow.mesh.cells.interiorFaces + b];
            return isBackflow || -flow.outflow(b) <= NOTABLE_SHARE * flow.largestSpeed() * area ? 0 : -flow.outflow(b);
        });
    }

    private static void check(EquationSet equationSet, List<BoundaryFace> faces, IntToDoubleFunction inflow) {
        BoundaryMap map = new BoundaryMap(equationSet.spec);
        double[] entering = IntStream.range(0, faces.size()).mapToDouble(inflow).toArray();
        double least = NOTABLE_SHARE * Arrays.stream(entering).sum();
        for (Scalar scalar : equationSet.spec.scalars()) {
            Map<String, Double> byPlace = new LinkedHashMap<>();
            for (int b = 0; b < entering.length; b++) {
                BoundaryFace face = faces.get(b);
                if (entering[b] > 0 && map.scalar(face, scalar.name()) == null) {
                    String place = map.describe(face);
                    if (byPlace.merge(place, entering[b], Double::sum) > least) {
                        equationSet.report.warn(
                                "inflow of " + scalar.name() + " at " + place, warning(scalar, face, map));
                    }
                }
            }
        }
    }

    private static Problem warning(Scalar scalar, BoundaryFace face, BoundaryMap map) {
        String name = scalar.name();
        String entry = map.flowKey(face);
        Formula initial = Objects.requireNonNull(scalar.properties().get(Scalar.Property.INITIAL));
        boolean hasEntry = !entry.equals("boundaries");
        String value = initial.isConstant() ? Decimals.show(initial.constantValue(), 15) : "0";
        Fix fix = Fix.labelled("Let it enter at " + name + " = " + value)
                .set(entry + "." + name, "{value: " + value + "}");
        return Problem.warning(
                        ProblemCode.INFLOW_WITHOUT_VALUE,
                        hasEntry ? entry + "." + name : entry,
                        "Fluid enters through " + map.describe(face) + " with no value for " + name
                                + ", so it takes whatever " + name + " is just inside, and not the initial value.",
                        "Give it one, as in " + name + ": {value: " + value + "}, or write " + name
                                + ": {gradient: 0} if this is meant.")
                .fixedBy(hasEntry && initial.isConstant() ? fix : null)
                .at(face.point());
    }
}
