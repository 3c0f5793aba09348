package eddyline.web.results;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.model.CaseDocument;
import eddyline.web.Browser;
import eddyline.web.BrowserFixture;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** Running a case and watching it, in a real browser. */
class LiveRunTest extends BrowserFixture {
    private static final String STATUS = "footer";

    private static void awaitMovingPicture(Browser browser) {
        long frames = browser.framesSeen();
        browser.until(() -> browser.framesSeen() > frames + 2 && browser.pixels("heatmap") != 0);
        browser.awaitChange(() -> browser.pixels("heatmap"));
    }

    /** In slow motion the first case lasts minutes, and leaves the processor to the browser. */
    private static void runSlowly(Browser browser) {
        sessionOf(browser).setPace(Pace.SLOW);
        browser.click("Run");
        awaitMovingPicture(browser);
    }

    @Test
    void aDrawnFlowRunsLiveWhileAnotherVisitorRunsTheirOwn() {
        openExample("New flow");
        page.click("Rectangle");
        page.drag(0.2, 0.3, 0.3, 0.6);
        page.tap(0, 0.5);
        page.pick("Flow condition", "Inlet");
        page.tap(1, 0.5);
        page.pick("Flow condition", "Outlet");
        page.click("Numerics");
        page.pick("Convection scheme", "QUICK");
        page.click("Time");
        page.pick("Kind of run", "Transient");
        page.type("End time", "100");
        assertThat(yamlAt("shapes.0.rectangle")).isEqualTo("[[0.6, 0.3], [0.9, 0.6]]");
        assertThat(page.pixels("heatmap")).isZero();

        runSlowly(page);
        page.until(() -> !page.curves("Residuals").isEmpty());
        page.awaitChange(() -> page.curves("Residuals"));
        try (Browser other = new Browser()) {
            other.arrive();
            assertThat(other.text("h1")).isEqualTo("Wake of a cylinder");
            assertThat(other.text(STATUS)).contains("Ready");
            runSlowly(other);

            page.click("Stop");
            page.awaitText(STATUS, "Stopped");

            awaitMovingPicture(other);
            assertThat(other.text(STATUS)).contains("Running").doesNotContain("Changed");
            other.click("Stop");
            assertThat(other.consoleErrors()).isEmpty();
        }
        assertThat(page.text("h1")).isEqualTo("New flow");
    }

    @Test
    void aReloadALostConnectionAndASecondTabAllRejoinTheRun() {
        runSlowly(page);
        long steps = sessionOf(page).state().result().steps();

        page.load();
        page.awaitText(STATUS, "Running");
        awaitMovingPicture(page);
        assertThat(sessionOf(page).state().result().steps()).isGreaterThan(steps);

        assertThat(page.script("return sockets.findLast((socket) => socket.url.includes('frames')).extensions"))
                .as("compression of frames")
                .isEqualTo("");
        page.script("sockets.forEach((socket) => socket.close())");
        awaitMovingPicture(page);
        page.awaitChange(() -> page.text(STATUS));

        String first = page.driver.getWindowHandle();
        page.driver.switchTo().newWindow(WindowType.TAB);
        page.load();
        page.click("Pause");
        page.driver.close();
        page.driver.switchTo().window(first);
        page.awaitText(STATUS, "Paused");
    }

    @Test
    void aRunCanBeSteppedChangedInFlightAndReplayed() {
        page.click("Step");
        page.click("Step");
        page.awaitText(STATUS, "step 2 ");
        runSlowly(page);

        page.driver.findElement(By.cssSelector(".slider input[type=range]")).sendKeys(Keys.HOME);
        page.until(() -> yamlAt("parameters.Re.value").equals("5"));
        page.drag(0.55 / 3, 0.5, 1.55 / 3, 0.5);

        page.until(() ->
                sessionOf(page).state().result().solved().equals(document().toCase()));
        assertThat(yamlAt("shapes.0.circle")).isEqualTo("{center: [1.55, 0.6], radius: D/2}");
        assertThat(sessionOf(page).state().phase()).isEqualTo(Phase.RUNNING);
        page.awaitText(STATUS, "Changed in mid-run");

        page.click("Pause");
        page.until(() -> !page.all(".replay input").isEmpty());
        page.click("Profile line");
        page.drag(0.7, 0.1, 0.7, 0.9);
        page.until(() -> !page.curves("Profiles").isEmpty());
        String profile = page.curves("Profiles");
        long latest = page.pixels("heatmap");
        page.all(".replay input").getFirst().sendKeys(Keys.HOME);
        page.awaitText(".replay", "t = 0 s");
        page.until(() -> !page.all("[aria-label=Residuals] .instant").isEmpty());
        page.until(() -> !page.curves("Profiles").equals(profile));
        assertThat(page.pixels("heatmap")).isNotEqualTo(latest);
    }

