package eddyline.web.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import eddyline.lab.record.Draft;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.solver.Simulations;
import eddyline.web.catalog.PublishedTable;
import eddyline.web.results.EquationText;
import eddyline.web.setup.BoundaryForm;
import eddyline.web.widget.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the page works out from a case, and does to one, without a browser. */
class SceneTest {
    private static CaseDocument shipped(String name) {
        return CaseDocument.parse(Resources.text("cases/" + name + ".yaml"));
    }

    private static Draft draftOf(CaseDocument document, PolygonMesh mesh) {
        return new Draft("", document, document.toCase(), document.toCase(), List.of(), mesh);
    }

    @Test
    void theSummaryOfTheBoundariesCountsThoseOnShapes() {
        Case heater = CaseDocument.parse("""
                domain: {x: [0, 1], y: [0, 1]}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: rod, circle: {center: [0.5, 0.5], radius: 0.1}}]
                boundaries: [{at: rod, T: {value: 283}}]
                """).toCase();
        assertThat(BoundaryForm.summary(heater)).isEqualTo("T = 283");
    }

    @Test
    void aMeshFileHasItsRimAndTheReynoldsNumberOfItsNamedInlet() throws IOException {
        CaseDocument channel = CaseDocument.parse("""
                        flow: {viscosity: 0.1}
                        boundaries: [{at: hot, type: inlet, velocity: [6*y, 0]}, {at: cold side, type: outlet}]
                        """)
                .withMesh("wall.msh", Files.readAllBytes(Path.of("src/test/resources/meshes/two-materials-41.msh")));
        Draft draft = draftOf(
                channel,
                Simulations.start(channel.toCase()).snapshot().polygons().orElseThrow());

        assertThat(Characteristics.of(draft).groups())
                .extracting(Characteristics.Group::text)
                .containsExactly("Re 30");
        assertThat(Scene.of(draft, List.of()).rim()).singleElement(LIST).contains(new Point(0, 0), new Point(2, 1));
    }

    @Test
    void aLaterEntryOverridesOnlyWhatItStates() {
        Case heated = CaseDocument.parse("""
                domain: {x: [0, 4], y: [0, 1]}
                flow: {viscosity: 1}
                scalars: {T: {conductivity: 1}}
                boundaries:
                  - {at: bottom, velocity: [2, 0], T: {value: 0}}
                  - {at: bottom, from: 1, to: 2, T: {value: 5}}
                """).toCase();

        assertThat(EdgeLabels.of(heated))
                .extracting(Scene.Edge::side, Scene.Edge::span, Scene.Edge::caption, Scene.Edge::heat)
                .contains(
                        tuple("bottom", new Interval(0, 1), "moving wall, u = 2 · T = 0", -1),
                        tuple("bottom", new Interval(1, 2), "moving wall, u = 2 · T = 5", 1),
                        tuple("top", new Interval(0, 4), "wall · ∂T/∂n = 0", 0))
                .hasSize(6);
    }

    @ParameterizedTest
    @CsvSource({
        "steady-cavity, Re 1000",
        "cylinder, Re 20",
        "vortex-street, Re 100",
        "backward-step, Re 800",
        "heated-cavity, Ra 100000;Pr 0.71;Gr 141000",
        "wiggles, Pe 25"
    })
    void theDimensionlessGroupsAreThoseOfTheBenchmarks(String name, String groups) {
        assertThat(Characteristics.of(draftOf(shipped(name), null)).groups())
                .extracting(Characteristics.Group::text)
                .containsExactly(groups.split(";", -1));
    }

    @Test
    void aPipesReynoldsNumberIsOfItsDiameterAndMeanSpeed() {
        CaseDocument pipe = CaseDocument.parse("""
                domain: {x: [0, 10], y: [0, 0.5], axisymmetric: true}
                flow: {viscosity: 0.01}
                boundaries: [{at: left, type: inlet, velocity: [2*(1 - 4*y^2), 0]}, {at: right, type: outlet}]
                """);
        assertThat(Characteristics.of(draftOf(pipe, null)).groups())
                .extracting(Characteristics.Group::text)
                .containsExactly("Re 100");
    }

    @Test
    void theEquationsHaveOnlyTheTermsOfTheCase() {
        assertThat(EquationText.of(shipped("fin").toCase())).containsExactly("0 = \\nabla\\cdot(k\\nabla {T}) + S");
        assertThat(EquationText.of(shipped("courant-one").toCase()).getFirst())
                .contains("\\partial t")
                .endsWith("= 0");
    }

    @Test
    void whatReferredToADeletedShapeGoesWithItAndIsReported() {
        CaseDocument before = shipped("cylinder").append("boundaries", "{at: cylinder, velocity: [0, 0]}");
        List<String> reported = new ArrayList<>();

        Case after = DanglingEntries.removed(before, before.remove("shapes.0"), reported::add)
                .toCase();

        assertThat(after.boundaries()).hasSize(2);
        assertThat(after.measures()).isEmpty();
        assertThat(reported)
                .containsExactly("the conditions on “cylinder”", "the measure “drag”", "the measure “lift”");
    }

    @Test
    void aRenamedShapeTakesItsMeasuresAlong() {
        CaseDocument renamed = Renaming.of("shapes.0", "cylinder", "rod: 1").apply(shipped("cylinder"));

        assertThat(renamed.problems()).isEmpty();
        assertThat(renamed.textAt("measures.lift.boundary")).contains("rod: 1");
    }

    @Test
    void everyPublishedTableHasItsPoints() {
        assertThat(PublishedTable.all())
                .allSatisfy(table -> assertThat(table.points()).hasSizeGreaterThan(10));
    }
}
