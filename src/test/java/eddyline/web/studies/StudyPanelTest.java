package eddyline.web.studies;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.solver.Solved;
import eddyline.study.StudyRequest;
import eddyline.web.BrowserFixture;
import eddyline.web.page.AccessibilityTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** With -Dscreenshots, each test leaves pictures of what it saw in target/screenshots. */
class StudyPanelTest extends BrowserFixture {
    private static final String CHECKSUMS = """
            return [...document.querySelectorAll('.studies canvas')]
              .filter((canvas) => canvas.checkVisibility())
              .map((canvas) => canvas.toDataURL().split('').reduce((sum, c) => (sum * 31 + c.charCodeAt(0)) % 1e9, 0));""";

    private static void open(String name, String... settings) {
        CaseDocument document = CaseDocument.parse(Solved.shipped(name));
        for (int i = 0; i < settings.length; i += 2) {
            document = document.with(settings[i], settings[i + 1]);
        }
        open(document);
    }

    private static void awaitDone(String text) {
        page.awaitText(".studies", text);
        page.until(() -> !page.text(".studies .bar").contains("Cancel"));
    }

    private static void awaitCurves(String within, int count) {
        page.until(() -> page.all(".studies " + within + " .apexcharts-line").stream()
                        .filter(WebElement::isDisplayed)
                        .count()
                == count);
    }

