package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Rectangle;

/** Someone who brings real sizes to the forms, in an order of their own, and never opens the YAML. */
class NewcomerTest extends BrowserFixture {
    private static final CaseDocument DUCT = CaseDocument.parse("""
            domain: {x: [0, 2], y: [0, 0.2]}
            mesh: {x: 20, y: 8}
            flow: {material: air}
            boundaries: [{at: left, type: inlet, velocity: [0.001, 0]}, {at: right, type: outlet}]
            """);

    @ParameterizedTest
    @CsvSource({"390, 844", "844, 390"})
    void onAPhoneALongWarningShowsWholeAndMovesNoField(int width, int height) {
        page.resize(width, height);
        page.useFingers(true);
        openExample("New flow");
        page.awaitText("aside", "Try this");
        assertThat(page.text("body")).doesNotContainIgnoringCase("click");

        open(DUCT);
        page.tap(-0.01, 0.5);
        page.awaitText(".inspector", "Left edge");
        int sheetTop = boxOf("aside").y;
        page.type("Velocity u", "3");
        page.awaitText(".messages", "turbulent");

        assertThat(boxOf("aside").y).as("the top of the form").isEqualTo(sheetTop);
        assertThat(page.script("const list = document.querySelector('.messages');"
                        + " return list.scrollHeight - list.clientHeight"))
                .as("pixels of the warning out of sight")
                .isEqualTo(0L);
        assertThat(boxOf(".message [aria-label='Dismiss this warning']").y)
                .as("the dismiss button is beside the first line")
                .isLessThan(boxOf(".message").y + 10);
    }

    @Test
    void aLongPipeCanBeSeenAndDrawnIn() {
        open(DUCT.set("domain", "{x: [0, 1], y: [0, 0.005]}"));
        page.awaitText("eddy-stage .footer", "y stretched 50×");
        page.click("Rectangle");
        page.drag(0.2, 0, 0.3, 0.2, 0.4, 0.4);
        assertThat(yamlAt("shapes.0.rectangle")).isEqualTo("[[0.2, 0], [0.4, 0.002]]");
        page.drag(0.3, 0.2, 0.35, 0.3, 0.4, 0.4);
        assertThat(yamlAt("shapes.0.rectangle")).isEqualTo("[[0.3, 0.001], [0.5, 0.003]]");

        page.click("View");
        page.click("Stretch to fit");
        assertThat(page.picture().height).isLessThan(6);
        assertThat(page.text("eddy-stage .footer")).doesNotContain("stretched");
    }

    @Test
    void aMessageLeadsToTheFormThatMendsIt() {
        open(DUCT.set("measures", "{probe: {value: u, at: [3, 0.1]}}"));
        page.click("measures.probe.at");
        page.type("At x", "1");
        page.until(() -> page.all(".messages .error").isEmpty());

        page.click("Measures");
        page.pick("Add a measure", "Force");
        assertThat(yamlAt("measures.force1.boundary"))
                .as("a wall, not the inlet")
                .isEqualTo("bottom");
        page.click("Divide by ½ρU²L");
        page.click("Physics");
        page.pick("Fluid", "Water");
        page.click("Update the factor");
        assertThat(yamlAt("measures.force1.times")).isEqualTo("2/(998.2*0.001^2*0.2)");
    }

    private static Rectangle boxOf(String selector) {
        return page.all(selector).getFirst().getRect();
    }
}
