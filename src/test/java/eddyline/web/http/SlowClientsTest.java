package eddyline.web.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.config.Settings;
import eddyline.lab.session.CaseChecksTest;
import eddyline.web.Client;
import eddyline.web.Samples;
import eddyline.web.Server;
import eddyline.web.Site;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

/** Clients that stall, trickle or do not read, and what is left for everyone else. */
@ExtendWith(OutputCaptureExtension.class)
class SlowClientsTest {
    /** More than Tomcat's usual pool has threads. */
    private static final int CROWD = 250;

    private static final int MOST_CONNECTIONS = 300;
    private static final int MEGABYTE = 1 << 20;
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    /** It waits for an hour, so whatever it serves in a test it serves in the midst of the stalls. */
    private static ConfigurableApplicationContext patient;

    /** It waits for a second. */
    private static ConfigurableApplicationContext strict;

    private final List<RawConnection> opened = new ArrayList<>();

    @BeforeAll
    static void launch() {
        patient = launch(Map.of(
                "EDDYLINE_LIMIT_REQUEST_SECONDS", "3600",
                "EDDYLINE_LIMIT_UPLOAD_MB", "2",
                "EDDYLINE_LIMIT_CONNECTIONS", String.valueOf(MOST_CONNECTIONS)));
        strict = launch(Map.of("EDDYLINE_LIMIT_REQUEST_SECONDS", "1"));
    }

    private static ConfigurableApplicationContext launch(Map<String, String> settings) {
        return Server.launch(Site.HOST, 0, Settings.read(Site.scratchFolder(), settings));
    }

    @AfterAll
    static void stop() {
        patient.close();
        strict.close();
    }

    @AfterEach
    void hangUp() throws IOException {
        for (RawConnection connection : opened) {
            connection.close();
        }
        opened.clear();
    }

    private static String baseOf(ConfigurableApplicationContext server) {
        return Server.address(Site.HOST, server).replace("localhost", Site.HOST) + "/";
    }

    private static String newToken(ConfigurableApplicationContext server) {
        Accounts accounts = server.getBean(Lab.class).accounts();
        return accounts.newToken(
                accounts.byCookie(accounts.createVisitor("test")).orElseThrow().id());
    }

    private RawConnection open(ConfigurableApplicationContext server, String opening) {
        opened.add(new RawConnection(baseOf(server), opening));
        return opened.getLast();
    }

    private static String head(String methodAndPath, String... headers) {
        return Stream.concat(Stream.of(methodAndPath + " HTTP/1.1", "Host: " + Site.HOST), Stream.of(headers))
                .collect(Collectors.joining("\r\n", "", "\r\n\r\n"));
    }

    private static String postRun(String token, long length) {
        return head("POST /api/runs", "Authorization: Bearer " + token, "Content-Length: " + length);
    }

    /** The first part of a request, for each way in which the server may be left waiting for the rest. */
    private static List<String> unfinishedRequests(ConfigurableApplicationContext server) {
        Client visitor = Client.visitor(baseOf(server));
        String page = "v-uiId="
                + Client.json(visitor.send("GET", "?v-r=init&location=&query=", ""))
                        .at("/appConfig/v-uiId");
        String cookies = visitor.cookies.entrySet().stream()
                .map(Object::toString)
                .collect(Collectors.joining("; ", "Cookie: ", ""));
        String token = newToken(server);
        return List.of(
                postRun("none", 9000) + "x",
                postRun(token, 9000) + "x",
                postRun(token, MEGABYTE) + "x",
                head("POST /api/runs", "Authorization: Bearer " + token, "Transfer-Encoding: chunked") + "fff\r\nx",
                head("POST /", FORM, "Content-Length: 9000") + "x",
                head("POST /admin", FORM, "Content-Length: 9000") + "x",
                head("POST /", "Content-Type: multipart/form-data; boundary=b", "Content-Length: 9000") + "-",
                head("POST /?v-r=uidl&" + page, cookies, "Content-Length: 9000") + "{",
                head("POST /?v-r=uidl&" + page, cookies, "Content-Length: " + MEGABYTE) + "{",
                head("GET /actuator/health", "Content-Length: 9000") + "x",
                "GET / HTTP/1.1\r\nX-Slow: x");
    }

    private static void assertAnotherUserIsServed(ConfigurableApplicationContext server, String yaml) {
        Client other = Client.script(baseOf(server), newToken(server));
        assertThat(other.awaitEnd(other.start(yaml)).get("status").asString()).isEqualTo("converged");
    }

    /** Of more than a megabyte, as a case with its mesh is. */
    private static String largeBody() {
        return "#".repeat(MEGABYTE + 1000);
    }

