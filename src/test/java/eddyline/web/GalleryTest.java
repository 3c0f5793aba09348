package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.Case;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GalleryTest {
    static Stream<Named<Gallery.Item>> examples() {
        return Gallery.items().stream().filter(item -> !item.isBlank()).map(item -> Named.of(item.name(), item));
    }

    /** The benchmarks in the gallery are run by PublishedResultsTest. */
    @ParameterizedTest
    @ValueSource(strings = {"wake", "shear-layer", "burgers", "convection-rolls", "layered-wall", "heat-sink", "plume"})
    void anExampleRunsToItsEndWithoutAWarningAndMeetsItsValues(String name) {
        Solved solved = Solved.run(Solved.shipped(name));

        assertThat(solved.summary().warnings()).isEmpty();
        assertThat(solved.problem().measures()).allSatisfy(measure -> {
            double value = solved.measure(measure.name());
            assertThat(value)
                    .isFinite()
                    .matches(v ->
                            measure.expected() == null || measure.expected().isMetBy(v));
        });
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleHasItsPictureAndEveryFieldThatThePageOffers(Gallery.Item item) {
        Case example = item.document().toCase();
        Simulation simulation = Simulations.start(example);

        simulation.step();

        assertThat(simulation.status()).isIn(Status.RUNNING, Status.CONVERGED);
        assertThat(simulation.snapshot().fieldNames())
                .containsAll(Fields.of(example).stream().map(Scene.Field::name).toList());
        assertThat(getClass().getResource("/META-INF/resources/assets/gallery/" + item.name() + ".jpg"))
                .isNotNull();
    }
}
