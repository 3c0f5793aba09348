package eddyline.solver.system;

import eddyline.formula.Formula;
import eddyline.linear.ParallelLoops;
import eddyline.mesh.ControlVolumes;
import eddyline.model.CaseException;
import eddyline.model.Direction;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.VectorFormula;
import eddyline.result.Snapshot;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.NeumannNullSpace;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.scalar.UniformStart;
import eddyline.solver.setup.MessageText;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sets the values that a run starts from: the case's initial ones, or an earlier run's wherever it has any. */
public final class InitialState {
    /** How far an earlier run's values are continued into space that a shape used to cover. */
    private static final int EXTRAPOLATED_NODES = 3;

    private InitialState() {}

    /** Leaves the rates evaluated. */
    public static void set(EquationSet equationSet, @Nullable Snapshot earlier, double time) {
        startScalars(equationSet);
        IncompressibleFlow flow = equationSet.flow;
        for (int d = 0; flow != null && d < Direction.COUNT; d++) {
            VectorFormula initial =
                    Objects.requireNonNull(equationSet.spec.flow()).velocity();
            setVelocity(flow.components().get(d), initial.along(Direction.ALL.get(d)));
        }
        if (earlier != null) {
            copy(earlier, equationSet);
        }
        if (flow != null) {
            settleFlow(equationSet, flow, time);
        }
        if (equationSet.numerics.needsCutCellInertia() && !equationSet.cellEquations.isEmpty()) {
            equationSet.evaluate(time);
            equationSet.cellEquations.forEach(ScalarEquation::addCutCellInertia);
        }
        equationSet.evaluateAfresh(time);
        if (equationSet.numerics.isSteady) {
            equationSet.cellEquations.forEach(equation -> findLevel(equation, equationSet));
            if (equationSet.cellEquations.stream().anyMatch(equation -> equation.level() != null)) {
                equationSet.evaluateAfresh(time);
            }
        }
    }

    private static void startScalars(EquationSet equationSet) {
        for (ScalarEquation equation : equationSet.cellEquations) {
            equation.properties.start(equationSet.mesh, equation.transport().value);
        }
        for (ScalarEquation scalar : equationSet.scalars) {
            if (equationSet.numerics.isSteady && scalar.properties.initial().isZero()) {
                startAtBoundaryMean(scalar);
            }
        }
    }

    /** A steady answer does not depend on the start, and 0 is a poor one in kelvin. */
    private static void startAtBoundaryMean(ScalarEquation scalar) {
        double typical = scalar.boundary.typicalValue();
        if (!(Math.abs(typical) > 0) && !scalar.boundary.hasDirichletFace()) {
            typical = UniformStart.level(scalar);
        }
        Arrays.fill(scalar.transport().value, Double.isFinite(typical) ? typical : 0);
    }

    private static void setVelocity(TransportEquation component, Formula initial) {
        if (initial.isZero()) {
            return;
        }
        ControlVolumes volumes = component.transport().volumes;
        double[] velocity = component.transport().value;
        initial.evaluator().bind("x", volumes.x()).bind("y", volumes.y()).evaluate(0, volumes.size, velocity);
        for (int node = 0; node < volumes.size; node++) {
            if (volumes.volume[node] == 0 || !component.isInFluid(node)) {
                velocity[node] = 0;
            } else if (!Double.isFinite(velocity[node])) {
                throw new CaseException(Problem.error(
                                ProblemCode.NOT_FINITE,
                                "flow.velocity",
                                "The initial velocity is " + MessageText.number(velocity[node]) + " at "
                                        + MessageText.place(volumes.point(node), false) + ".",
                                "Write its formulas so that they stay finite.")
                        .at(volumes.point(node)));
            }
        }
    }

    /** Evaluates a steady case at another grid's fields, with no trace of its own earlier values. */
    public static void evaluateAtFields(Snapshot fields, EquationSet equationSet) {
        IncompressibleFlow flow = Objects.requireNonNull(equationSet.flow);
        for (TransportEquation component : flow.components()) {
            Transport transport = component.transport();
            Arrays.setAll(
                    transport.value,
                    node -> node < transport.volumes.size && transport.volumes.volume[node] == 0
                            ? transport.value[node]
                            : 0);
        }
        Arrays.fill(flow.pressure, 0);
        startScalars(equationSet);
        copy(fields, equationSet);
        equationSet.evaluateAfresh(0);
    }

    /** Interpolates the fields that both runs have onto this one's nodes. */
    public static void copy(Snapshot earlier, EquationSet equationSet) {
        IncompressibleFlow flow = equationSet.flow;
        if (flow != null) {
            ParallelLoops.each(2, flow.pressure.length, d -> {
                TransportEquation component = flow.components().get(d);
                copy(earlier, component.name(), component.transport().volumes, component.transport().value, 0);
            });
            copy(earlier, "p", flow.mesh.cells, flow.pressure, flow.boundary.level);
            flow.fluid.modelFields.forEach((name, field) -> copy(earlier, name, flow.mesh.cells, field, 0));
        }
        for (ScalarEquation equation : equationSet.cellEquations) {
            copy(earlier, equation.name(), equationSet.mesh.cells, equation.transport().value, 0);
        }
    }

    private static void copy(Snapshot earlier, String field, ControlVolumes volumes, double[] value, double level) {
        if (!earlier.fieldNames().contains(field)) {
            return;
        }
        double[] sampled;
        if (volumes.lattice == null) {
            sampled = new double[volumes.size];
            Arrays.setAll(sampled, node -> earlier.at(field, volumes.point(node)));
        } else {
            sampled = earlier.sample(field, volumes.lines(Direction.X), volumes.lines(Direction.Y));
            fillGaps(sampled, volumes.lattice.nx);
        }
        for (int node = 0; node < volumes.size; node++) {
            if (volumes.volume[node] > 0 && Double.isFinite(sampled[node])) {
                value[node] = sampled[node] - level;
            }
        }
    }

    /** Continues the values a few nodes into space that a shape used to cover. */
    private static void fillGaps(double[] sampled, int nx) {
        for (int pass = 0; pass < EXTRAPOLATED_NODES; pass++) {
            double[] known = sampled.clone();
            for (int node = 0; node < known.length; node++) {
                for (int side = 0; side < 4 && Double.isNaN(sampled[node]); side++) {
                    int next = node + (side < 2 ? 1 : nx) * (side % 2 * 2 - 1);
                    boolean beside = next >= 0 && next < known.length && (side >= 2 || next / nx == node / nx);
                    sampled[node] = beside ? known[next] : Double.NaN;
                }
            }
        }
    }

    private static void settleFlow(EquationSet equationSet, IncompressibleFlow flow, double time) {
        // Inlets that will be out of balance are refused now rather than then.
        Arrays.stream(equationSet.scales.times).forEach(flow.boundary::update);
        flow.imposeBoundary(time);
        Objects.requireNonNull(equationSet.velocityModel).start(time, equationSet.numerics);
    }

    private static void findLevel(ScalarEquation equation, EquationSet equationSet) {
        NullSpaceSurvey survey = new NullSpaceSurvey(equation, equationSet);
        equation.determineLevel(survey::find);
        NeumannNullSpace level = equation.level();
        boolean dependsOnOthers = equationSet.spec.scalars().stream()
                .map(Scalar::name)
                .anyMatch(other -> equation.properties.source().uses(other) || equation.boundary.uses(other));
        if (level != null && !dependsOnOthers) {
            survey.check(level);
        }
    }
}
