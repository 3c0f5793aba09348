package eddyline.web.editing;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.web.setup.GeometryForm;
import eddyline.web.setup.MeshKindForm;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Switching an option and back, with other edits in between. */
class OptionMemoryTest {
    private static final CaseDocument WAKE = CaseDocument.parse("""
            domain: {x: [0, 3], y: [0, 1.2]}
            mesh: {x: 160, y: 64} # Coarse enough to watch
            flow: {viscosity: 0.01}
            scalars: {T: {conductivity: 0.01}}
            shapes:
              - {name: rod, circle: {center: [0.5, 0.6], radius: 0.1}}
            boundaries:
              - {at: left, type: inlet, velocity: [1, 0], T: {value: 0}}
              - {at: right, type: outlet}
              - {at: rod, T: {value: 1}}
            time: {end: 60, scheme: bdf2}
            measures:
              drag: {force: x, boundary: rod, over_time: mean, from: 30}
              beat: {force: y, boundary: rod, over_time: frequency}
              wake: {min: u, along: [[1, 0], [1, 1.2]]}
            references: {wake: {points: [[0.5, 0.2]]}}
            """);
    private static final Edit RETITLE = Edit.set("title", "Mine");

    private final OptionMemory memory = new OptionMemory();
    private final List<String> removed = new ArrayList<>();
    private CaseDocument document = WAKE;

    private void make(String from, String to, Edit edit) {
        document = memory.switchOption("choice", from, to, document, edit, removed::add);
    }

    private void mesh(String from, String to) {
        make(from, to, MeshKindForm.switchTo(to));
    }

    private void edit(Edit edit) {
        document = edit.apply(document);
    }

    @Test
    void straightBackRestoresTheVeryText() {
        mesh("cartesian", "triangles");
        mesh("triangles", "cartesian");
        assertThat(document).isEqualTo(WAKE);
    }

    @Test
    void eachKindOfMeshKeepsItsOwnSettings() {
        mesh("cartesian", "mapped");
        edit(Edit.set("mesh.map", "[x, 2*y]"));
        mesh("mapped", "triangles");
        edit(Edit.set("mesh.size", "0.2")
                .then(Edit.set("shapes.0.size", "0.05"))
                .then(RETITLE));
        CaseDocument triangles = document;

        mesh("triangles", "cartesian");
        assertThat(document.toCase()).isEqualTo(RETITLE.apply(WAKE).toCase());
        mesh("cartesian", "mapped");
        assertThat(document.yamlAt("mesh.map")).contains("[x, 2*y]");
        assertThat(document.textAt("mesh.x")).contains("160");
        mesh("mapped", "triangles");
        assertThat(document.toCase()).isEqualTo(triangles.toCase());
    }

    @Test
    void aSteadyRunKeepsTheMeasuresThatItCan() {
        make("transient", "steady", Edit.remove("time"));
        assertThat(document.yamlAt("measures.drag")).contains("{force: x, boundary: rod}");
        assertThat(removed).contains("the measure “beat”");

        edit(Edit.set("measures.drag.times", "10"));
        make("steady", "transient", Edit.set("time", "{end: 1}"));
        assertThat(document.yamlAt("time")).isEqualTo(WAKE.yamlAt("time"));
        assertThat(document.toCase().measures())
                .containsExactlyInAnyOrderElementsOf(
                        WAKE.set("measures.drag.times", "10").toCase().measures());
    }

    @Test
    void aLineSaysThatItDropsTheShapesAndThePlaneHasThemAgain() {
        make("2", "1", GeometryForm.toLine(WAKE.toCase()));
        assertThat(document.toCase().domain().isOneDimensional()).isTrue();
        assertThat(removed).contains("the shape");

        edit(Edit.append("shapes", "{name: layer, role: zone, interval: [2, 2.5]}"));
        edit(Edit.set("boundaries.0.T", "{value: 5}"));
        make("1", "2", GeometryForm.toPlane());
        assertThat(document.toCase().shapes()).extracting("name").containsExactly("layer", "rod");
        assertThat(document.toCase().boundaries())
                .isEqualTo(WAKE.set("boundaries.0.T", "{value: 5}").toCase().boundaries());
        assertThat(document.toCase().flow()).isEqualTo(WAKE.toCase().flow());
        assertThat(document.toCase().domain()).isEqualTo(WAKE.toCase().domain());
    }

    @Test
    void aDeletedLineTakesItsOverlayWithIt() {
        CaseDocument without = DanglingEntries.removed(WAKE, WAKE.remove("measures.wake"), removed::add);
        assertThat(without.has("references")).isFalse();
        assertThat(removed).containsExactly("what “wake” was compared with");
    }
}
