package eddyline.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.Lab;
import eddyline.lab.share.Sharing;
import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import eddyline.web.Samples;
import eddyline.web.Site;
import eddyline.web.setup.FilesTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

/**
 * In every view and on every screen, nothing covers a control and nothing scrolls sideways. With -Dshots=FOLDER it
 * leaves a screenshot of each there, and -Dscheme=dark takes them in the dark.
 */
class LayoutTest extends BrowserFixture {
    private enum Screen {
        LAPTOP(1280, 720),
        MONITOR(1920, 1080),
        TABLET(820, 1180),
        PHONE_ON_ITS_SIDE(844, 390),
        PHONE(390, 844);

        final int width;
        final int height;

        Screen(int width, int height) {
            this.width = width;
            this.height = height;
        }

        boolean isPhone() {
            return this == PHONE || this == PHONE_ON_ITS_SIDE;
        }
    }

    /** Its title, field names, sliders, notes and warning take more room than most. */
    private static final String CROWDED = """
            title: Mixed convection round a heated block in a short channel
            notes: A stream passes a **warm block**, as in https://example.org/a/long/address/without/any/space/in/it.
            parameters: {inlet_speed: {value: 1, min: 0.1, max: 2}, Re: {value: 40, min: 5, max: 400}}
            domain: {x: [0, 2], y: [0, 1]}
            mesh: {x: 24, y: 12}
            flow: {viscosity: 1/Re}
            scalars: {T: {conductivity: 0.001, initial: 293}}
            shapes: [{name: block, rectangle: [[0.5, 0.25], [0.75, 0.75]]}]
            boundaries:
              - {at: left, type: inlet, velocity: [inlet_speed, 0], T: {value: 293}}
              - {at: right, type: outlet}
              - {at: block, T: {value: 350}}
            time: {end: 0.2}
            numerics: {convection: central}
            measures: {drag: {force: x, boundary: block}, wake: {mean: u, along: [[1, 0], [1, 1]]}}
            """;

    /** Charts and tables follow a new size a few frames late, so a fault counts only if it stays. */
    private static final int MOST_LOOKS = 30;

    private final List<String> faults = new ArrayList<>();
    private final String audit;

    LayoutTest() throws IOException {
        audit = Files.readString(Path.of("src/test/resources/web/layout-faults.js"));
    }

    @AfterEach
    void nothingWasAmiss() {
        assertThat(faults).isEmpty();
    }

    @Test
    void theWorkbench() {
        page.click("Account");
        page.type("Your name (optional)", "Augusta Ada King, Countess of Lovelace, of the second-year group B");
        page.click("Close");
        page.awaitText("header", "Augusta Ada");
        runCrowdedCase();
        page.click("Physics");
        page.click("Profiles");
        page.tap(0.3, 0.4);
        page.awaitText(".inspector", "Shape");
        checkEveryScreen("forms", "Overview", "Set-up", "Charts", "Solver", "Selection", "Menu");

        page.click("YAML");
        page.click("Balances");
        page.click("Equations");
        checkEveryScreen("tables", "Set-up", "Charts", "Solver");

        page.click("Hide or show the panels");
        checkEveryScreen("projector");
        page.click("View");
        checkEveryScreen("view menu");
    }

    @Test
    void theDialogs() {
        for (String dialog : List.of("Gallery", "My cases", "Account", "Share")) {
            page.click(dialog);
            if (dialog.equals("Share")) {
                page.click("A fixed copy");
            }
            checkEveryScreen(dialog);
            page.click("Close");
        }
    }

    @Test
    void theDownloadMenuAndTheDialogsForFiles() {
        runCrowdedCase();
        for (Screen screen : Screen.values()) {
            useScreen(screen);
            // A menu hangs from its button, so it is opened afresh on each screen.
            if (screen.isPhone()) {
                page.click("Menu");
            }
            page.click("Download");
            page.awaitText("vaadin-popover[opened]", "Lab report");
            check("Download on " + screen);
            page.press(Keys.ESCAPE);
            page.until(() -> page.all("vaadin-popover[opened], [data-unfolded]").isEmpty());
        }
        useLaptop();

        page.click("Profiles");
        page.click("Compare with…");
        checkEveryScreen("reference");
        page.click("Close");

        FilesTest.drop("wedge.dat", "A wedge\n1 0\n0 0.5\n0 -0.5\n".getBytes(UTF_8));
        page.awaitText("vaadin-dialog", "The outline of a shape");
        checkEveryScreen("dropped table");
        page.click("The outline of a shape");
        page.awaitText("vaadin-dialog", "Add shape");
        checkEveryScreen("outline");
    }

