package eddyline.solver.post;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import eddyline.result.Stage;
import eddyline.result.Stencil;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import eddyline.study.CorrectionStages;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectionTest {
    private static Simulation afterOneStep(String name, String... settings) {
        Simulation run = Simulations.start(Solved.parse(Solved.shipped(name), settings));
        run.step();
        return run;
    }

    private static double coefficient(Stencil stencil, String face) {
        return stencil.faces().stream()
                .filter(each -> each.name().equals(face))
                .findFirst()
                .orElseThrow()
                .coefficient();
    }

    @Test
    void showsTheTextbooksCoefficientsForQuick() {
        Simulation run = afterOneStep("quick-source");
        Stencil inner = run.inspect("phi", new Point(0.3, 0)).orElseThrow();
        assertThat(new double[] {coefficient(inner, "W"), coefficient(inner, "E"), inner.centre()})
                .containsExactly(new double[] {2.9, 0.9, 7.13}, within(0.005));
        assertThat(inner.deferredCorrection()).isNotZero();
        assertThat(inner.residual()).isCloseTo(0, within(1e-6));
        Stencil first = run.inspect("phi", new Point(0, 0)).orElseThrow();
        assertThat(new double[] {coefficient(first, "E"), first.centre()})
                .containsExactly(new double[] {1.2, 8.93}, within(0.005));
    }

    @Test
    void flagsTheNegativeCoefficientOfCentralDifferences() {
        List<Stencil> rows = afterOneStep("wiggles").matrix("phi");
        assertThat(rows).hasSize(5);
        assertThat(rows.get(2).hasNegativeCoefficient()).isTrue();
        assertThat(coefficient(rows.get(2), "E")).isCloseTo(-0.75, within(1e-12));
        assertThat(rows.get(2).cellPeclet()).isCloseTo(5, within(1e-12));
        assertThat(rows.getFirst().b()).isCloseTo(3.5, within(1e-12));
    }

    /** Versteeg and Malalasekera's example 5.1, in which the end cells have SP = −1.1 and −0.9. */
    @Test
    void aRowsTermsAddUpToItsCentre() {
        List<Stencil> rows = afterOneStep("wiggles", "flow.velocity=[0.1]").matrix("phi");
        assertThat(coefficient(rows.getFirst(), "W")).isCloseTo(1.1, within(1e-12));
        assertThat(coefficient(rows.getLast(), "E")).isCloseTo(0.9, within(1e-12));
        for (Stencil row : rows) {
            assertThat(row.faces().stream()
                            .mapToDouble(Stencil.Face::coefficient)
                            .sum())
                    .isCloseTo(row.centre(), within(1e-12));
        }
    }

    @Test
    void theFlowIsStillThePredictedOneAtTheStageOfItsCorrection() {
        Simulation run = afterOneStep("steady-cavity", "mesh={x: 12, y: 12}", "numerics.algorithm=simple");
        List<List<Object>> rows =
                new CorrectionStages(run.stepInStages(), run.status()).table().rows();
        assertThat(rows.get(2).subList(1, 3)).isEqualTo(rows.get(1).subList(1, 3));
        assertThat((double) rows.get(3).get(2)).isLessThan((double) rows.get(2).get(2));
    }

    @Test
    void inspectsANodeOnTheFastPath() {
        Stencil node = afterOneStep("transient-cavity", "mesh={x: 20, y: 20}")
                .inspect("u", new Point(0.5, 0.5))
                .orElseThrow();
        assertThat(node.isExplicit()).isTrue();
        assertThat(node.faces()).extracting(Stencil.Face::name).containsExactlyInAnyOrder("E", "W", "N", "S");
        assertThat(coefficient(node, "N")).isCloseTo(1e-3, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"simple, 4", "piso, 8", "projection, 12"})
    void aCorrectionRemovesMostOfThePredictionsDivergence(String algorithm, int count) {
        List<Stage> stages = afterOneStep("steady-cavity", "mesh={x: 16, y: 16}", "numerics.algorithm=" + algorithm)
                .stepInStages();
        assertThat(stages).hasSize(count);
        assertThat(largest(stages.get(3).snapshot(), "divergence"))
                .isLessThan(0.1 * largest(stages.get(1).snapshot(), "divergence"));
    }

    @Test
    void inspectsTheTriangleThatHoldsThePointAndItsFacesBalance() {
        Case spec = Solved.parse(
                Solved.shipped("smith-hutton"), "mesh={type: triangles, size: 0.2}", "numerics.convection=quick");
        Simulation run = Simulations.start(spec);
        PolygonMesh mesh = Solved.finish(spec, run).snapshot().polygons().orElseThrow();
        Random random = new Random(1);
        for (int k = 0; k < 50; k++) {
            Point point = new Point(random.nextDouble(-1, 1), random.nextDouble(0, 1));
            Stencil cell = run.inspect(run.equations().getFirst(), point).orElseThrow();
            assertThat(cell.node()).isEqualTo(mesh.cellAt(point.x(), point.y()));
            assertThat(cell.faces()).hasSize(3);
            assertThat(cell.faces().stream()
                            .mapToDouble(Stencil.Face::transported)
                            .sum())
                    .isCloseTo(0, within(1e-6));
        }
    }

    @Test
    void diagnosticFieldsHoldTheCellNumbers() {
        Snapshot numbers = afterOneStep("quick-source").diagnostics();
        assertThat(largest(numbers, "Courant")).isCloseTo(0.6, within(1e-12));
        assertThat(largest(numbers, "cell Péclet")).isCloseTo(2 / 0.9, within(1e-12));
        assertThat(afterOneStep("steady-cavity", "mesh={x: 16, y: 12}")
                        .diagnostics()
                        .fieldNames())
                .contains("divergence", "residual of v");
    }

    private static double largest(Snapshot snapshot, String field) {
        return Arrays.stream(snapshot.cellValues(field)).map(Math::abs).max().orElseThrow();
    }
}
