package eddyline.web.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.lab.session.CaseEditor;
import eddyline.model.Shape;
import eddyline.web.BrowserFixture;
import eddyline.web.editing.Edit;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;

/** The drawing tools, on an empty domain of 3 by 1. */
class DrawingTest extends BrowserFixture {
    @Test
    void shapesAreDrawnEditedAndUndoneWithTheMouse() {
        openExample("New flow");
        String empty = document().text();

        page.click("Polygon");
        page.tap(0.1, 0.2);
        page.tap(0.3, 0.2);
        page.tap(0.2, 0.8);
        page.tap(0.1, 0.2);
        page.drag(0.2, 0.8, 0.25, 0.9);
        page.drag(0.2, 0.2, 0.2, 0.1);
        assertThat(yamlAt("shapes.0.polygon")).isEqualTo("[[0.3, 0.2], [0.6, 0.1], [0.9, 0.2], [0.75, 0.9]]");
        page.moveTo(new Actions(page.driver), 0.2, 0.1).doubleClick().perform();
        page.until(() -> document().sizeAt("shapes.0.polygon") == 3);

        page.click("Freehand");
        page.drag(0.5, 0.3, 0.6, 0.2, 0.7, 0.4, 0.65, 0.8, 0.52, 0.7);
        assertThat(document().sizeAt("shapes.1.polygon")).isEqualTo(5);

        page.click("Circle");
        page.drag(0.85, 0.5, 0.9, 0.5);
        page.drag(0.9, 0.5, 0.95, 0.5);
        page.type("Centre y", "0.4321");
        assertThat(yamlAt("shapes.2.circle")).isEqualTo("{center: [2.55, 0.4321], radius: 0.3}");

        String drawn = document().text();
        page.click("Freehand");
        page.drag(0.4, 0.2, 0.48, 0.8, 0.48, 0.2, 0.4, 0.8);
        page.awaitText("vaadin-notification-card", "cross");
        assertThat(document().text()).isEqualTo(drawn);

        while (sessionOf(page).editor().draft().document().has("shapes")) {
            page.click("Undo");
        }
        assertThat(document().text()).isEqualTo(empty);
        page.click("Redo");
        assertThat(page.all(".drawing .figure")).hasSize(1);
    }

    @Test
    void shapesAreDrawnMovedCopiedAndDeletedWithTheKeyboard() {
        openExample("New flow");

        page.all("[aria-label=Circle]").getFirst().sendKeys(Keys.ENTER);
        page.press(Keys.ENTER);
        page.press(Keys.ARROW_UP);
        Shape.Circle circle =
                (Shape.Circle) document().toCase().shapes().getFirst().outline();
        assertThat(circle.center().x()).isEqualTo(1.5);
        assertThat(circle.center().y()).isCloseTo(0.55, within(0.03));

        page.press(Keys.chord(Keys.CONTROL, "d"));
        assertThat(document().toCase().shapes()).extracting(Shape::name).containsExactly("circle1", "circle2");
        page.press(Keys.DELETE);
        assertThat(document().sizeAt("shapes")).isEqualTo(1);
        page.press(Keys.chord(Keys.CONTROL, "z"));
        assertThat(document().sizeAt("shapes")).isEqualTo(2);

        int height = page.picture().height;
        page.press("+");
        assertThat(page.picture().height).isGreaterThan(height);
    }

    @Test
    void aFingerMarksOffPartOfAnEdge() {
        openExample("New flow");
        Rectangle paper = page.picture();
        int y = paper.y + paper.height + 6;
        page.driver.perform(List.of(swipe("finger", paper.x + paper.width / 3, paper.x + paper.width / 2, y)));

        page.awaitText(".inspector", "Bottom edge, 1 to 1.5");
        page.pick("Flow condition", "Inlet");

        assertThat(yamlAt("boundaries")).isEqualTo("[{at: bottom, from: 1, to: 1.5, type: inlet, velocity: [0, 1]}]");
        assertThat(page.all(".drawing .edge")).hasSize(6);
        page.type("From x", "1.4");
        page.awaitText(".inspector", "Bottom edge, 1.4 to 1.5");
        // Fluid now enters a closed box, which is pointed out before any run.
        page.click("Make the top edge an outlet");
        page.until(() -> page.all(".message").isEmpty());
        assertThat(yamlAt("boundaries.1")).isEqualTo("{at: top, type: outlet}");
    }

    @Test
    void aMessageKeepsItsButtonWhileItsFiguresChange() {
        openExample("New flow");
        CaseEditor editor = sessionOf(page).editor();
        editor.edit(null, Edit.append("boundaries", "{at: bottom, type: inlet, velocity: [0, 1]}")::apply);

        page.clickSlowly("Make the top edge an outlet", () -> {
            editor.edit(null, document -> document.set("boundaries.0.velocity", "[0, 7]"));
            page.until(() -> String.valueOf(
                            page.script("return JSON.stringify(document.querySelector('eddy-stage').scene)"))
                    .contains("21 comes in"));
        });

        assertThat(yamlAt("boundaries.1")).isEqualTo("{at: top, type: outlet}");
    }

    @Test
    void twoFingersZoom() {
        Rectangle paper = page.picture();
        int x = paper.x + paper.width / 2;
        int y = paper.y + paper.height / 2;
        page.driver.perform(List.of(swipe("left", x - 20, x - 80, y), swipe("right", x + 20, x + 80, y)));
        page.until(() -> page.script("return document.querySelector('eddy-stage').camera.zoom") instanceof Number zoom
                && zoom.doubleValue() > 3);
    }

    private static Sequence swipe(String name, int fromX, int toX, int y) {
        PointerInput finger = new PointerInput(PointerInput.Kind.TOUCH, name);
        PointerInput.Origin screen = PointerInput.Origin.viewport();
        return new Sequence(finger, 0)
                .addAction(finger.createPointerMove(Duration.ZERO, screen, fromX, y))
                .addAction(finger.createPointerDown(0))
                .addAction(finger.createPointerMove(Duration.ofMillis(100), screen, toX, y))
                .addAction(finger.createPointerUp(0));
    }
}
