package eddyline.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.web.Client;
import eddyline.web.FrameTab;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ApiTest {
    private final Client script = Client.script(Site.address(), Site.newToken());

    private String command(String method, String path) {
        return Client.json(script.send(method, "api/runs/" + path, ""))
                .get("status")
                .asString();
    }

    @Test
    void aCaseInYamlOrJsonGivesTheSummaryOfTheCommandLine() {
        String json = JsonMapper.shared().writeValueAsString(new Yaml().<Object>load(Samples.ROD));
        for (String[] body : new String[][] {
            {"application/yaml", Samples.ROD},
            {"application/json", json},
            {"application/x-www-form-urlencoded", Samples.ROD}
        }) {
            HttpResponse<String> answer = script.send("POST", "api/runs", body[1], "Content-Type", body[0]);
            String id = Client.json(answer).get("id").asString();
            assertThat(answer.statusCode()).isEqualTo(201);
            assertThat(answer.headers().firstValue("Location")).contains("/api/runs/" + id);

            JsonNode run = script.awaitEnd(id);
            assertThat(run.get("status").asString()).isEqualTo("converged");
            assertThat(run.at("/measures/middle").asDouble()).isCloseTo(50, within(1e-4));
            assertThat(command("DELETE", id)).isEqualTo("converged");
        }
    }

    @Test
    void aRunCanBePausedResumedWatchedAndCancelled() throws InterruptedException {
        String id = script.start(Samples.ENDLESS);
        script.awaitRun(id, run -> run.get("steps").asLong() > 0);
        try (FrameTab tab = new FrameTab(script, "?run=" + id, "T")) {
            assertThat(tab.ask()).isPositive();
        }
        assertThat(command("POST", id + "/pause")).isEqualTo("paused");
        assertThat(command("POST", id + "/resume")).isEqualTo("running");
        assertThat(command("DELETE", id)).isEqualTo("cancelled");
        assertThat(command("POST", id + "/resume")).isEqualTo("cancelled");
        assertThat(script.run(id).get("steps").asLong()).isPositive();
    }

    @Test
    void aBadCaseGets400WithItsPlaceAndALimit429() {
        HttpResponse<String> misspelt = script.post(Samples.ROD.replace("mesh:", "mesch:"));
        assertThat(misspelt.statusCode()).isEqualTo(400);
        assertThat(Client.json(misspelt).at("/problems/0/line").asInt()).isEqualTo(3);
        assertThat(Client.json(misspelt).at("/problems/0/remedy").asString()).contains("mesh");

        String noSteadyState = Samples.ROD.replaceAll("value: \\d+", "flux: 1");
        String readsAFile =
                "mesh: {file: " + Path.of("pom.xml").toAbsolutePath() + "}\nscalars: {T: {conductivity: 1}}";
        for (String bad : List.of("", "{", noSteadyState, readsAFile)) {
            assertThat(script.post(bad).statusCode()).as(bad).isEqualTo(400);
        }
        for (String mesh : List.of("x: 1000, y: 1000", "x: 100000, y: 100000", "type: triangles, size: 0.002")) {
            HttpResponse<String> tooFine =
                    script.post("domain: {x: [0, 1], y: [0, 1]}\nflow: {viscosity: 1}\nmesh: {" + mesh + "}");
            assertThat(tooFine.statusCode()).as(mesh).isEqualTo(429);
            assertThat(tooFine.body()).containsPattern("300,?000");
        }
        assertThat(script.post("#".repeat((16 << 20) + 1)).body()).contains("up to 16 MB");
    }

    @Test
    void aMistakenRequestIsToldWhatToSendInTheSameForm() {
        Map<HttpResponse<String>, String> remedies = Map.of(
                script.post(Samples.ROD.replace("\n", "")), "--data-binary",
                script.send("POST", "api/runs", "--b--", "Content-Type", "multipart/form-data; boundary=b"),
                        "--data-binary",
                script.send("GET", "api/runs", ""), "POST a case",
                script.page("api/run/1"), "POST a case");
        remedies.forEach((answer, remedy) ->
                assertThat(Client.json(answer).get("problems").toString()).contains(remedy));
        assertThat(remedies.keySet()).map(HttpResponse::statusCode).containsExactlyInAnyOrder(400, 400, 404, 405);
    }

    @Test
    void onlyATokenOpensTheApi() {
        for (Client stranger : List.of(
                new Client(Site.address()), Client.visitor(Site.address()), Client.script(Site.address(), "wrong"))) {
            HttpResponse<String> answer = stranger.post(Samples.ROD);
            assertThat(answer.statusCode()).isEqualTo(401);
            assertThat(answer.headers().firstValue("WWW-Authenticate")).contains("Bearer");
        }
    }

    @Test
    void theDescriptionHasEveryRouteAndEveryKey() {
        JsonNode description = Client.json(new Client(Site.address()).send("GET", "api/openapi.json", ""));
        List<String> described = new ArrayList<>(List.of("GET /api/openapi.json"));
        description
                .get("paths")
                .forEachEntry((path, item) -> item.propertyNames().stream()
                        .filter(name -> !name.equals("parameters"))
                        .forEach(method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path)));
        List<String> served = Site.bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .flatMap(route -> route.getMethodsCondition().getMethods().stream()
                        .map(method -> method + " "
                                + route.getPatternValues().iterator().next()))
                .filter(route -> route.contains(" /api/"))
                .toList();

        assertThat(described).containsExactlyInAnyOrderElementsOf(served);
        assertThat(description.at("/components/schemas/Run/properties").propertyNames())
                .containsAll(script.awaitEnd(script.start(Samples.ROD)).propertyNames());
    }

    @Test
    void healthIsPublicButMetricsAndBackupsNeedTheAdminKey() throws IOException {
        Client admin = Client.script(Site.address(), Site.adminKey());

        assertThat(new Client(Site.address()).send("GET", "actuator/health", "").body())
                .isEqualTo("{\"status\":\"UP\"}");
        for (String path : List.of("actuator/metrics/eddyline.runs.solving", "admin/backup")) {
            assertThat(script.send("GET", path, "").statusCode()).isEqualTo(403);
            assertThat(Client.visitor(Site.address()).page(path).statusCode()).isEqualTo(403);
            assertThat(admin.send("GET", path, "").statusCode()).isEqualTo(200);
        }
        assertThat(admin.send("GET", "actuator/env", "").statusCode()).isEqualTo(404);
    }
}
