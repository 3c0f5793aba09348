package eddyline.web.frames;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.StandInProxy;
import eddyline.StandInProxy.WebSockets;
import eddyline.lab.Lab;
import eddyline.lab.record.Pace;
import eddyline.lab.session.SolverSession;
import eddyline.web.BrowserFixture;
import eddyline.web.Site;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The picture and the numbers, in a real browser behind a proxy that lets no WebSocket through. */
class BlockedWebSocketsTest extends BrowserFixture {
    private static final String STATUS = "footer";

    private StandInProxy proxy;
    private SolverSession session;

    @BeforeEach
    void runBehindAProxy() {
        proxy = new StandInProxy(Site.port());
        session = sessionOf(page);
        session.setPace(Pace.SLOW);
        session.play();
    }

    @AfterEach
    @Override
    public void leave() {
        List<String> errors = page.consoleErrors();
        session.stop();
        page.forget();
        proxy.close();
        assertThat(errors).allMatch(error -> error.contains("WebSocket"));
    }

    private void visit(String path) {
        page.driver.get("http://" + Site.HOST + ":" + proxy.port() + "/" + path);
    }

    private static void awaitMovingPictureAndNumbers() {
        page.until(() -> page.pixels("heatmap") != 0);
        page.awaitChange(() -> page.pixels("heatmap"));
        page.awaitText(STATUS, "Running");
        page.awaitChange(() -> page.text(STATUS));
        assertThat(page.text("body")).doesNotContain("connection is lost", "Offline");
    }

    /** Left to itself, Vaadin would come to long polling too, after a dozen refusals. */
    private static void assertFewPushAttempts() {
        assertThat((Long) page.script("return sockets.filter((socket) => socket.url.includes('push')).length"))
                .isLessThan(12);
    }

    @ParameterizedTest
    @EnumSource(names = {"REFUSED", "SWALLOWED", "MUTED"})
    void theWorkbenchFollowsItsRun(WebSockets treatment) {
        proxy.setWebSockets(treatment);
        visit("");
        awaitMovingPictureAndNumbers();
        page.click("Pause");
        page.awaitText(STATUS, "Paused");
        assertThat(page.framesSeen()).as("frames over a socket").isZero();
        assertFewPushAttempts();
    }

    @Test
    void aLiveLinkAndItsEmbedFollowTheRun() {
        String link = Site.bean(Lab.class).sharing().shareLive(session, "{}").id();
        proxy.setWebSockets(WebSockets.REFUSED);
        visit("c/" + link);
        awaitMovingPictureAndNumbers();
        assertFewPushAttempts();

        proxy.setWebSockets(WebSockets.SWALLOWED);
        visit("embed/" + link);
        awaitMovingPictureAndNumbers();
    }

    @Test
    void anOpenPageFallsBackAndReturnsToItsSocket() {
        visit("");
        page.until(() -> page.framesSeen() > 0);

        proxy.setWebSockets(WebSockets.REFUSED);
        page.until(() -> (Long) page.script("return performance.getEntriesByType('resource')"
                        + ".filter((request) => request.name.includes('channel=')).length")
                > 2);
        awaitMovingPictureAndNumbers();
        assertFewPushAttempts();

        proxy.setWebSockets(WebSockets.PASSED);
        page.awaitChange(page::framesSeen);
    }
}
