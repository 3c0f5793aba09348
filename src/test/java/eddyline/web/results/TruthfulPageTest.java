package eddyline.web.results;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import eddyline.web.catalog.Gallery;
import eddyline.web.editing.Edit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What the page shows must be so, also after edits that the case's author did not foresee. */
class TruthfulPageTest extends BrowserFixture {
    private static final String CAVITY = """
            title: Strömung im Würfel
            notes: |
              | Re | u |
              |---|---|
              | 100 | −0.21 |
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 12, y: 12}
            flow: {viscosity: 0.01}
            boundaries: [{at: top, velocity: [1, 0]}]
            measures:
              centre: {mean: speed, along: [[0.5, 0], [0.5, 1]]}
              probe: {value: u, at: [0.9, 0.5]}
            """;

    @Test
    void anOverlayAndTheReportFitTheCase() throws IOException {
        open(CaseDocument.parse(CAVITY));
        page.click("Run");
        page.awaitText("footer", "Converged");
        page.click("Profiles");

        page.click("Compare with…");
        page.script("""
                const area = document.querySelector('vaadin-dialog vaadin-text-area textarea');
                area.value = 'x,y,u,v\\n0.5,0.1,-0.06,0.0\\n0.5,0.5,-0.2,0.05';
                area.dispatchEvent(new Event('input', { bubbles: true }));""");
        page.awaitText("vaadin-dialog vaadin-text-area", "−0.06 at y = 0.1. These are of u, but the line plots speed.");
        page.pick("A published table", "Cavity at Re 100, u on x = 0.5 (Ghia et al.)");
        page.until(() -> yamlAt("measures.centre.mean").equals("u"));
        assertThat(document().textAt("references.centre.label")).contains("Ghia et al.: u at Re 100");

        page.until(() -> page.all("vaadin-dialog").isEmpty());
        Path report = page.download("Lab report (HTML)", ".html");
        assertThat(report.getFileName().toString()).startsWith("strömung-im-würfel-");
        assertThat(Files.readString(report)).contains("<td>−0.21</td>");
    }

    @Test
    void aCaseWithAnErrorIsStillDrawnAndNamed() {
        open(CaseDocument.parse(CAVITY));
        page.click("Geometry");
        page.type("x to", "0.6");
        page.awaitText(".message.error", "probe");
        assertThat(sessionOf(page).editor().draft().drawn().domain().x().to()).isEqualTo(0.6);

        sessionOf(page).editor().edit(null, document -> document.withText(CAVITY.replace("0.01}", "0.01")));
        page.awaitText(".messages", "Line 8");
        assertThat(document().title()).isEqualTo("Strömung im Würfel");
    }

    @Test
    void adviceAndFiguresFollowTheEdits() {
        openExample("New flow");
        assertThat(Gallery.adviceFor(document().toCase())).get().asString().contains("make it an inlet");
        sessionOf(page).editor().edit(null, Edit.append("boundaries", "{at: top, velocity: [1, 0]}")::apply);
        assertThat(Gallery.adviceFor(document().toCase())).isEmpty();

        openExample("Wake of a cylinder");
        page.awaitText(".setup", "Re 150");
        sessionOf(page).editor().edit(null, Edit.set("shapes.0.circle.radius", "0.15")::apply);
        page.awaitText(".setup", "Re 225 on 0.3 m at 1 m/s");

        page.click("Mesh");
        page.pick("Kind of mesh", "Triangles");
        page.type("Edge length", "0.3");
        page.pick("Kind of mesh", "Cartesian");
        assertThat(yamlAt("mesh")).isEqualTo("{x: 160, y: 64}");
    }

    @Test
    void airAndThenHeatShowsTheValuesOfAir() {
        openExample("New flow");
        page.click("Physics");
        page.pick("Fluid", "Air");
        page.click("Add heat");
        page.click("Buoyancy");
        assertThat(page.script("return [...document.querySelectorAll('.setup input')].map((one) => one.placeholder)"))
                .asString()
                .contains("1.205", "0.02587", "1212", "0.00342", "auto");
    }
}
