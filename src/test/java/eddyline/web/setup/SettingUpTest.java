package eddyline.web.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import eddyline.web.widget.NumberText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Building a case with the forms, and typing one. */
class SettingUpTest extends BrowserFixture {
    /** Runs the page's case, and beside it its downloaded file from the command line. */
    private static List<Double> runBothWays() throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Process process = new ProcessBuilder(
                        java.toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "eddyline.cli.Main",
                        "run",
                        page.download().toString(),
                        "--json")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        page.click("Run");
        page.awaitText("footer", "Converged");
        List<String> shown =
                page.all(".reading .value").stream().map(WebElement::getText).toList();

        String json = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        List<Double> measures = JsonMapper.shared().readTree(json).path("measures").values().stream()
                .map(JsonNode::asDouble)
                .toList();
        assertThat(shown)
                .isNotEmpty()
                .isEqualTo(measures.stream()
                        .map(value -> NumberText.shown(value, 6))
                        .toList());
        return measures;
    }

    @Test
    void aHeatedCylinderBuiltByPointerGivesTheCommandLinesNumbers() throws Exception {
        page.openFromGallery("New flow");
        page.click("Physics");
        page.click("Add heat");
        // The warning that T has no level is marked on the drawing, and must not shield the edge beneath it.
        page.until(() -> !page.all(".drawing .mark").isEmpty());
        page.tap(0, 0.5);
        page.pick("Flow condition", "Inlet");
        page.tap(1, 0.5);
        page.pick("Flow condition", "Outlet");
        page.click("Circle");
        page.drag(0.25, 0.5, 0.3, 0.5);
        page.pick("Condition for T", "Fixed temperature");
        page.click("Measure its drag");
        page.click("Divide by ½ρU²L");
        assertThat(yamlAt("measures.drag1.times")).isEqualTo("2/(1*1^2*0.3)");
        page.click("Measures");
        page.pick("Add a measure", "Flux");
        page.pick("Add a measure", "Flux");
        page.pick("On boundary", "right");

        List<Double> measures = runBothWays();

        assertThat(measures.get(0)).as("drag").isPositive();
        assertThat(measures.get(1)).as("heat from the cylinder").isPositive().isCloseTo(-measures.get(2), within(1e-4));
    }

    @Test
    void aTwoMaterialWallBuiltByPointerGivesTheExactHeatFlow() throws Exception {
        page.click("New");
        page.click("New problem in 1D");
        page.until(() -> page.all("vaadin-dialog").isEmpty());
        page.click("Physics");
        page.pick("Material", "Brick");
        page.click("Physics");
        page.click("Layer");
        page.drag(0.6, 0.5, 1, 0.5);
        page.pick("Material", "Mineral wool");
        page.tap(0, 0.5);
        page.pick("Condition for T", "Fixed temperature");
        page.tap(1.01, 0.5);
        page.pick("Condition for T", "Convective cooling");
        page.click("Measures");
        page.pick("Add a measure", "Flux");

        assertThat(runBothWays().getFirst()).isCloseTo(1 / (0.6 / 0.78 + 0.4 / 0.04 + 1 / 10.0), within(1e-7));
        assertThat(page.text(".reading .unit")).isEqualTo("W/m²");
    }

    @Test
    void oneSwitchTurnsADrawingIntoTriangles() throws IOException {
        page.openFile("""
                domain: {x: [0, 2], y: [0, 1]}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]
                measures: {heat: {flux: T, boundary: left, expect: pi/2, within: 0.1%}}
                """);
        page.click("Geometry");
        page.click("Axisymmetric about y = 0");
        page.click("Mesh");
        long grid = page.pixels("lines");

        page.pick("Kind of mesh", "Triangles");
        page.awaitText(".setup", "non-orthogonality");
        page.until(() -> page.pixels("lines") != 0 && page.pixels("lines") != grid);
        page.click("Run");

        page.awaitText(".reading", "✓");
        page.until(() -> page.pixels("heatmap") != 0);
        assertThat(sessionOf(page).state().result().snapshot().polygons()).isPresent();
    }

    @Test
    void theFormsReachEveryPartOfTheCaseFile() {
        openExample("New flow");
        page.click("Parameters");
        page.type("Name", "g");
        page.click("Slider for g");
        page.click("Physics");
        page.click("Add heat");
        page.click("Buoyancy");
        page.pick("Fluid", "Water");
        page.click("Initial velocity and body force");
        page.type("Force along x", "min(g, 2)");
        page.click("Geometry");
        page.click("Periodic from left to right");
        page.click("Mesh");
        page.pick("Cluster along y", "Both ends");
        page.click("Split the last zone along x");
        page.click("Time");
        page.pick("Kind of run", "Transient");
        page.pick("Time scheme", "Theta");
        page.type("Weight θ", "0.7");
        page.click("Numerics");
        page.pick("Algorithm", "PISO");
        page.pick("Linear solver", "BiCGStab");
        page.pick("Convection of T", "SMART");
        page.click("Tolerances and finer choices");
        page.type("Relaxation of T", "0.9");
        page.click("Measures");
        page.pick("Add a measure", "Maximum");
        page.pick("Over time", "Mean");
        page.type("Expected", "3");
        page.type("Name", "peak");

        assertThat(document().toCase()).isEqualTo(CaseDocument.parse("""
                title: New flow
                parameters: {g: {value: 1, min: 0.1, max: 10}}
                domain: {x: [0, 3], y: [0, 1], periodic: [x]}
                mesh: {x: [{to: 1.5, cells: 72}, {cells: 72}], y: {cells: 48, cluster: both}}
                flow:
                  material: water
                  force: [1, 0]
                  buoyancy: {scalar: T, gravity: [0, -9.81], reference: auto}
                scalars: {T: {convection: smart}}
                time: {end: 1e6, scheme: theta, theta: 0.7}
                numerics: {algorithm: piso, solver: bicgstab, relax: {T: 0.9}}
                measures: {peak: {max: T, over_time: mean, expect: 3, within: 1%}}
                """).toCase());
    }

    @Test
    void aFormulaIsCheckedAsItIsTypedAndAnErrorNamesItsLine() {
        openExample("Lid-driven cavity");
        page.click("Physics");

        page.typeWithoutEnter("Viscosity μ", "1/Ree");
        page.awaitText("vaadin-text-field[invalid]", "Ree");
        assertThat(yamlAt("flow.viscosity")).isEqualTo("1/Re");

        page.press(Keys.ENTER);
        page.awaitText("footer", "The case has errors");
        page.click("Line 8");
        page.until(() -> page.all(".cm-focused").size() == 1);
        page.press("flow: {viscosity: 2/Re}");
        page.awaitText("footer", "Ready");
        page.click("Set-up");
        page.awaitText(".setup", "Re 500");
    }

    @Test
    void anEmptyFileIsExplainedAndLosesNothing() throws IOException {
        String before = document().text();

        page.openFile("");

        page.awaitText(".message.error", "empty");
        page.click("Undo");
        assertThat(document().text()).isEqualTo(before);
    }

    @Test
    void markupInACaseStaysText() throws IOException {
        String markup = "<img src=x onerror=alert(1)>";
        page.openFile("""
                title: "MARKUP"
                notes: "**Bold** MARKUP ![picture](assets/logo.svg) [link](javascript:alert(1))"
                domain: {x: [0, 1]}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: "MARKUP", interval: [0.2, 0.4], role: solid}]
                boundaries: [{at: left, T: {value: 1}}]
                measures: {"MARKUP": {value: T, at: 0.5}}
                """.replace("MARKUP", markup));
        page.click("Run");
        page.click("History");

        page.awaitText("[aria-label=History]", markup);
        assertThat(page.text("h1")).isEqualTo(markup);
        assertThat(page.text("eddy-notes")).contains(markup);
        assertThat(page.all("eddy-notes strong")).hasSize(1);
        assertThat(page.all("img[src=x], eddy-notes img, a[href^=javascript]")).isEmpty();
        assertThat(page.download().getFileName()).hasToString("img-src-x-onerror-alert-1.yaml");
    }
}