    @Test
    void linksAndEmbeds() {
        runCrowdedCase();
        Sharing sharing = Site.bean(Lab.class).sharing();
        String fixed = sharing.shareCopy(sessionOf(page), "{}").id();
        String live = sharing.shareLive(sessionOf(page), "{}").id();
        visit("c/" + fixed);
        checkEveryScreen("fixed link", "Charts", "Solver", "Overview", "Menu");
        visit("c/" + live);
        checkEveryScreen("live link");
        visit("embed/" + fixed);
        checkEveryScreen("embed");
    }

    @Test
    void aLessonAndItsStudies() {
        page.openFromGallery("Lesson 1: Wiggles and cell Péclet");
        checkStudy("Compare");
        for (String tab : List.of("Study", "Stability", "Inspect")) {
            page.clickOn("//section[@aria-label='Studies']//button[.='%s']".formatted(tab));
            checkStudy(tab);
        }
        open(CaseDocument.parse(Samples.cavity(8, "")));
        page.click("Study");
        for (String tab : List.of("Compare", "Stages")) {
            page.clickOn("//section[@aria-label='Studies']//button[.='%s']".formatted(tab));
            checkStudy(tab + " of a flow");
        }
    }

    @Test
    void theAdminPageAndItsSignIn() throws IOException {
        open(CaseDocument.parse(Samples.ENDLESS));
        sessionOf(page).step();
        page.driver.get(Site.address() + "admin");
        assertThat(page.consoleErrors()).singleElement().asString().contains("403");
        checkEveryScreen("sign-in");
        page.driver.findElement(By.name("admin-key")).sendKeys(Site.adminKey() + Keys.ENTER);
        page.awaitText("main", "A private rod");
        checkEveryScreen("admin");
    }

    @Test
    void thePagesForLeaving() {
        open(CaseDocument.parse(CROWDED));
        for (String path : List.of("switch-user", "sign-out", "account/delete")) {
            page.driver.get(Site.address() + path);
            checkEveryScreen(path.replace('/', ' '));
        }
    }

    @Test
    void aCoveredControlAndASidewaysScrollAreFound() {
        page.script("""
                document.body.insertAdjacentHTML(
                  'beforeend', '<p style="position:absolute; top:0; width:3000px; height:50px">veil</p>');""");
        assertThat(look())
                .anyMatch(fault -> fault.matches("(?s)<html.*scrolls sideways"))
                .anyMatch(fault -> fault.contains("Run is under <p > veil"));
    }

    private static void runCrowdedCase() {
        open(CaseDocument.parse(CROWDED));
        sessionOf(page).play();
        page.awaitText("footer", "Finished");
        page.until(() -> !page.all(".colour-bar").isEmpty());
    }

    private static void visit(String path) {
        page.driver.get(Site.address() + path);
        page.until(() -> !page.all(".colour-bar").isEmpty());
    }

    private void checkStudy(String view) {
        page.until(() -> page.all(".studies vaadin-progress-bar:not([hidden])").isEmpty());
        checkEveryScreen(view);
    }

    /** On a phone it also presses each of these tabs or buttons. It leaves the page as on a laptop. */
    private void checkEveryScreen(String view, String... onPhones) {
        for (Screen screen : Screen.values()) {
            useScreen(screen);
            check(view + " on " + screen);
            for (String label : screen.isPhone() ? onPhones : new String[0]) {
                page.click(label);
                check(view + ", " + label + " on " + screen);
                page.script("dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }))");
            }
        }
        useLaptop();
    }

    private static void useScreen(Screen screen) {
        page.preferScheme(System.getProperty("scheme", "light"));
        page.resize(screen.width, screen.height);
        page.useFingers(screen.isPhone() || screen == Screen.TABLET);
    }

    private static void useLaptop() {
        page.resize(1366, 768);
        page.useFingers(false);
    }

    private void check(String where) {
        List<String> found = look();
        for (int again = 0; again < MOST_LOOKS && !found.isEmpty(); again++) {
            found = look();
        }
        found.forEach(fault -> faults.add(where + ": " + fault));
        String folder = System.getProperty("shots");
        if (folder != null) {
            try {
                Files.write(
                        Files.createDirectories(Path.of(folder)).resolve(where + ".png"),
                        page.driver.getScreenshotAs(OutputType.BYTES));
            } catch (IOException failure) {
                throw new AssertionError(failure);
            }
        }
    }

    private List<String> look() {
        page.settle();
        return ((List<?>) page.script(audit)).stream().map(String::valueOf).toList();
    }
}
