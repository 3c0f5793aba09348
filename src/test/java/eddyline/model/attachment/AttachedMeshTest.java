package eddyline.model.attachment;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.model.CaseDocument;
import eddyline.model.MeshFile;
import eddyline.model.MeshSpec;
import eddyline.model.yaml.YamlTree;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class AttachedMeshTest {
    private static final Path MESHES = Path.of("src/test/resources/meshes");
    private static final String PLATE =
            "# mine\nscalars: {T: {conductivity: 1}}\nboundaries: [{at: left, T: {value: 1}}]";

    private static CaseDocument with(String mesh) throws IOException {
        return CaseDocument.parse(PLATE).withMesh("part.msh", Files.readAllBytes(MESHES.resolve(mesh)));
    }

    private static MeshFile meshOf(CaseDocument document) {
        return ((MeshSpec.Imported)
                        Objects.requireNonNull(document.toCase().mesh().fitting()))
                .file();
    }

    @Test
    void comesBackFromOneTextHoweverThatIsSaved() throws IOException {
        CaseDocument sent = with("square-mixed-8.msh");
        String portable = sent.portable();
        assertThat(sent.text()).contains("file: part.msh").hasSizeLessThan(200);
        assertThat(CaseDocument.parse(portable)).isEqualTo(sent);
        assertThat(CaseDocument.read(new ByteArrayInputStream(portable.getBytes(UTF_16))))
                .isEqualTo(sent);
        for (String saved : List.of(portable.replace("\n", "\r\n"), portable.strip(), portable + "title: Added\n")) {
            assertThat(meshOf(CaseDocument.decode(saved.getBytes(UTF_8))).cells())
                    .isEqualTo(meshOf(sent).cells());
        }
        assertThat(CaseDocument.parse(portable + "title: Added\n").textAt("title"))
                .contains("Added");
        assertThat(YamlTree.parse(portable).root().keys()).hasSize(3);
    }

    @Test
    void outlivesEditsWithoutBeingReadAgain() throws IOException {
        CaseDocument first = with("square-mixed-8.msh");
        CaseDocument halfTyped =
                CaseDocument.parse(first.withText("mesh: {file: [").portable());
        assertThat(halfTyped.withText(first.text())).isEqualTo(first);
        assertThat(meshOf(first.withText("{").withText(first.text()).set("title", "New")))
                .isSameAs(meshOf(first));
        assertThat(with("square-triangles-8.msh")).isNotEqualTo(first);

        CaseDocument cartesian = first.remove("mesh");
        assertThat(cartesian.portable()).isEqualTo(cartesian.text());
    }

    @Test
    void isNeverLookedForOnDiskUnlessAFolderIsGiven() {
        CaseDocument document = CaseDocument.parse(PLATE)
                .setText(
                        "mesh.file",
                        MESHES.resolve("square-mixed-8.msh").toAbsolutePath().toString());
        assertThatThrownBy(document::toCase).hasMessageContaining("did not come with the case");
        assertThat(document.portable()).isEqualTo(document.text());
        assertThat(CaseDocument.parse(document.withMeshesIn(MESHES).portable()).problems())
                .isEmpty();
    }

    @Test
    void saysSoIfItHidesAnotherFileOfItsName() throws IOException {
        byte[] coarse = Files.readAllBytes(MESHES.resolve("square-mixed-8.msh"));
        CaseDocument plate = CaseDocument.parse(PLATE).withMeshesIn(MESHES);
        assertThat(plate.withMesh("square-mixed-8.msh", coarse).problems()).isEmpty();
        assertThat(plate.withMesh("square-mixed-16.msh", coarse).problems())
                .singleElement()
                .matches(problem -> !problem.isError() && problem.cause().contains("beside it"));
    }

    @Test
    void givesTheDomainWhateverTheCaseSays() throws IOException {
        CaseDocument plate = with("square-mixed-8.msh");
        assertThat(plate.set("domain.x", "[0, 1]").problems()).isEmpty();
        assertThat(plate.set("domain.x", "[0, 0.001]").problems())
                .singleElement()
                .asString()
                .contains("WARNING", "x from 0 to 1");
    }

    @Test
    void isRefusedIfDamagedOrSwollenOrTooFine() throws IOException {
        CaseDocument sound = with("square-mixed-8.msh");
        String portable = sound.portable();
        for (int lost = 5; lost < 10; lost++) {
            assertThatThrownBy(CaseDocument.parse(portable.substring(0, portable.length() - lost))::toCase)
                    .hasMessageContaining("damaged or cut short");
        }
        assertThatThrownBy(sound.withMesh("bomb.msh", new byte[1 << 22])::toCase)
                .hasMessageContaining("100 times its size");
        assertThat(sound.problems()).isEmpty();
        assertThatThrownBy(() -> sound.toCase(10)).hasMessageContaining("limit of 10 cells");
    }
}
