package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.web.access.VisitorCookie;
import eddyline.web.catalog.Gallery;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a newcomer's page, and fails it if the browser's console shows an error. */
public abstract class BrowserFixture {
    /** One browser serves all the tests, and closes with the JVM. */
    public static final Browser page = new Browser();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(page::close));
    }

    @BeforeEach
    void arrive() {
        page.arrive();
    }

    @AfterEach
    public void leave() {
        sessionOf(page).stop();
        assertThat(page.consoleErrors()).isEmpty();
    }

    public static SolverSession sessionOf(Browser browser) {
        return Site.sessionOf(browser.driver.manage().getCookies().stream()
                .filter(cookie -> cookie.getName().startsWith(VisitorCookie.NAME))
                .findFirst()
                .orElseThrow()
                .getValue());
    }

    /** Opens a case without the dialogs, for a test that is about something else. */
    public static void open(CaseDocument document) {
        // After a reload, the page would take this for the work of the tab that it replaced.
        sessionOf(page).setActingTab("");
        sessionOf(page).editor().open(document);
        String opened = sessionOf(page).editor().draft().opened();
        page.until(() -> opened.equals(page.script("return document.querySelector('eddy-stage').scene.opened")));
        page.settle();
    }

    public static void openExample(String title) {
        open(Gallery.items().stream()
                .filter(item -> item.title().equals(title))
                .findFirst()
                .orElseThrow()
                .document());
    }

    /** The case file as the page has left it. */
    public static CaseDocument document() {
        return sessionOf(page).editor().draft().document();
    }

    public static String yamlAt(String key) {
        return document().yamlAt(key).orElse("");
    }
}
