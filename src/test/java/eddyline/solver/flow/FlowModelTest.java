package eddyline.solver.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.registry.FieldInfo;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import eddyline.web.editing.FieldLabels;
import eddyline.web.editing.Scene;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each model in {@code toys} is one file and one line in META-INF/services, and is held to an exact answer here. */
class FlowModelTest {
    private static final String CHANNEL = """
            domain: {x: [0, 1], y: [0, 1], periodic: [x]}
            mesh: {x: 4, y: 20}
            flow: {density: 2, viscosity: 1, force: [8, 0]}
            """;

    /** A single Fourier mode, which convection leaves alone. */
    private static final String VORTEX = """
            domain: {x: [0, pi], y: [0, pi]}
            mesh: {x: 16, y: 16}
            flow:
              density: 2
              viscosity: 0.1
              velocity: ["sin(x)*cos(y)", "-cos(x)*sin(y)"]
              toy_drag: {coefficient: 3}
            boundaries:
              - {at: left, type: symmetry}
              - {at: right, type: symmetry}
              - {at: bottom, type: symmetry}
              - {at: top, type: symmetry}
            time: {end: 0.5, step: 0.01}
            """;

    static Stream<String> steadyMethods() {
        return Stream.of("coupled", "simple", "simplec", "pseudo-transient", "piso", "projection", "smac")
                .flatMap(algorithm -> Stream.of("staggered", "collocated")
                        .map(arrangement ->
                                "numerics={algorithm: " + algorithm + ", arrangement: " + arrangement + "}"));
    }

    static Stream<String> transientMethods() {
        return Stream.concat(
                steadyMethods().filter(method -> !method.contains("pseudo")),
                Stream.of("numerics={algorithm: vorticity}"));
    }

    /** (μ + ρℓ²s)s = f·d gives the slope s at a distance d from the middle, and its integral the speed there. */
    @ParameterizedTest
    @MethodSource("steadyMethods")
    void anEddyViscosityFlattensAChannelFlow(String method) {
        Solved solved = Solved.run(CHANNEL, "flow.toy_eddies={length: 0.5}", method);

        assertThat(solved.at("u", 0.5, 0.5)).isCloseTo(7.0 / 12, withinPercentage(1));
        assertThat(solved.at("mut", 0.5, 0.25)).isCloseTo(0.5 * (Math.sqrt(5) - 1), withinPercentage(1));
    }

    @Test
    void anEddyViscosityActsOnTriangles() {
        Solved solved = Solved.run(CHANNEL, "flow.toy_eddies={length: 0.5}", "mesh={type: triangles, size: 0.06}");

        assertThat(solved.at("u", 0.5, 0.5)).isCloseTo(7.0 / 12, withinPercentage(1.5));
    }

    /** Brinkman's channel: u = (f/K)(1 − cosh(k(y − ½))/cosh(k/2)) with k² = K/μ. */
    @ParameterizedTest
    @MethodSource("steadyMethods")
    void aDragSlowsAChannelFlow(String method) {
        Solved solved = Solved.run(CHANNEL, "flow.toy_drag={coefficient: 16}", method);

        assertThat(solved.at("u", 0.5, 0.5)).isCloseTo(0.5 * (1 - 1 / Math.cosh(2)), withinPercentage(0.5));
    }

