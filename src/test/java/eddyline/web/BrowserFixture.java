package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.Lab;
import eddyline.lab.SolverSession;
import eddyline.model.CaseDocument;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a newcomer's page, and fails it if the browser's console shows an error. */
abstract class BrowserFixture {
    static Browser page;

    @BeforeAll
    static void startBrowser() {
        page = new Browser();
    }

    @AfterAll
    static void closeBrowser() {
        page.close();
    }

    @BeforeEach
    void arrive() {
        page.arrive();
    }

    @AfterEach
    void leave() {
        sessionOf(page).stop();
        assertThat(page.consoleErrors()).isEmpty();
    }

    static SolverSession sessionOf(Browser browser) {
        return Site.bean(Lab.class)
                .session(browser.driver
                        .manage()
                        .getCookieNamed(VisitorCookie.NAME)
                        .getValue());
    }

    /** The case file as the page has left it. */
    static CaseDocument document() {
        return sessionOf(page).editor().draft().document();
    }

    static String yamlAt(String key) {
        return document().yamlAt(key).orElse("");
    }
}
