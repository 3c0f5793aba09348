package eddyline.web.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.lab.record.Draft;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Material;
import eddyline.model.Problem;
import eddyline.web.catalog.Gallery;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Factors and parameters that were right when they were written, and that later edits have left behind. */
class OutdatedSettingsTest {
    private static final CaseDocument RODS = CaseDocument.parse("""
            domain: {x: [0, 0.15], y: [0, 0.05]}
            flow: {viscosity: 0.01}
            shapes:
              - {name: rod, circle: {center: [0.05, 0.025], radius: 0.005}}
              - {name: block, rectangle: [[0.1, 0.01], [0.13, 0.03]]}
            boundaries: [{at: left, type: inlet, velocity: [1, 0]}, {at: right, type: outlet}]
            measures: {drag: {force: x, boundary: rod, times: 2/(1*1^2*0.01)}}
            """);

    @Test
    void aCoefficientIsOnItsOwnBodyAndNotOnTheTallest() {
        assertThat(Coefficients.of(draftOf(RODS), "rod").orElseThrow().factor()).isEqualTo("2/(1*1^2*0.01)");
        assertThat(Coefficients.of(draftOf(RODS), "block").orElseThrow().factor())
                .isEqualTo("2/(1*1^2*0.02)");
        assertThat(Coefficients.outdatedIn(draftOf(RODS))).isEmpty();
    }

    /** The last column is ½ρU²L, or ½ρU²A of the sphere. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flow.material=glycerol | 6.305
            boundaries.0.velocity=[0.1, 0] | 5e-5
            shapes.0.circle.radius=0.008 | 0.008
            measures.drag.boundary=block | 0.01
            domain.axisymmetric=true; shapes.0.circle.center=[0.05, 0] | 3.927e-5
            """)
    void aLaterEditGetsAWarningWhoseFixGivesTheTrueCoefficient(String edits, double reference) {
        CaseDocument edited = RODS;
        for (String edit : edits.split("; ", -1)) {
            edited = edited.set(edit.split("=", 2)[0], edit.split("=", 2)[1]);
        }
        List<Problem> warnings = Coefficients.outdatedIn(draftOf(edited));
        assertThat(warnings).hasSize(1);

        Draft mended = draftOf(warnings.getFirst().fix().applyTo(edited));

        assertThat(mended.drawn().measures().getFirst().factor()).isCloseTo(1 / reference, withinPercentage(0.01));
        assertThat(Coefficients.outdatedIn(mended)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2/(1*1^2*0.03)", "2/(1*1.5^2*0.02)", "1000", "2"})
    void otherUsualScalesAndPlainFactorsPass(String factor) {
        CaseDocument edited = RODS.set("measures.drag.boundary", "block").set("measures.drag.times", factor);
        assertThat(Coefficients.outdatedIn(draftOf(edited))).isEmpty();
    }

    @Test
    void aRealFluidInADimensionlessExampleIsToldWhatItLeftBehind() {
        Draft wake = draftOf(MaterialEdits.useFluid(Material.ENGINE_OIL).apply(example("Wake of a cylinder")));
        assertThat(Coefficients.outdatedIn(wake))
                .extracting(Problem::key)
                .containsExactly("measures.drag.times", "measures.lift.times");
        assertThat(OutdatedSettings.in(wake))
                .singleElement()
                .extracting(Problem::cause)
                .asString()
                .contains("Re 222");

        Draft cavity = draftOf(MaterialEdits.useFluid(Material.AIR).apply(example("Cavity heated from the side")));
        assertThat(OutdatedSettings.in(cavity))
                .isNotEmpty()
                .allMatch(problem -> problem.remedy().contains("nusselt"));
    }

    @Test
    void noExampleHasAny() {
        for (var item : Gallery.items()) {
            Draft draft = draftOf(item.document());
            assertThat(Coefficients.outdatedIn(draft)).as(item.title()).isEmpty();
            assertThat(OutdatedSettings.in(draft)).as(item.title()).isEmpty();
        }
    }

    @Test
    void anEdgeThatHasBecomeTheAxisShowsNoHeatCrossingIt() {
        Case rod = CaseDocument.parse("""
                domain: {x: [0, 1], y: [0, 1], axisymmetric: true}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: bottom, T: {flux: 1}}, {at: top, T: {flux: -1}}]
                """).toCase();
        assertThat(EdgeLabels.of(rod).stream().filter(edge -> edge.heat() != 0))
                .extracting(Scene.Edge::side)
                .containsExactly("top");
    }

    private static CaseDocument example(String title) {
        return Gallery.items().stream()
                .filter(item -> item.title().equals(title))
                .findFirst()
                .orElseThrow()
                .document();
    }

    private static Draft draftOf(CaseDocument document) {
        Case read = document.toCase();
        return new Draft("", document, read, read, List.of(), null);
    }
}
