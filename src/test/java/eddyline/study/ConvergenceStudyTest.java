package eddyline.study;

import static eddyline.study.StudyFixture.document;
import static eddyline.study.StudyFixture.estimate;
import static eddyline.study.StudyFixture.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.CaseDocument;
import eddyline.solver.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvergenceStudyTest {
    /** The mean is 2/π · exp(−π²t) exactly. */
    private static final String DECAY = """
            domain: {x: [0, 1]}
            mesh: {x: 32}
            scalars: {T: {conductivity: 1, initial: sin(pi*x)}}
            boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 0}}]
            time: {end: 0.1}
            measures: {mean: {mean: T}}
            """;

    private static final double DECAYED = 2 / Math.PI * Math.exp(-0.1 * Math.PI * Math.PI);

    private static CaseDocument fin(String mesh) {
        return document(Solved.shipped("fin"), "mesh.x=" + mesh, "measures={heat: {flux: T, boundary: left}}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"90", "101", "[{to: 0.3, cells: 40, cluster: start, strength: 1}, {cells: 24}]"})
    void countsThatDoNotHalveKeepTheOrder(String mesh) {
        Estimate heat = estimate(study("grid", fin(mesh)), "heat");
        assertThat(heat.order()).isCloseTo(2, within(0.05));
        assertThat(heat.extrapolated()).isCloseTo(400 * Math.tanh(5), within(0.05 * heat.band()));
    }

    @Test
    void aDirectionOfFewCellsDoesNotDistortTheOrder() {
        ConvergenceFindings found = study(
                "grid", fin("80").remove("numerics").set("domain.y", "[0, 1]").set("mesh.y", "3"));
        assertThat(estimate(found, "heat").order()).isCloseTo(2, within(0.05));
        assertThat(found.notes()).anyMatch(note -> note.contains("not quite alike"));
    }

    @Test
    void theLastInstantOfAnOscillationGetsAdviceToAverage() {
        ConvergenceFindings found = study("grid", document("""
                domain: {x: [0, 2*pi], y: [0, 2*pi], periodic: [x, y]}
                mesh: {x: 16, y: 16}
                flow: {viscosity: 1e-4, velocity: [1, 0.1*sin(x)]}
                time: {end: 100}
                measures: {wave: {value: v, at: [1, 1]}}
                """, "numerics.convection=central"));
        assertThat(estimate(found, "wave").isTrusted()).isFalse();
        assertThat(found.notes()).anyMatch(note -> note.contains("'wave' is taken at the last instant"));
    }

    @Test
    void whatEveryGridGetsRightIsCalledExactEvenIfItIsZero() {
        ConvergenceFindings found = study(
                "grid",
                document(
                        Solved.shipped("gravity-channel"),
                        "measures={shear: {force: x, boundary: top}, across: {max: abs(v)}}"));
        assertThat(found.estimates()).allMatch(one -> one.trend() == Estimate.Trend.EXACT && one.isTrusted());
        assertThat(estimate(found, "shear").extrapolated()).isCloseTo(98.1, within(1e-6));
    }

    @Test
    void trianglesAreRefinedOnACircleThatHasNoSizeOfItsOwn() {
        ConvergenceFindings found = study("grid", document("""
                domain: {x: [-1, 1], y: [-1, 1]}
                mesh: {type: triangles, size: 0.06}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: pipe, circle: {center: [0, 0], radius: 0.1}}]
                boundaries:
                  - {at: pipe, T: {value: 1}}
                  - {at: left, T: &far {value: -log10(x^2 + y^2)/2}}
                  - {at: right, T: *far}
                  - {at: bottom, T: *far}
                  - {at: top, T: *far}
                measures: {heat: {flux: T, boundary: pipe}}
                """));
        Estimate heat = estimate(found, "heat");
        assertThat(found.spacings().get(1) / found.spacings().get(2)).isCloseTo(2, within(0.15));
        assertThat(heat.value()).isCloseTo(2 * Math.PI / Math.log(10), within(heat.band()));
        assertThat(heat.band()).isLessThan(0.02 * heat.value());
    }

    @Test
    void aSmallMeasureIsNotMistakenForNoise() {
        ConvergenceFindings found = study("grid", fin("40").set("measures", "{tiny: {mean: 1e-15*T}}"));
        assertThat(estimate(found, "tiny").order()).isCloseTo(2, within(0.2));
    }

    @Test
    void aSingularMeasureIsFlaggedAsDivergent() {
        ConvergenceFindings found = study(
                "grid",
                document(
                        Solved.shipped("steady-cavity"),
                        "Re=1",
                        "mesh={x: 32, y: 32}",
                        "measures={m: {max: abs(omega)}}"));
        assertThat(estimate(found, "m").trend()).isEqualTo(Estimate.Trend.DIVERGENT);
        assertThat(found.verdict(estimate(found, "m"))).startsWith("Not to be trusted");
    }

    @Test
    void aCoarseGridThatFailsLeavesABandFromTheOtherTwo() {
        // Of the three grids, only the coarsest has a cell centre at the pole of the source.
        ConvergenceFindings found = study("grid", fin("20").set("scalars.T.source", "-25*(T - 20) + 1e-9/(x - 0.5)"));
        Estimate heat = estimate(found, "heat");
        assertThat(heat.values().getFirst()).isNaN();
        assertThat(heat.isTrusted()).isFalse();
        assertThat(heat.value()).isCloseTo(400 * Math.tanh(5), within(heat.band()));
        assertThat(found.notes().getFirst()).startsWith("The run with 5 cells failed.");
    }

    @Test
    void aLooseToleranceDoesNotReachTheEstimate() {
        CaseDocument cavity = document(Solved.shipped("steady-cavity"), "Re=10", "mesh={x: 16, y: 16}");
        Estimate exact = estimate(study("grid", cavity), "psi_min");
        CaseDocument loose = cavity.set("numerics.algorithm", "simplec").set("numerics.tolerance", "0.01");
        assertThat(estimate(study("grid", loose), "psi_min").extrapolated())
                .isCloseTo(exact.extrapolated(), within(1e-7));
    }

    @Test
    void aRunThatCannotBeTightenedFallsBackOnItsOwnTolerance() {
        String numerics = "numerics={algorithm: simplec, tolerance: 0.01, max_iterations: 40}";
        ConvergenceFindings found =
                study("grid", document(Solved.shipped("steady-cavity"), "Re=10", "mesh={x: 16, y: 16}", numerics));
        assertThat(found.trials()).allMatch(Trial::succeeded);
        assertThat(found.notes()).anyMatch(note -> note.contains("own tolerance"));
    }

    @Test
    void theErrorOfAFixedStepIsInTheBand() {
        ConvergenceFindings found = study("grid", document(DECAY, "time.step=0.005", "time.scheme=implicit"));
        Estimate mean = estimate(found, "mean");
        double error = Math.abs(mean.value() - DECAYED);
        assertThat(mean.order()).isCloseTo(2, within(0.05));
        assertThat(error).isGreaterThan(mean.gci() * mean.value()).isBetween(0.7 * mean.band(), mean.band());
        assertThat(found.verdict(mean)).contains("time step");
    }

    @ParameterizedTest
    @CsvSource({"euler, 4e-4, 1", "rk3, 5e-4, 3", "implicit, 0.003, 1", "crank-nicolson, 0.005, 2", "euler, auto, 1"})
    void aTimeStepStudyShowsTheOrderOfTheScheme(String scheme, String step, int order) {
        Estimate mean = estimate(study("step", document(DECAY, "time.step=" + step, "time.scheme=" + scheme)), "mean");
        assertThat(mean.order()).isCloseTo(order, within(0.05));
        assertThat(mean.isTrusted()).isTrue();
    }

    @Test
    void refiningKeepsAnExplicitStepStableAndStopsAtTheGoal() {
        ConvergenceFindings found =
                study("grid within 0.05%", document(DECAY, "mesh.x=16", "time.step=1e-3", "time.scheme=euler"));
        Estimate mean = estimate(found, "mean");
        assertThat(found.fellShort()).isFalse();
        assertThat(mean.band() / mean.value()).isBetween(0.0005 / 4, 0.0005);
        assertThat(mean.value()).isCloseTo(DECAYED, within(mean.band()));
    }

    @Test
    void refiningTheStepStopsAtTheGoal() {
        Estimate mean =
                estimate(study("step within 0.1%", document(DECAY, "time.step=0.01", "time.scheme=implicit")), "mean");
        assertThat(mean.band() / mean.value()).isBetween(0.0005, 0.001);
    }

    @Test
    void refiningStopsAtTheLimitOnCellsAndSaysSo() {
        Job job = StudyRequest.parse("grid within 0.0001%").start(fin("8"), new JobLimits(100, 1, false, _ -> {}));
        ConvergenceFindings found = (ConvergenceFindings) StudyFixture.finish(job);
        assertThat(found.fellShort()).isTrue();
        assertThat(found.trials().getLast().label()).isEqualTo("64 cells");
        assertThat(found.notes().getFirst()).contains("Not within", "the limit is 100");
    }

    @Test
    void whatCannotBeStudiedIsRefused() {
        assertThatThrownBy(() -> study("grid", fin("3"))).hasMessageContaining("too coarse");
        assertThatThrownBy(() -> study("step", fin("8"))).hasMessageContaining("steady");
        assertThatThrownBy(() -> study("grid", fin("8").remove("measures"))).hasMessageContaining("has none");
        assertThatThrownBy(() -> StudyRequest.parse("grid within 1")).hasMessageContaining("percentage");
    }
}
