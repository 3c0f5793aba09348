package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Lab;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.web.Client;
import eddyline.web.FrameTab;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What one user can reach of another's, and what a page of another site can, tried on the tests' own server. */
class PrivacyTest {
    private final Lab lab = Site.bean(Lab.class);
    private final Client owner = Client.visitor(Site.address());
    private final Client other = Client.visitor(Site.address());
    private final SolverSession session = Site.sessionOf(owner.cookie());
    private String runId;

    @BeforeEach
    void startPrivateRun() {
        session.editor().open(CaseDocument.parse(Samples.ENDLESS));
        session.play();
        await().atMost(Duration.ofMinutes(1)).until(() -> session.state().result() != null);
        runId = lab.caseLibrary(session).items().getFirst().runs().getFirst().id();
    }

    @AfterEach
    void theOwnersRunWasNotDisturbed() {
        assertThat(session.state().phase()).isEqualTo(Phase.RUNNING);
        assertThat(session.state().draft().document().text()).isEqualTo(Samples.ENDLESS);
        session.stop();
    }

    @Test
    void byPage() {
        try (PageRobot own = new PageRobot(owner, "r/" + runId)) {
            assertThat(own.shows("A private rod")).isTrue();
        }
        for (String path :
                List.of("", "r/" + runId, "c/" + runId, "c/" + session.editor().caseId(), "admin")) {
            try (PageRobot page = new PageRobot(other, path)) {
                assertThat(page.shows("Eddyline")).as(path).isTrue();
                assertThat(page.shows("A private rod")).as(path).isFalse();
            }
        }
        assertThat(other.page("embed/" + runId + "/scene").statusCode()).isEqualTo(404);
    }

    @Test
    void byApi() {
        Client script = Client.script(Site.address(), Site.newToken());
        for (String[] call : new String[][] {{"GET", ""}, {"DELETE", ""}, {"POST", "/pause"}, {"POST", "/resume"}}) {
            assertThat(script.send(call[0], "api/runs/" + runId + call[1], "").statusCode())
                    .isEqualTo(404);
        }
        assertThat(Client.script(Site.address(), lab.accounts().newToken(session.user()))
                        .run(runId)
                        .get("status")
                        .asString())
                .isEqualTo("running");
    }

    @Test
    void byWebSocket() throws InterruptedException {
        try (FrameTab own = new FrameTab(owner, "", "T");
                FrameTab others = new FrameTab(other, "", "T")) {
            assertThat(own.ask()).isPositive();
            assertThat(others.ask()).isZero();
        }
        for (String query : List.of(
                "run=" + runId, "share=" + runId, "share=" + session.editor().caseId())) {
            assertThat(other.handshake("frames?" + query, other.origin())).isEqualTo(404);
        }
        assertThat(new Client(Site.address()).handshake("frames", other.origin()))
                .isEqualTo(403);
    }

    @Test
    void aLiveLinkLetsOthersWatchButNotTouch() throws InterruptedException {
        String link = lab.sharing().shareLive(session, "{}").id();
        try (PageRobot page = new PageRobot(other, "c/" + link);
                FrameTab frames = new FrameTab(new Client(Site.address()), "?share=" + link, "T")) {
            assertThat(frames.ask()).isPositive();
            page.gesture(
                    Map.of("action", "draw", "kind", "at", "field", "T", "points", List.of(Map.of("x", 0.2, "y", 0))));
            page.click("Make my own copy");
            assertThat(Site.sessionOf(other.cookie()).state().draft().document().text())
                    .isEqualTo(Samples.ENDLESS);

            lab.sharing().revoke(session.user(), link);
            page.awaitText("This link has been revoked");
            assertThat(frames.ask()).isZero();
        }
        assertThat(other.page("c/" + link).statusCode()).isEqualTo(404);
    }

    @Test
    void aPageOfAnotherSiteOpensNoSocketAndPostsNoForm() {
        for (String origin : List.of("http://elsewhere.invalid", "http://" + Site.HOST + ":1", "null")) {
            assertThat(owner.handshake("frames", origin)).isEqualTo(403);
            assertThat(owner.handshake("VAADIN/push?v-r=push", origin)).isEqualTo(403);
            assertThat(owner.postForm("sign-out", "a=b", "Origin", origin).statusCode())
                    .isEqualTo(403);
        }
        assertThat(owner.handshake("frames", owner.origin())).isEqualTo(101);
        HttpHeaders headers = owner.page("").headers();
        assertThat(headers.firstValue("Content-Security-Policy").orElseThrow()).contains("frame-ancestors 'self'");
        assertThat(headers.firstValue("Set-Cookie").orElseThrow())
                .contains(VisitorCookie.NAME, "HttpOnly", "SameSite=Lax", "Max-Age");
    }
}
