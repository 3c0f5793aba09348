package eddyline.web.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import eddyline.web.editing.FieldLabels;
import eddyline.web.editing.Scene;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GalleryTest {
    static Stream<Named<Gallery.Item>> examples() {
        return Gallery.items().stream().filter(item -> !item.isBlank()).map(item -> Named.of(item.name(), item));
    }

    private static Solved runWithoutWarning(String name, String... settings) {
        Solved solved = Solved.run(Solved.shipped(name), settings);
        assertThat(solved.summary().warnings()).isEmpty();
        return solved;
    }

    /** The benchmarks in the gallery are run by PublishedResultsTest. */
    @ParameterizedTest
    @ValueSource(strings = {"shear-layer", "burgers", "layered-wall", "heat-sink"})
    void anExampleRunsToItsEndWithoutAWarningAndMeetsItsValues(String name) {
        Solved solved = runWithoutWarning(name);

        assertThat(solved.problem().measures()).allSatisfy(measure -> {
            double value = solved.measure(measure.name());
            assertThat(value)
                    .isFinite()
                    .matches(v ->
                            measure.expected() == null || measure.expected().isMetBy(v));
        });
    }

    /**
     * In an open stream St = 0.1834 at Re 150 (Williamson, 1989). The sides raise it, but by less than they raise the
     * mean speed beside the cylinder, 6/5.
     */
    @Test
    void theWakeShedsAtWilliamsonsFrequencyAndItsDragSwingsTwiceAsFast() {
        Solved wake = runWithoutWarning(
                "wake",
                "measures.of_lift={force: y, boundary: cylinder, over_time: frequency, from: 40, times: D}",
                "measures.of_drag={force: x, boundary: cylinder, over_time: frequency, from: 40, times: D}");

        assertThat(wake.measure("of_lift")).isBetween(0.1834, 0.1834 * 6 / 5);
        assertThat(wake.measure("of_drag")).isCloseTo(2 * wake.measure("of_lift"), withinPercentage(1));
    }

    /** The energy equation, integrated over a steady layer, gives Nu = 1 + √(Ra·Pr) · mean(vT) exactly. */
    @Test
    void theRollsCarryTheHeatThatCrossesTheWalls() {
        Solved rolls = runWithoutWarning("convection-rolls", "measures.carried={mean: v*T, times: sqrt(Ra*Pr)}");

        assertThat(rolls.measure("carried")).isGreaterThan(1);
        assertThat(rolls.measure("nusselt")).isCloseTo(1 + rolls.measure("carried"), withinPercentage(1));
    }

    @Test
    void thePlumeHoldsOrHasLostAllThatTheStackGaveOff() {
        Solved plume = runWithoutWarning(
                "plume",
                "measures.held={integral: smoke}",
                "measures.least={min: smoke}",
                "measures.entering={flux: smoke, boundary: right, over_time: mean, from: 0}");

        double emitted = 10 * Math.PI * 0.05 * 0.05 * 5;
        assertThat(plume.measure("held") - 5 * plume.measure("entering")).isCloseTo(emitted, withinPercentage(0.2));
        assertThat(plume.measure("least")).isGreaterThan(-1e-6);
        assertThat(plume.measure("street")).isPositive();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleHasItsPictureAndEveryFieldThatThePageOffers(Gallery.Item item) {
        Case example = item.document().toCase();
        Simulation simulation = Simulations.start(example);

        simulation.step();

        assertThat(simulation.status()).isIn(Status.RUNNING, Status.CONVERGED);
        assertThat(simulation.snapshot().fieldNames())
                .containsAll(
                        FieldLabels.of(example).stream().map(Scene.Field::name).toList());
        assertThat(getClass().getResource("/META-INF/resources/assets/gallery/" + item.name() + ".jpg"))
                .isNotNull();
    }
}
