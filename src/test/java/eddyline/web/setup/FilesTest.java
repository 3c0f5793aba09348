package eddyline.web.setup;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WebElement;

public class FilesTest extends BrowserFixture {
    private static final String DROP = """
            const dataTransfer = new DataTransfer();
            const bytes = Uint8Array.from(atob(arguments[1]), (letter) => letter.charCodeAt(0));
            dataTransfer.items.add(new File([bytes], arguments[0]));
            document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));""";
    private static final String WALL = """
            title: Wall
            domain: {x: [0, 1], y: [0, 1]}  # a comment
            scalars: {T: {conductivity: 1}}
            measures: {across: {mean: T, along: [[0, 0.5], [1, 0.5]]}}
            """;

    public static void drop(String name, byte[] content) {
        page.script(DROP, name, Base64.getEncoder().encodeToString(content));
    }

    @Test
    void aCurveInsideAMeshIsClickedToMakeItAWallThatHoldsAValue() throws IOException {
        open(CaseDocument.parse("scalars: {T: {conductivity: 1}}\nmeasures: {below: {value: T, at: [1, 0.125]}}\n")
                .withMesh("plates.msh", Files.readAllBytes(Path.of("src/test/resources/meshes/plates.msh"))));
        page.until(() -> !page.all(".edge.open[data-id='curves.splitter']").isEmpty());
        page.tap(0.1, 0.5);
        page.click("Make it a thin wall");
        page.pick("Condition for T", "Fixed temperature");
        page.type("Value of T", "5");
        page.until(() -> !page.all(".edge.wall[data-id='curves.splitter']").isEmpty());
        page.tap(0.5, 0.005);
        page.awaitText("body", "Boundary: bottom");
        page.pick("Condition for T", "Fixed temperature");
        assertThat(yamlAt("boundaries.splitter.T") + yamlAt("boundaries.bottom.T"))
                .isEqualTo("{value: 5}{value: 1}");
        page.click("Run");
        page.awaitText("footer", "Converged");

        page.tap(0.1, 0.5);
        page.awaitText("body", "Boundary: splitter");
        page.click("Remove these conditions");
        page.until(() -> !page.all(".edge.open[data-id='curves.splitter']").isEmpty());
    }

    @Test
    void aDroppedMeshIsSetUpByItsNamesAndTravelsWithItsCaseAndPoints() throws IOException {
        drop("wall.yaml", ("\uFEFF" + WALL).getBytes(UTF_16LE));
        page.awaitText("h1", "Wall");
        byte[] mesh = Files.readAllBytes(Path.of("src/test/resources/meshes/two-materials-41.msh"));
        drop("half.msh", Arrays.copyOf(mesh, mesh.length / 2));
        page.awaitText("vaadin-notification-card", "truncated");
        assertThat(document().text()).isEqualTo(WALL);

        drop("wall.msh", mesh);
        page.click("Mesh");
        page.awaitText(".setup", "non-orthogonality");
        page.until(() -> !page.all(".edge[data-id='curves.hot']").isEmpty());
        page.click("Boundaries");
        page.use("//button[span='hot']", WebElement::click);
        page.pick("Condition for T", "Fixed temperature");
        page.type("Value of T", "2,5");
        page.click("Geometry");
        page.pick("Make a shape of a physical surface", "foam");
        assertThat(yamlAt("boundaries.hot.T") + yamlAt("shapes")).isEqualTo("{value: 2.5}[{name: foam}]");

        drop("Probe.csv", "Run 1;;\nNo;x (m);T\n1;0,25;2,4\n2;0,75;2,6\n".getBytes(UTF_8));
        page.click("Overlay");
        page.click("Run");
        page.awaitText("footer", "Converged");
        page.load();
        page.awaitText("[aria-label=Profiles]", "Probe");

        CaseDocument saved = CaseDocument.decode(Files.readAllBytes(page.download("Case file (YAML)", ".yaml")));
        assertThat(saved.problems()).isEmpty();
        assertThat(saved.text()).contains("# a comment", "[[0.25, 2.4], [0.75, 2.6]]");
        assertThat(page.download("Lab report (HTML)", ".html"))
                .content(UTF_8)
                .contains("the Gmsh mesh wall.msh", "differs from “Probe” by at most 0.1");
        assertThat(page.script("return document.body.textContent"))
                .asString()
                .as("a mesh from a file cannot be refined")
                .contains("Lab report (HTML)")
                .doesNotContain("Make a study first");

        page.click("Mesh");
        page.pick("Kind of mesh", "Cartesian");
        assertThat(document().problems()).isEmpty();
        drop("wedge.dat", "A wedge\n1 0\n0 0.5\n0 -0.5\n".getBytes(UTF_8));
        page.click("The outline of a shape");
        page.typeWithoutEnter("Length along x, m", "0,4");
        page.typeWithoutEnter("Leftmost point at x, m", "0.3");
        page.typeWithoutEnter("and y, m", "0.7");
        page.click("Add shape");
        assertThat(yamlAt("shapes.wedge1.polygon")).isEqualTo("[[0.7, 0.5], [0.3, 0.7], [0.3, 0.3]]");
    }
}
