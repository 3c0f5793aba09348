package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.Lab;
import eddyline.lab.Overview;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.web.Client;
import eddyline.web.OwnServer;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import eddyline.web.Site;
import eddyline.web.catalog.CaseLink;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Cookie;

/** Students who take turns at one browser, on a server with a class code. */
class SharedComputerTest extends AccessFixture {
    private static final String CODE = "navier";
    private static OwnServer server;

    @BeforeAll
    static void start() {
        server = new OwnServer(Map.of("EDDYLINE_CLASS_CODE", CODE, "EDDYLINE_PUBLIC_EMBEDS", "false"));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static void enter(String name) {
        fill("class-code", CODE);
        fill("name", name);
        submit("Enter");
    }

    /** Comes in, and leaves a case of that title open. */
    private static SolverSession work(String name, String title) {
        page.driver.get(server.address);
        enter(name);
        return openCase(name, title);
    }

    private static SolverSession openCase(String name, String title) {
        awaitWorkbench(name);
        Overview.UserLine user = server.lab.overview().users(name).getFirst();
        SolverSession session = server.lab.session(user.id());
        session.editor().browse(CaseDocument.parse(Samples.ROD));
        session.editor().edit(null, document -> document.setText("title", title));
        page.awaitText("h1", title);
        return session;
    }

    @Test
    void theNextStudentIsAskedAndTheLastFindsTheirWayBack() {
        work("Ada", "Her fin");
        page.driver.navigate().refresh();
        awaitWorkbench("Ada");

        closeAndReopen(server.address + new CaseLink(CaseDocument.parse(Samples.ROD), null).fragment());
        page.awaitText("main", "1 case (“Her fin”)");
        submit("Start as someone else");
        enter("Ben");
        page.click("Open it");
        awaitWorkbench("Ben");
        page.click("My cases");
        assertThat(page.text("vaadin-dialog")).contains("A private rod").doesNotContain("Her fin");

        closeAndReopen(server.address);
        page.awaitText("main", "Continue as Ben");
        submit("Continue as Ada");
        awaitWorkbench("Ada");
        page.awaitText("h1", "Her fin");
    }

    @Test
    void aTabThatWasLongIdleAsksBeforeItChangesAnythingAndNoTabStaysTheLastUsers() {
        SolverSession cleo = work("Cleo", "Left open");
        String second = newTab(server.address);
        awaitWorkbench("Cleo");
        Cookie active = page.driver.manage().getCookies().stream()
                .filter(cookie -> cookie.getName().startsWith("eddyline-active"))
                .findFirst()
                .orElseThrow();
        String anHourAgo = String.valueOf(Instant.now().getEpochSecond() - 3600);
        Client idle = new Client(server.address);
        page.driver.manage().getCookies().forEach(cookie -> idle.cookies.put(cookie.getName(), cookie.getValue()));
        idle.cookies.put(active.getName(), anHourAgo);
        assertThat(idle.send("POST", "?v-r=uidl&v-uiId=0", "{}").body()).isEqualTo("Vaadin-Refresh");

        // An answer that was still on its way may set the cookie forward again.
        page.until(() -> {
            page.driver.manage().addCookie(new Cookie(active.getName(), anHourAgo));
            page.script("document.querySelector('header [aria-label=Account]')?.click()");
            return page.text("h1").equals("Who is working here?");
        });
        submit("Start as someone else");
        enter("Dan");
        awaitWorkbench("Dan");
        page.driver.switchTo().window(second).close();
        page.driver.switchTo().window(firstTab);
        // By now it has either loaded itself again, or does so at the first touch.
        pressUndo();
        page.until(() -> page.text("body").matches("(?s).*(Dan|Class code).*"));
        assertThat(cleo.editor().draft().document().title()).isEqualTo("Left open");
    }

    private static void pressUndo() {
        page.script("document.querySelector('header .undo')?.click()");
    }

    @Test
    void onASharedComputerClosingSignsOutAndTheRecoveryLinkLeadsBack() {
        page.driver.get(server.address);
        page.driver.findElement(By.name("shared-computer")).click();
        enter("Eve");
        String link = copyable();
        submit("I have kept it");
        openCase("Eve", "Kept by link");

        closeAndReopen(server.address);
        assertThat(page.text("main")).contains("Class code").doesNotContain("Eve");
        assertThat(page.driver.findElement(By.name("shared-computer")).isSelected())
                .isTrue();
        page.driver.get(link);
        submit("Use my cases here");
        awaitWorkbench("Eve");
        page.awaitText("h1", "Kept by link");

        page.driver.get(server.address + "sign-out");
        String another = copyable();
        submit("Sign out");
        page.awaitText("h1", "Signed out");
        assertThat(List.of(link, another))
                .doesNotHaveDuplicates()
                .allMatch(one -> new Client(server.address).page(one).body().contains("the cases of Eve"));
    }

    @Test
    void twoServersOnOneHostKeepTheirUsersAndPagesAndTheOneForOnePersonAsksNothing() {
        work("Fay", "In class");
        newTab(Site.address());
        awaitWorkbench("");
        assertThat(page.text("header .owner")).isEmpty();
        page.click("Account");
        page.type("Your name (optional)", "At home");
        page.awaitText("header .owner", "At home");

        page.driver.switchTo().window(firstTab);
        page.script("window.isSamePage = true");
        page.click("My cases");
        page.awaitText("vaadin-dialog", "In class");
        assertThat(page.script("return window.isSamePage")).isEqualTo(true);
        closeAndReopen(Site.address());
        awaitWorkbench("At home");
    }

    @Test
    void aReleasedCookieServesAProgramUnaskedAndIsLeftAloneByAnotherLab() {
        Accounts accounts = server.lab.accounts();
        String secret = accounts.createVisitor("test");
        Visitor visitor = accounts.byCookie(secret).orElseThrow();
        accounts.admitToClass(visitor);
        Client program = new Client(server.address);
        program.cookies.put(VisitorCookie.NAME, secret);
        assertThat(program.handshake("frames", program.origin())).isEqualTo(101);
        try (PageRobot robot = new PageRobot(program, "")) {
            assertThat(robot.shows(visitor.label())).isTrue();
        }

        Client atAnotherLab = new Client(Site.address());
        atAnotherLab.cookies.put(VisitorCookie.NAME, secret);
        atAnotherLab.page("");
        atAnotherLab.postForm("sign-out", "sure=yes");
        assertThat(atAnotherLab.cookies).containsEntry(VisitorCookie.NAME, secret);

        assertThat(program.page("").body()).contains("id=\"outlet\"");
        assertThat(program.cookie()).isEqualTo(secret);
        program.postForm("sign-out", "sure=yes");
        assertThat(program.cookies).containsEntry(VisitorCookie.NAME, "");
        assertThat(accounts.byCookie(secret)).isEmpty();
    }

    @Test
    void aSecretThatOnlyAnotherCopyOfTheDatabaseKnowsIsNotOverwritten() {
        Client browser = Client.visitor(Site.address());
        String known = browser.cookie();
        browser.cookies.replaceAll((_, value) -> value.equals(known) ? "fromAnotherCopy" : value);
        browser.page("");
        assertThat(browser.cookies).containsValue("fromAnotherCopy");

        // As that copy finds the browser: its own secret has been moved aside, and the other is strange to it.
        browser.cookies.replaceAll((_, value) -> value.equals("fromAnotherCopy") ? known : "strange");
        browser.page("");
        assertThat(browser.cookie()).isEqualTo(known);
        assertThat(Site.bean(Lab.class).accounts().byCookie(known)).isPresent();
    }

    @Test
    void anOpenLabBehindAProxyLetsTheFirstUserStraightInAndAsksTheNextForAName() {
        try (OwnServer open = new OwnServer(Map.of("EDDYLINE_URL", "http://lab.invalid"))) {
            page.driver.get(open.address);
            awaitWorkbench("Visitor ");
            closeAndReopen(open.address);
            submit("Start as someone else");
            fill("name", "<b>Hal</b>");
            submit("Start");
            awaitWorkbench("<b>Hal</b>");
            closeAndReopen(open.address);
            submit("Continue as <b>Hal</b>");
            awaitWorkbench("<b>Hal</b>");
        }
    }

    @Test
    void anEmbedThatIsNotPublicOffersANewTab() throws IOException {
        String link =
                server.lab.sharing().shareCopy(work("Gus", "Embedded"), "{}").id();
        server.showInFrame(page, "embed/" + link);
        assertThat(page.text("main")).doesNotContain("Class code", "Embedded");
        submit("Open it in a new tab");
        page.until(() -> page.driver.getWindowHandles().size() == 2);
        page.driver.getWindowHandles().stream()
                .filter(tab -> !tab.equals(firstTab))
                .forEach(page.driver.switchTo()::window);
        page.awaitText("h1", "Embedded");
    }
}
