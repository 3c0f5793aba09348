package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Child;
import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.config.Settings;
import eddyline.lab.record.Phase;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A limit on the size of the server's files stands in for a full disk, which only root could mount. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    private static final String FULL = "disk is full";

    @Test
    void everyoneIsToldOfAFullDiskAndTheServerGoesOnOnceThereIsRoom(@TempDir Path data) throws Exception {
        Settings settings = Settings.read(data, Map.of());
        String token = Accounts.tokenFor("script", settings);
        String cookie;
        String earlyRun;
        String lateRun;
        Client absent;
        try (Child server = Child.of(Map.of(), "serve", "--port", "0", "--data", data.toString())) {
            absent = Client.visitor(server.address());
            new PageRobot(absent, "").close();
        }
        try (Child server = Child.of(Map.of(), "serve", "--port", "0", "--data", data.toString())) {
            Client script = Client.script(server.address(), token);
            Client browser = Client.visitor(server.address());
            Client halfIn = Client.visitor(server.address());
            cookie = browser.cookie();
            PageRobot page = new PageRobot(browser, "");
            page.click("YAML");
            earlyRun = script.start(Samples.ROD);

            limitFiles(server, "1");
            page.typeYaml(page.yaml(), Samples.ROD);
            page.awaitText("Not saved");
            page.awaitText(FULL);

            HttpResponse<String> refusal = script.post(Samples.ROD);
            assertThat(refusal.statusCode()).isEqualTo(503);
            assertThat(refusal.body()).contains("\"disk-full\"", FULL);
            assertThat(script.awaitEnd(earlyRun).get("status").asString()).isEqualTo("converged");

            assertThat(new Client(server.address()).page("").body()).contains(FULL);
            new PageRobot(halfIn, "").awaitText(FULL);

            // One who was here before can still get at their work, and is told when they try to add to it.
            Client returning = new Client(server.address());
            returning.cookies.putAll(absent.cookies);
            assertThat(returning.page("").statusCode()).isEqualTo(200);
            PageRobot other = new PageRobot(returning, "");
            other.clickIcon("Account");
            assertThat(other.notifies(FULL)).isFalse();
            other.click("Make a token");
            assertThat(other.notifies(FULL)).isTrue();

            assertThat(health(script).statusCode()).isEqualTo(503);
            assertThat(health(script).body()).contains("DOWN", FULL);

            limitFiles(server, "unlimited");
            page.awaitText("Saved");
            await().atMost(Duration.ofMinutes(1)).until(() -> health(script).statusCode() == 200);
            lateRun = script.start(Samples.ROD);
        }

        try (Lab lab = new Lab(settings, Samples.ENDLESS)) {
            String user = lab.accounts().byCookie(cookie).orElseThrow().id();
            assertThat(lab.session(user).editor().draft().document().text()).isEqualTo(Samples.ROD);
            String script = lab.accounts().byToken(token).orElseThrow().id();
            assertThat(lab.apiRuns().report(script, earlyRun).orElseThrow().phase())
                    .isEqualTo(Phase.ENDED);
            assertThat(lab.apiRuns().report(script, lateRun)).isPresent();
        }
    }

    private static HttpResponse<String> health(Client client) {
        return client.send("GET", "actuator/health", "");
    }

    private static void limitFiles(Child server, String bytes) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("prlimit", "--pid", "" + server.pid(), "--fsize=" + bytes + ":")
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
    }
}