    @Test
    void aResultCanBeSeenInEveryWay() {
        openExample("Channel driven by gravity");
        page.click("Run");
        page.awaitText(".reading", "✓");
        page.until(() -> page.pixels("heatmap") != 0);

        page.moveTo(new Actions(page.driver), 0.5, 0.5).perform();
        page.awaitText(".hint", "speed = 4.9");

        page.click("View");
        page.click("Tracers");
        page.awaitChange(() -> page.pixels("tracers"));
        page.click("Tracers");
        for (String layer : new String[] {"Mesh", "Contours", "Arrows", "Streamlines"}) {
            long before = page.pixels("lines");
            page.clickOn("//*[@id='view-menu']/label[normalize-space(.)='" + layer + "']");
            page.until(() -> page.pixels("lines") != before);
        }
        long smooth = page.pixels("heatmap");
        page.click("Smooth between cells");
        page.until(() -> page.pixels("heatmap") != smooth);
        page.press(Keys.ESCAPE);

        page.click("Profile line");
        page.drag(0.5, 0, 0.5, 1);
        page.click("Compare with…");
        page.typeWithoutEnter("Or an exact solution", "4.905*y*(2 - y)");
        page.click("Overlay");
        page.awaitText("[aria-label=Profiles]", "exact");
        page.click("Balances");
        page.awaitText("[aria-label=Balances]", "mass");
    }

    @Test
    void aDivergedRunSaysSoAndKeepsItsPicture() {
        open(CaseDocument.parse("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 16, y: 16}
                scalars: {T: {conductivity: 1, initial: x*y}}
                time: {end: 100, step: 0.01, scheme: euler}
                """));
        page.click("Run");

        page.awaitText(STATUS, "Diverged");
        page.until(
                () -> page.pixels("heatmap") != 0 && !page.all(".message.error").isEmpty());
        assertThat(page.text(".message.error"))
                .contains(sessionOf(page).state().result().summary().failure().cause());
        assertThat(page.all(".message.warning"))
                .as("the warning that it repeats")
                .isEmpty();
    }

    @Test
    void aCaseWithNoSteadyStateIsRunAsTransientInOneClick() {
        open(CaseDocument.parse("""
                domain: {x: [0, 2], y: [0, 1]}
                mesh: {x: 64, y: 32}
                flow: {viscosity: 0.001}
                shapes: [{circle: {center: [0.5, 0.48], radius: 0.1}}]
                boundaries: [{at: left, type: inlet, velocity: [1, 0]}, {at: right, type: outlet}]
                """));
        page.click("Run");

        page.click("Run as transient");

        sessionOf(page).setPace(Pace.FULL);
        page.awaitText(STATUS, "of 20 s");
        assertThat(sessionOf(page).editor().draft().document().text()).contains("0.2*sin(2*pi*y/1)");
        page.awaitText(STATUS, "Finished");
        assertThat(page.all(".message.error")).isEmpty();
    }

    @Test
    void aCaseThatCannotSettleOrCannotMoveSaysWhatToDo() {
        open(CaseDocument.parse("{domain: {x: [0, 1], y: [0, 1]}, mesh: {x: 4, y: 4}, flow: {viscosity: 1}}"));
        page.click("Run");
        page.awaitText(".message.warning", "Nothing drives the fluid");
        page.click("Dismiss this warning");
        assertThat(page.all(".message")).isEmpty();

        open(CaseDocument.parse("{domain: {x: [0, 1]}, mesh: {x: 4}, scalars: {T: {conductivity: 1, source: 2}}}"));
        page.click("Run as transient");
        page.awaitText(STATUS, "of 1 s");
    }
}