    /** The drag's rate is thousands of times that of diffusion across a cell. */
    @ParameterizedTest
    @CsvSource({"coupled, staggered", "coupled, collocated", "simplec, staggered", "simplec, collocated"})
    void aStiffDragGivesDarcysLaw(String algorithm, String arrangement) {
        Solved solved = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 10, y: 10}
                flow: {viscosity: 1, toy_drag: {coefficient: 1e6}}
                boundaries: [{at: left, type: inlet, velocity: [1, 0]}, {at: right, type: outlet}]
                """, "numerics={algorithm: " + algorithm + ", arrangement: " + arrangement + "}");

        assertThat(solved.at("p", 0.45, 0.5)).isCloseTo(0.55e6, withinPercentage(0.5));
    }

    @ParameterizedTest
    @MethodSource("transientMethods")
    void aDragDampsAVortexAndItsWorkIsAddedUp(String method) {
        Solved solved = Solved.run(VORTEX, method);

        double rate = (2 * 0.1 + 3) / 2;
        double decay = Math.exp(-0.5 * rate);
        double shape = Math.cos(0.5);
        assertThat(solved.at("u", Math.PI / 2, 0.5)).isCloseTo(shape * decay, withinPercentage(1.5));
        // The sum over the steps' ends is of first order, and falls short by the rate times the step.
        assertThat(solved.at("work", Math.PI / 2, 0.5))
                .isCloseTo(
                        3 * shape * shape * (1 - decay * decay) / (2 * rate) * (1 - rate * 0.01), withinPercentage(3));
    }

    /** Each wall bears half of the force, so c·U² = f/2 at the first node. */
    @ParameterizedTest
    @MethodSource("steadyMethods")
    void aWallTreatmentSetsTheShear(String method) {
        Solved solved = Solved.run(CHANNEL, "flow.toy_wall={friction: 16}", "flow.velocity=[1, 0]", method);

        assertThat(solved.cells("u")[0]).isCloseTo(0.5, within(1e-3));
    }

    /** −q″ = A sin πy and −μu″ = q. */
    @ParameterizedTest
    @MethodSource("steadyMethods")
    void aTransportedFieldDrivesTheFlow(String method) {
        Solved solved = Solved.run(CHANNEL, "flow.force=[0, 0]", "flow.toy_force={supply: 100}", method);

        assertThat(solved.at("q", 0.5, 0.5)).isCloseTo(100 / Math.pow(Math.PI, 2), withinPercentage(1));
        assertThat(solved.at("u", 0.5, 0.5)).isCloseTo(100 / Math.pow(Math.PI, 4), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "numerics={algorithm: projection}",
                "numerics={algorithm: coupled}",
                "numerics={algorithm: piso, arrangement: collocated}"
            })
    void aRestoredRunEndsOnTheSameBits(String method) {
        Case spec = Solved.parse(
                CHANNEL,
                "flow.toy_eddies={}",
                "flow.toy_drag={}",
                "flow.toy_force={}",
                "flow.toy_wall={}",
                "time={end: 0.11, step: 0.0005}",
                method);
        Simulation run = Simulations.start(spec);
        do {
            run.step();
        } while (!run.canSave() && run.status() == Status.RUNNING);
        Solved restored = Solved.finish(spec, Simulations.restore(spec, run.save()));
        Solved whole = Solved.finish(spec, run);

        assertThat(whole.at("work", 0.5, 0.5)).isPositive();
        for (String field : new String[] {"u", "mut", "work", "q"}) {
            assertThat(restored.cells(field)).as(field).containsExactly(whole.cells(field));
        }
    }

    @Test
    void aModelsFieldIsOfferedOnThePageAndToMeasures() {
        Solved solved =
                Solved.run(CHANNEL, "flow.toy_eddies={length: 0.5}", "measures={peak: {value: mut, at: [0.5, 0.25]}}");

        assertThat(FieldLabels.of(solved.problem()))
                .contains(new Scene.Field("mut", "Eddy viscosity μt", "Pa·s", true));
        assertThat(FieldInfo.of(solved.problem(), "mut").isSigned()).isFalse();
        assertThat(solved.measure("peak")).isCloseTo(0.5 * (Math.sqrt(5) - 1), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "flow.toy_drag={coefficient: -1} | title=a | negative",
                "flow.toy_drag={coeficient: 1} | title=a | Unknown key 'coeficient'",
                "flow.model=burgers | title=a | needs Navier-Stokes flow",
                "scalars={work: {conductivity: 1}} | title=a | that name is taken",
                "flow.toy_eddies={} | numerics={algorithm: vorticity} | needs a constant viscosity",
                "flow.toy_wall={} | numerics={algorithm: vorticity} | wall treatment",
                "flow.toy_force={} | shapes=[{role: solid, circle: {center: [1, 1], radius: 0.5}}] | with solids"
            })
    void whatCannotBeSolvedIsRefused(String first, String second, String cause) {
        assertThatThrownBy(() -> Solved.attempt(VORTEX, first, second))
                .isInstanceOf(CaseException.class)
                .hasMessageContaining(cause);
    }
}