    @Test
    void aPostedCaseIsCheckedOnlyWhileItsClientWaits() throws IOException {
        String slow = CaseChecksTest.SLOW_TO_CHECK;
        RawConnection client = open(patient, postRun(newToken(patient), slow.length()) + slow);
        CaseChecksTest.awaitChecksUnderWay(1);
        assertAnotherUserIsServed(patient, Samples.ROD);
        CaseChecksTest.awaitChecksUnderWay(1);

        client.close();

        CaseChecksTest.awaitChecksUnderWay(0);
    }

    @Test
    void aCrowdOfStalledRequestsHoldsUpNobody() throws IOException {
        for (String request : unfinishedRequests(patient)) {
            for (int i = 0; i < CROWD; i++) {
                open(patient, request);
            }
            assertAnotherUserIsServed(patient, Samples.ROD);
            hangUp();
        }
    }

    @Test
    void aCrowdThatReadsNothingHoldsUpNobody() throws IOException {
        // More than the buffers between the two ends can hold.
        String requests = head("GET /assets/eddyline.js").repeat(20);
        for (int i = 0; i < CROWD; i++) {
            open(patient, requests);
        }
        assertThat(opened.getLast().status()).isEqualTo(200);
        assertAnotherUserIsServed(patient, Samples.ROD);
    }

    @Test
    void beyondTheLimitTheOldestConnectionsMakeRoom() throws IOException {
        String request = postRun(newToken(patient), 9000) + "x";
        RawConnection oldest = open(patient, request);
        assertAnotherUserIsServed(patient, Samples.ROD);
        for (int i = 0; i < MOST_CONNECTIONS + 20; i++) {
            open(patient, request);
        }
        await().atMost(Duration.ofMinutes(1)).until(oldest::isClosed);
        assertThat(opened.getLast().isClosed()).isFalse();
        assertAnotherUserIsServed(patient, Samples.ROD);
    }

    @Test
    void stalledLargeUploadsTakeOnlyTheirSendersRoom() {
        String token = newToken(patient);
        Client hoarder = Client.script(baseOf(patient), token);
        for (int i = 0; i < 8; i++) {
            open(patient, postRun(token, 2 * MEGABYTE) + largeBody());
        }
        await().atMost(Duration.ofMinutes(1))
                .until(() -> hoarder.post(largeBody()).statusCode() == 429);

        // It is read and checked, and found to be no case.
        assertThat(Client.script(baseOf(patient), newToken(patient))
                        .post(largeBody())
                        .statusCode())
                .isEqualTo(400);
        assertAnotherUserIsServed(patient, Samples.ROD + "\n# " + "long ".repeat(20_000));
    }

    @Test
    void aRefusalComesBeforeTheBody() throws IOException {
        String expecting = "Expect: 100-continue";
        assertThat(open(patient, head("POST /api/runs", expecting, "Content-Length: 9000"))
                        .status())
                .isEqualTo(401);
        assertThat(open(patient, postRun(newToken(patient), 3 * MEGABYTE)).status())
                .isEqualTo(429);
        assertThat(open(patient, head("POST /", "Content-Length: " + 3 * MEGABYTE))
                        .status())
                .isEqualTo(413);
        assertThat(open(patient, head("POST /admin", FORM, "Content-Length: " + MEGABYTE))
                        .status())
                .isEqualTo(413);
    }

    @Test
    void aRequestThatStopsOrTricklesIsEndedQuietly(CapturedOutput log) throws IOException {
        RawConnection stopped = open(strict, postRun(newToken(strict), 9000) + "x");
        List<RawConnection> trickling = new ArrayList<>();
        for (String request : unfinishedRequests(strict)) {
            open(strict, request);
            trickling.add(open(strict, request));
        }
        RawConnection blankLines = open(strict, "\r\n");

        await().atMost(Duration.ofMinutes(1)).until(() -> {
            trickling.removeIf(connection -> !connection.send("x"));
            return !blankLines.send("\r\n") && trickling.isEmpty();
        });
        assertThat(stopped.status()).isEqualTo(408);
        assertThat(stopped.rest()).contains("invalid-request", "too slowly");
        for (RawConnection connection : opened) {
            await().pollDelay(Duration.ZERO).atMost(Duration.ofMinutes(1)).until(connection::isClosed);
        }
        assertThat(log).doesNotContain("Exception");
    }

    @Test
    void aSlowButSteadyUploadMayTakeLongerThanTheLimit() throws IOException, InterruptedException {
        String comment = "# " + "x".repeat(8000) + "\n";
        int parts = 30;
        RawConnection upload =
                open(strict, postRun(newToken(strict), (long) parts * comment.length() + Samples.ROD.length()));
        for (int part = 0; part < parts; part++) {
            assertThat(upload.send(comment)).isTrue();
            Thread.sleep(100);
        }
        assertThat(upload.send(Samples.ROD)).isTrue();
        assertThat(upload.status()).isEqualTo(201);
    }
}
