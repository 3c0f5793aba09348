package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.lab.Lab;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.study.StudyRequest;
import eddyline.web.BrowserFixture;
import eddyline.web.Client;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import tools.jackson.databind.json.JsonMapper;

/** Taking one's work to another browser, downloading it, and deleting it or having it deleted. */
class OwnDataTest extends AccessFixture {
    private final Lab lab = Site.bean(Lab.class);

    private static SolverSession solveRod(SolverSession session, String title) {
        session.editor().open(CaseDocument.parse(Samples.ROD).setText("title", title));
        session.play();
        page.until(() -> session.state().phase() == Phase.ENDED);
        return session;
    }

    private static SolverSession newcomer() {
        return Site.sessionOf(Client.visitor(Site.address()).cookie());
    }

    private String recoveryLinkOf(SolverSession session) {
        return Site.address() + "recover/" + lab.accounts().newRecoveryKey(session.user());
    }

    @Test
    void aRecoveryLinkBringsOnlyWhatIsAskedForAndLosesNothing() {
        SolverSession home = solveRod(newcomer(), "From home");
        String link = recoveryLinkOf(home);
        page.load();
        String here = "Visitor "
                + solveRod(BrowserFixture.sessionOf(page), "Found here").user().substring(0, 4);

        page.driver.get(link);
        assertThat(page.text("main")).contains(here, "1 case (“Found here”) and 1 run with its result");
        submit("Use my cases here");
        page.awaitText("h1", "From home");
        assertThat(lab.userData().inventoryOf(home.user()).titles()).containsExactly("From home");

        page.click("Account");
        submit("Switch user");
        submit("Continue as " + here);
        page.awaitText("h1", "Found here");
        page.driver.get(link);
        page.driver.findElement(By.name("bring")).click();
        submit("Use my cases here");
        page.click("My cases");
        page.click("Found here");
        page.awaitText("h1", "Found here");
        page.awaitText("footer", "Converged");
    }

    @Test
    void theAdministratorsRightsStayInTheBrowserThatGaveTheKey() throws IOException {
        Client office = Client.visitor(Site.address());
        office.postForm("admin", "admin-key=" + Site.adminKey());
        Client lectureRoom = new Client(Site.address());
        lectureRoom.postForm(recoveryLinkOf(Site.sessionOf(office.cookie())), "sure=yes");

        assertThat(Site.sessionOf(lectureRoom.cookie())).isSameAs(Site.sessionOf(office.cookie()));
        assertThat(lectureRoom.page("admin").statusCode()).isEqualTo(403);
        assertThat(lectureRoom.page("admin/backup").statusCode()).isEqualTo(403);
        assertThat(office.page("admin").statusCode()).isEqualTo(200);

        String user = Site.sessionOf(office.cookie()).user();
        lab.accounts().rename(user, "Teacher");
        office.postForm("switch-user", "continue-as=someone-else");
        office.page("");
        office.postForm("switch-user", "continue-as=" + user);
        assertThat(Site.sessionOf(office.cookie()).user()).isEqualTo(user);
        assertThat(office.page("admin").statusCode()).isEqualTo(403);
    }

    @Test
    void theArchiveHoldsAllOfOneUsersWorkAndNothingElse() throws IOException {
        solveRod(newcomer(), "Not mine");
        Client browser = Client.visitor(Site.address());
        SolverSession session = Site.sessionOf(browser.cookie());
        session.editor().open(CaseDocument.parse("title: Rod\nmesh: [unfinished"));
        solveRod(session, "../Rod");
        solveRod(session, "Rod");
        session.studies().show(StudyRequest.parse("grid"));
        page.until(() -> lab.userData().inventoryOf(session.user()).studies() == 1);
        String link = lab.sharing().shareCopy(session, "{}").id();
        String token = lab.accounts().newToken(session.user());
        Client script = Client.script(Site.address(), token);
        script.awaitEnd(script.start(Samples.ROD));

        Map<String, String> files = download("account/archive", "Cookie", "eddyline-visitor=" + browser.cookie());
        assertThat(files)
                .containsKeys(
                        "cases/rod/runs/1/fields.vtu",
                        "cases/rod/studies/grid/table.csv",
                        "cases/rod-2/runs/1/fields.csv",
                        "api-runs/1/residuals.csv",
                        "links/rod/fields.csv")
                .containsValue("title: Rod\nmesh: [unfinished")
                .containsEntry(
                        "cases/rod/case.yaml",
                        session.editor().draft().document().text());
        assertThat(files.get("index.json")).contains("c/" + link, "../Rod").doesNotContain("Not mine", token);
        assertThat(JsonMapper.shared()
                        .readTree(files.get("links/rod/summary.json"))
                        .at("/measures/middle")
                        .asDouble())
                .isCloseTo(50, within(1e-6));
        assertThat(download("api/account/archive", "Authorization", "Bearer " + token)
                        .keySet())
                .isEqualTo(files.keySet());
        assertThat(browser.send("GET", "api/account/archive", "").statusCode()).isEqualTo(401);

        assertThat(script.send("DELETE", "api/account", "").statusCode()).isEqualTo(204);
        assertThat(script.post(Samples.ROD).statusCode()).isEqualTo(401);
        assertThat(browser.page("account/archive").statusCode()).isEqualTo(302);
    }

    private static Map<String, String> download(String path, String header, String value) throws IOException {
        URLConnection connection = URI.create(Site.address() + path).toURL().openConnection();
        connection.setRequestProperty(header, value);
        Map<String, String> files = new HashMap<>();
        try (InputStream body = connection.getInputStream();
                ZipInputStream zip = new ZipInputStream(body)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return files;
    }

    @Test
    void aUserDeletesEverythingAndTheirOtherTabSaysSo() {
        page.load();
        SolverSession session = solveRod(BrowserFixture.sessionOf(page), "To be deleted");
        String link = lab.sharing().shareLive(session, "{}").id();
        try (PageRobot otherDevice = otherDeviceOf(session);
                PageRobot viewer = new PageRobot(Client.visitor(Site.address()), "c/" + link)) {
            page.click("Account");
            submit("Delete everything…");
            page.awaitText("main", "“To be deleted”");
            submit("Delete everything");
            page.awaitText("h1", "Deleted");
            otherDevice.awaitText("This account has been deleted");
            viewer.awaitText("This link has been revoked");
        }
        submit("Back to Eddyline");
        awaitWorkbench("");
        assertThat(lab.overview().users(session.user())).isEmpty();
    }

    private PageRobot otherDeviceOf(SolverSession session) {
        Client device = new Client(Site.address());
        device.postForm(recoveryLinkOf(session), "sure=yes");
        return new PageRobot(device, "");
    }

    @Test
    void theAdministratorFindsAUserAndDeletesThem() throws IOException {
        SolverSession session = solveRod(newcomer(), "Of last term");
        lab.accounts().rename(session.user(), "Émile Left");
        try (PageRobot theirs = otherDeviceOf(session)) {
            page.driver.get(Site.address() + "admin");
            fill("admin-key", Site.adminKey() + Keys.ENTER);
            page.type("Find by name or id", "émile");
            page.until(() -> page.all(".users tbody tr").size() == 1);
            page.click("Delete");
            page.awaitText("vaadin-dialog", "1 case, 1 run and 0 links");
            page.click("Delete this user");
            page.awaitText("main", "There is no such user");
            theirs.awaitText("This account has been deleted");
        }
        // The list goes on following the lab, beyond its first refresh.
        for (String name : List.of("Émile Second", "Émile Third")) {
            lab.accounts().rename(newcomer().user(), name);
            page.awaitText(".users", name);
        }
    }
}