    private static void screenshot(String name) throws IOException {
        if (System.getProperty("screenshots") == null) {
            return;
        }
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), page.driver.getScreenshotAs(OutputType.BYTES));
    }

    private static String table() {
        return String.valueOf(page.driver.executeAsyncScript(
                "fetch(document.querySelector('.studies .bar a').href).then((r) => r.text()).then(arguments[0])"));
    }

    @Test
    void aStudyGivesBandsFlagsDoubtAndExportsItsTable() throws IOException {
        open("lesson-grid", "mesh", "{x: 32, y: 32}", "flow.viscosity", "1");
        page.click("Study");
        awaitDone("32 × 32 cells");
        assertThat(page.text(".estimate.trusted")).contains("energy", " ± ");
        assertThat(page.text(".estimate.doubtful")).contains("lid_force", "Not to be trusted");
        awaitCurves(".plot", 2);
        screenshot("study");
        assertThat(table()).startsWith("measure,8 × 8 cells,16 × 16 cells,32 × 32 cells,order,");

        sessionOf(page).editor().edit(null, document -> document.set("flow.viscosity", "2"));
        page.awaitText(".studies", "Out of date");

        page.click("Link");
        String link = String.valueOf(page.script("return document.querySelector('vaadin-dialog input').value"));
        page.forget();
        page.driver.get(link);
        page.awaitText("vaadin-dialog", "Lesson 9");
        screenshot("link");
        page.click("Open it");
        awaitDone("32 × 32 cells");
        assertThat(yamlAt("flow.viscosity")).as("the case that was studied").isEqualTo("1");
    }

    @Test
    void aManufacturedSolutionShowsItsTrueErrorAndRefiningCanBeAdopted() throws IOException {
        open("fin", "mesh.x", "8", "measures", "{heat: {flux: T, boundary: left}}");
        page.click("Study");
        page.click("within 1%");
        awaitDone("is within 1% with 32 cells");
        page.click("Use 32 cells");
        assertThat(yamlAt("mesh.x")).isEqualTo("32");

        page.click("Study");
        page.type("Manufacture an exact solution for T", "exp(q)");
        page.awaitText(".studies", "cannot be used");
        page.type("Manufacture an exact solution for T", "exp(x)");
        awaitDone("The true error falls at order 1.9");
        awaitCurves(".plot", 2);
        screenshot("manufactured");
    }

    @Test
    void aLessonOpensItsComparisonWithLinkedZoom() throws IOException {
        page.openFromGallery("Lesson 2: False diffusion");
        awaitDone("smart");
        awaitCurves(".profiles", 3);
        List<?> before = (List<?>) page.script(CHECKSUMS);
        assertThat(before).as("three runs and a difference").hasSize(4).doesNotHaveDuplicates();
        assertThat(page.all(".studies .ends span:first-child").subList(0, 3))
                .extracting(WebElement::getText)
                .containsOnly("−0.127");
        screenshot("compare");

        AccessibilityTest.audit();

        page.click("Magnify");
        assertThat((List<?>) page.script(CHECKSUMS)).hasSize(4).noneMatch(before::contains);
        page.clickOn("//vaadin-details-summary");
        page.awaitText(".lesson", "Upwind smears");

        page.type("Values", "upwind, <b>quik</b>");
        page.awaitText(".studies > .message", "<b>quik</b>");
    }

    @Test
    void aComparisonsLinkOpensTheSendersFieldProfileAndDifference() {
        open("steady-cavity", "mesh", "{x: 8, y: 8}");
        sessionOf(page).studies().show(StudyRequest.parse("vary Re=10, 50, 100"));
        awaitCurves(".profiles", 3);
        awaitDone("Re = 100");
        page.pick("Field", "Pressure p");
        page.pick("Profile along", "y, through a click");
        page.pick("Difference from the first", "Re = 50");
        new Actions(page.driver, Duration.ZERO)
                .moveToElement(page.all(".studies canvas").getFirst(), 30, 20)
                .click()
                .perform();
        page.settle();
        Object pictures = page.script(CHECKSUMS);

        page.click("Link");
        String link = String.valueOf(page.script("return document.querySelector('vaadin-dialog input').value"));
        page.forget();
        page.driver.get(link);
        page.click("Open it");

        awaitDone("(Re = 50) − (Re = 10)");
        assertThat(page.text(".studies")).contains("y, through a click");
        assertThat(page.text(".studies .profiles h3")).startsWith("Pressure");
        page.until(() -> page.script(CHECKSUMS).equals(pictures));
    }

    @Test
    void aLongComparisonShowsProgressAndCanBeCancelled() throws IOException {
        open("lesson-implicit");
        page.click("Compare");
        awaitDone("off the scale: euler, d = 12.5");
        awaitCurves(".profiles", 5);
        screenshot("compare-line");

        sessionOf(page).studies().show(StudyRequest.parse("vary time.end=0.1, 1e6"));
        page.awaitText(".studies .doing", "Run 2 of 2");
        page.click("Cancel");
        page.awaitText(".studies > .message", "Cancelled");
        assertThat(table()).hasLineCount(2);
    }

    @Test
    void theInspectorShowsTheCoefficientsOfAClickedCell() throws IOException {
        open("quick-source");
        page.click("Inspect");
        awaitDone("aP = 7.133");
        assertThat(page.text(".stencil")).contains("aW = 2.9", "aE = 0.9");
        WebElement strip = page.all(".inspection .picture").getFirst();
        new Actions(page.driver, Duration.ZERO)
                .moveToElement(strip, 3 - strip.getSize().width / 2, 0)
                .click()
                .perform();
        awaitDone("aP = 8.933");
        assertThat(page.text(".stencil")).contains("aE = 1.2", "boundary");
        screenshot("inspect-line");

        open("wiggles");
        page.click("Inspect");
        awaitDone("is negative");
        assertThat(page.text(".stencil .negative")).contains("aE = −0.75");
        assertThat(page.all("eddy-matrix td.negative")).hasSize(4);
        screenshot("inspect-matrix");
    }

    @Test
    void aFlowCanBeInspectedAndSteppedThrough() throws IOException {
        open("steady-cavity", "mesh", "{x: 12, y: 12}", "Re", "100");
        page.click("Inspect");
        page.click("To the end");
        awaitDone("converged");
        page.pick("Show", "Cell Péclet");
        page.awaitText(".inspection figcaption", "Cell Péclet");
        screenshot("inspect");

        page.click("Stages");
        awaitDone("Stage 1 of 4 in iteration 1");
        for (int stage = 2; stage <= 4; stage++) {
            page.click("Next stage");
        }
        assertThat(page.text(".stages .figures"))
                .containsSubsequence(
                        "Predicted velocity", "Its divergence", "Pressure correction", "Corrected velocity");
        screenshot("stages");
        page.click("Next stage");
        awaitDone("Stage 1 of 4 in iteration 2");
    }

    @Test
    void theAdviserWarnsAndStillLetsTheRunBlowUp() throws IOException {
        open("slab", "time", "{end: 0.2, step: 6e-5, scheme: euler}");
        page.click("Inspect");
        page.click("Stability");
        awaitDone("120% of that, so expect the run to blow up");
        awaitCurves(".plot", 3);
        screenshot("stability");
        page.click("Run it and watch");
        page.awaitText("footer", "Diverged");
    }
}
