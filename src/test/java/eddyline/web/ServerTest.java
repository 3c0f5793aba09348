package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Lab;
import eddyline.lab.SolverSession;
import eddyline.model.CaseDocument;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The server's guards, tried on the tests' own server. */
class ServerTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static final String OWN_ORIGIN = "http://" + Site.HOST + ":" + Site.port();
    private static final String WISH = """
            {"field": "T", "byCell": false, "velocity": false, "replay": null,
             "x": {"from": 0, "to": 1, "pixels": 500}, "y": {"from": 0, "to": 1, "pixels": 1}}""";

    /** A tab, reduced to its frame socket. */
    private static final class Tab implements WebSocket.Listener, AutoCloseable {
        final BlockingQueue<Integer> frameSizes = new LinkedBlockingQueue<>();
        final CompletableFuture<Integer> closedWith = new CompletableFuture<>();
        final WebSocket socket;
        private int bytes;

        Tab(String cookie, String origin) {
            socket = CLIENT.newWebSocketBuilder()
                    .header("Cookie", cookie)
                    .header("Origin", origin)
                    .buildAsync(URI.create(Site.address().replace("http", "ws") + "frames"), this)
                    .join();
        }

        int ask() throws InterruptedException {
            var _ = socket.sendText(WISH, true).join();
            return frameSizes.poll(1, TimeUnit.MINUTES);
        }

        @Override
        public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
            bytes += data.remaining();
            if (last) {
                frameSizes.add(bytes);
                bytes = 0;
            }
            return WebSocket.Listener.super.onBinary(from, data, last);
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
            closedWith.complete(status);
            return closedWith;
        }

        @Override
        public void close() {
            socket.abort();
        }
    }

    private static String visit() throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(Site.address()))
                .header("Accept", "text/html")
                .build();
        String issued =
                CLIENT.send(request, HttpResponse.BodyHandlers.discarding()).headers().allValues("Set-Cookie").stream()
                        .filter(cookie -> cookie.startsWith(VisitorCookie.NAME))
                        .findFirst()
                        .orElseThrow();
        assertThat(issued).contains("HttpOnly", "SameSite=Lax", "Max-Age");
        return issued.substring(0, issued.indexOf(';'));
    }

    private static void assertForbidden(String cookie, String origin) {
        assertThatThrownBy(() -> new Tab(cookie, origin).close())
                .cause()
                .isInstanceOfSatisfying(
                        WebSocketHandshakeException.class,
                        refusal ->
                                assertThat(refusal.getResponse().statusCode()).isEqualTo(403));
    }

    @Test
    void theFrameSocketRefusesForeignOriginsAndStrangers() throws Exception {
        assertForbidden(visit(), "http://elsewhere.invalid");
        assertForbidden(visit(), "http://" + Site.HOST + ":1");
        assertForbidden("other=1", OWN_ORIGIN);
        assertForbidden(VisitorCookie.NAME + "=../short", OWN_ORIGIN);
    }

    @Test
    void framesGoOnlyToTheirOwnerAndOnlyWhenAskedFor() throws Exception {
        String owner = visit();
        SolverSession session = Site.bean(Lab.class).session(owner.substring(owner.indexOf('=') + 1));
        session.editor()
                .open(
                        CaseDocument.parse(
                                "{domain: {x: [0, 1]}, scalars: {T: {conductivity: 1, source: 1}}, time: {end: 1e5, step: 1e-4}}"));
        session.play();
        await().atMost(Duration.ofMinutes(1)).until(() -> session.state().result() != null);

        try (Tab own = new Tab(owner, OWN_ORIGIN);
                Tab other = new Tab(visit(), OWN_ORIGIN)) {
            assertThat(other.ask()).isZero();
            assertThat(own.ask()).isPositive();
            for (int i = 0; i < 5; i++) {
                long steps = session.state().result().steps();
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> session.state().result().steps() > steps);
            }
            assertThat(own.frameSizes).isEmpty();
            assertThat(own.ask()).isPositive();
        } finally {
            session.stop();
        }
    }

    @Test
    void aMalformedWishClosesTheSocket() throws Exception {
        try (Tab tab = new Tab(visit(), OWN_ORIGIN)) {
            var _ = tab.socket.sendText("{\"field\": \"T\"}", true).join();
            assertThat(tab.closedWith.get(1, TimeUnit.MINUTES)).isEqualTo(1007);
        }
    }

    @Test
    void aTakenPortGetsAPlainMessage() {
        assertThatThrownBy(() -> Server.start(Site.HOST, Site.port(), Site.scratchFolder()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("port " + Site.port(), "--port");
    }
}
