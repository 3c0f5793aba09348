package eddyline.web.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Lab;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.web.Client;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Frames over HTTP go to the same people as those over a socket, and count towards the same limit. */
class FramePollingTest {
    private static final String REQUEST = """
            {"field": "T", "byCell": false, "velocity": false, "replay": null,
             "x": {"from": 0, "to": 1, "pixels": 500}, "y": {"from": 0, "to": 1, "pixels": 500}}""";

    /** The length of a scene that has not changed, and a frame with nothing to show. */
    private static final String NOTHING_TO_SHOW = "\0\0\0\0";

    private static HttpResponse<String> poll(Client client, String query) {
        return client.send("POST", "frames?" + query, REQUEST, "Content-Type", "application/json");
    }

    private static String nextFrame(Client client, String query) {
        return await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .until(() -> poll(client, query), answer -> answer.statusCode() == 200)
                .body();
    }

    @Test
    void aChannelCarriesOnlyNewsAndOnlyToItsOwner() {
        Client owner = Client.visitor(Site.address());
        SolverSession session = Site.sessionOf(owner.cookie());
        session.editor().open(CaseDocument.parse(Samples.ROD));
        assertThat(nextFrame(owner, "channel=1")).isEqualTo(NOTHING_TO_SHOW);
        assertThat(poll(owner, "channel=1").statusCode()).isEqualTo(204);

        session.play();
        assertThat(nextFrame(owner, "channel=1")).hasSizeGreaterThan(NOTHING_TO_SHOW.length());

        Client stranger = new Client(Site.address());
        assertThat(poll(stranger, "channel=1").statusCode()).isEqualTo(404);
        assertThat(nextFrame(Client.visitor(Site.address()), "channel=1")).isEqualTo(NOTHING_TO_SHOW);
        assertThat(poll(stranger, "share=none&channel=1").statusCode()).isEqualTo(404);
        String link = Site.bean(Lab.class).sharing().shareLive(session, "{}").id();
        assertThat(nextFrame(stranger, "channel=1&share=" + link)).hasSizeGreaterThan(NOTHING_TO_SHOW.length());
        assertThat(owner.send("POST", "frames?channel=1", "no wish", "Content-Type", "application/json")
                        .statusCode())
                .isEqualTo(400);
    }

    @Test
    void channelsCountLikeSocketsUntilTheyHangUp() {
        Client user = Client.visitor(Site.address());
        for (int tab = 0; tab < 2 * Site.bean(Settings.class).count(Setting.TABS); tab++) {
            assertThat(poll(user, "channel=" + tab).statusCode()).isIn(200, 204);
        }
        assertThat(poll(user, "channel=more").statusCode()).isEqualTo(429);
        assertThat(user.handshake("frames", user.origin())).isEqualTo(429);

        user.send("DELETE", "frames?channel=0", "");
        assertThat(user.handshake("frames", user.origin())).isEqualTo(101);
    }
}
