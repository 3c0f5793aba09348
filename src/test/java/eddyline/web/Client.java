package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.web.access.VisitorCookie;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Someone who speaks HTTP to one server, with a cookie jar of their own and perhaps a token. */
public final class Client {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final String base;
    public final Map<String, String> cookies = new ConcurrentHashMap<>();
    private String token = "";

    /** The address ends with a slash. */
    public Client(String base) {
        this.base = base;
    }

    /** One who has been to the page, and so has a cookie. */
    public static Client visitor(String base) {
        Client client = new Client(base);
        assertThat(client.page("").statusCode()).isEqualTo(200);
        return client;
    }

    public static Client script(String base, String token) {
        Client client = new Client(base);
        client.token = token;
        return client;
    }

    public String cookie() {
        return cookies.entrySet().stream()
                .filter(cookie -> cookie.getKey().matches(VisitorCookie.NAME + "-\\w+")
                        && !cookie.getValue().isEmpty())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    public HttpResponse<String> page(String path) {
        return send("GET", path, "", "Accept", "text/html");
    }

    public HttpResponse<String> postForm(String path, String fields, String... headers) {
        return send(
                "POST",
                path,
                fields,
                Stream.concat(Stream.of("Content-Type", "application/x-www-form-urlencoded"), Stream.of(headers))
                        .toArray(String[]::new));
    }

    public HttpResponse<String> post(String yaml) {
        return send("POST", "api/runs", yaml, "Content-Type", "application/yaml");
    }

    /** Returns the id of the run. */
    public String start(String yaml) {
        HttpResponse<String> answer = post(yaml);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(201);
        return json(answer).get("id").asString();
    }

    public JsonNode run(String id) {
        HttpResponse<String> answer = send("GET", "api/runs/" + id, "");
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return json(answer);
    }

    public JsonNode awaitRun(String id, Predicate<JsonNode> condition) {
        return await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> run(id), condition);
    }

    public JsonNode awaitEnd(String id) {
        return awaitRun(id, run -> !run.get("status").asString().matches("queued|running"));
    }

    public static JsonNode json(HttpResponse<String> answer) {
        return JsonMapper.shared().readTree(answer.body());
    }

    /** Follows no redirect. */
    public HttpResponse<String> send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base).resolve(path))
                .timeout(Duration.ofMinutes(2))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        credentials().forEach(request::header);
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        try {
            HttpResponse<String> answer = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            answer.headers()
                    .allValues("Set-Cookie")
                    .forEach(header -> HttpCookie.parse(header)
                            .forEach(cookie -> cookies.put(cookie.getName(), cookie.getValue())));
            return answer;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }

    public String origin() {
        return "http://" + URI.create(base).getAuthority();
    }

    WebSocket socket(String path, String origin, WebSocket.Listener listener) {
        WebSocket.Builder socket = HTTP.newWebSocketBuilder().header("Origin", origin);
        credentials().forEach(socket::header);
        return socket.buildAsync(URI.create(base.replaceFirst("http", "ws") + path), listener)
                .join();
    }

    /** The status with which a WebSocket is answered: 101 if it opens. */
    public int handshake(String path, String origin) {
        try {
            socket(path, origin, new WebSocket.Listener() {}).abort();
            return 101;
        } catch (CompletionException refused) {
            return ((WebSocketHandshakeException) refused.getCause())
                    .getResponse()
                    .statusCode();
        }
    }

    private Map<String, String> credentials() {
        Map<String, String> headers = new HashMap<>();
        if (!cookies.isEmpty()) {
            headers.put(
                    "Cookie", cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        }
        if (!token.isEmpty()) {
            headers.put("Authorization", "Bearer " + token);
        }
        return headers;
    }
}
