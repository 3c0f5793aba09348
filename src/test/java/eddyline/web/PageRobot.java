package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Holds a whole page open on the server by speaking Vaadin's protocol, push included, and draws nothing. The server
 * cannot tell it from a browser, and a hundred of them take less than one Chromium.
 */
public final class PageRobot implements WebSocket.Listener, AutoCloseable {
    private static final int PROPERTIES = 1;
    private static final int TEXT = 7;
    private static final Map<String, Object> CLICK = Map.of(
            "event.shiftKey",
            false,
            "event.metaKey",
            false,
            "event.ctrlKey",
            false,
            "event.altKey",
            false,
            "event.detail",
            1,
            "event.button",
            0,
            "event.clientX",
            0,
            "event.clientY",
            0,
            "event.screenX",
            0,
            "event.screenY",
            0);

    /** Answers and pushes race each other, so a value is kept with the number of its message. */
    private record Value(int message, JsonNode content) {}

    private final Client client;
    private final String endpoint;
    private final String securityKey;
    private final WebSocket push;
    private final StringBuilder pushed = new StringBuilder();
    private final Map<Integer, Integer> parents = new ConcurrentHashMap<>();
    private final Map<String, Integer> tags = new ConcurrentHashMap<>();
    private final Map<String, Integer> labelled = new ConcurrentHashMap<>();
    private final Map<Integer, Value> texts = new ConcurrentHashMap<>();
    private final Map<String, Value> properties = new ConcurrentHashMap<>();
    private final AtomicInteger latestMessage = new AtomicInteger();
    private int requests;

    /** The node and number of the channel on which the server awaits the picture's look. */
    private volatile JsonNode lookChannel;

    /** Goes to the path from within the page, as a browser can without asking the server for it. */
    public PageRobot(Client client, String path) {
        this.client = client;
        JsonNode start = Client.json(client.send("GET", "?v-r=init&location=&query=", ""))
                .get("appConfig");
        String page = "v-uiId=" + start.get("v-uiId");
        endpoint = "?v-r=uidl&" + page;
        securityKey = start.at("/uidl/Vaadin-Security-Key").asString();
        push = client.socket(
                "VAADIN/push?v-r=push&" + page + "&v-pushId="
                        + start.at("/uidl/Vaadin-Push-ID").asString()
                        + "&X-Atmosphere-tracking-id=0&X-Atmosphere-Framework=4.0.1&X-Atmosphere-Transport=websocket"
                        + "&X-Atmosphere-TrackMessageSize=true&X-atmo-protocol=true",
                client.origin(),
                this);
        fire(
                1,
                "ui-navigate",
                Map.of("route", "/" + path, "query", "", "appShellTitle", "", "historyState", Map.of(), "trigger", ""));
    }

    public boolean shows(String part) {
        return texts.values().stream()
                .anyMatch(text -> text.content().asString().contains(part));
    }

    /** A passing notice holds its text in a property. */
    boolean notifies(String part) {
        return properties.values().stream()
                .anyMatch(value -> value.content().toString().contains(part));
    }

    public void awaitText(String part) {
        await(part)
                .atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> shows(part));
    }

    /** The latest button with this label. Returns when the server has answered. */
    public void click(String label) {
        fire(holderOf(label), "click", CLICK);
    }

    /** A card, by its name. */
    public void clickCard(String name) {
        fire(parents.get(holderOf(name)), "click", CLICK);
    }

    public void clickIcon(String label) {
        fire(labelled.get(label), "click", CLICK);
    }

    private int holderOf(String label) {
        int text = texts.entrySet().stream()
                .filter(entry -> entry.getValue().content().asString().equals(label))
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElseThrow(() -> new AssertionError("The page has no " + label));
        return parents.get(text);
    }

    public String newToken() {
        clickIcon("Account");
        click("Make a token");
        return properties.get(tags.get("eddy-copyable") + " text").content().asString();
    }

    /** The id of a fixed copy of the open case. */
    public String newLink() {
        click("Share");
        read(send(Map.of(
                "rpc",
                List.of(Map.of(
                        "type",
                        "channel",
                        "node",
                        lookChannel.get(0),
                        "channel",
                        lookChannel.get(1),
                        "args",
                        List.of("{}"))))));
        clickCard("A fixed copy");
        return properties.values().stream()
                .map(value -> value.content().toString())
                .filter(text -> text.matches("\"http[^ ]*/c/\\w+\""))
                .map(text -> text.replaceAll(".*/|\"", ""))
                .findFirst()
                .orElseThrow(() -> new AssertionError("The page shows no link"));
    }

    /** The YAML tab must be in front. */
    public String yaml() {
        return properties
                .get(tags.get("eddy-yaml") + " source")
                .content()
                .get("text")
                .asString();
    }

    public void typeYaml(String base, String text) {
        fire(tags.get("eddy-yaml"), "edit", Map.of("event.detail", Map.of("base", base, "text", text)));
    }

    public void gesture(Map<String, Object> detail) {
        fire(tags.get("eddy-stage"), "gesture", Map.of("event.detail", detail));
    }

    private void fire(int node, String event, Map<String, Object> data) {
        String answer =
                send(Map.of("rpc", List.of(Map.of("type", "event", "node", node, "event", event, "data", data))));
        assertThat(answer).doesNotContain("\"appError\"", "\"sessionExpired\"");
        read(answer);
    }

    private synchronized String send(Map<String, Object> content) {
        Map<String, Object> message = new HashMap<>(content);
        message.putAll(Map.of("csrfToken", securityKey, "syncId", latestMessage.get(), "clientId", requests++));
        HttpResponse<String> answer = client.send(
                "POST",
                endpoint,
                JsonMapper.shared().writeValueAsString(message),
                "Content-Type",
                "application/json",
                "Origin",
                client.origin());
        assertThat(answer.statusCode()).isEqualTo(200);
        return answer.body();
    }

    private void read(String text) {
        JsonNode message = JsonMapper.shared().readTree(text.substring(text.indexOf('{'), text.lastIndexOf('}') + 1));
        int number = message.path("syncId").asInt(0);
        latestMessage.accumulateAndGet(number, Math::max);
        BinaryOperator<Value> later = (old, next) -> next.message() >= old.message() ? next : old;
        for (JsonNode call : message.path("execute")) {
            if (call.toString().contains("lookToShare")) {
                lookChannel = call.findValue("@v-return");
            }
        }
        for (JsonNode change : message.path("changes")) {
            int node = change.get("node").asInt();
            change.path("addNodes").forEach(child -> parents.put(child.asInt(), node));
            Value value = new Value(number, change.path("value"));
            String key = change.path("key").asString("");
            if (change.get("type").asString().equals("detach")) {
                texts.merge(node, new Value(number, JsonNodeFactory.instance.stringNode("")), later);
            } else if (key.equals("aria-label")) {
                labelled.put(value.content().asString(""), node);
            } else if (key.equals("tag")) {
                tags.put(value.content().asString(), node);
            } else if (change.path("feat").asInt(0) == TEXT) {
                texts.merge(node, value, later);
            } else if (change.path("feat").asInt(0) == PROPERTIES && (key.equals("source") || key.equals("text"))) {
                properties.merge(node + " " + key, value, later);
            }
        }
    }

    /** Each message is its length, a bar and its text, cut anywhere. */
    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
        pushed.append(data);
        for (int bar = pushed.indexOf("|"); bar > 0; bar = pushed.indexOf("|")) {
            int end = bar + 1 + Integer.parseInt(pushed.substring(0, bar).replaceAll("\\D", ""));
            if (end > pushed.length()) {
                break;
            }
            String message = pushed.substring(bar + 1, end);
            pushed.delete(0, end);
            if (message.contains("{")) {
                read(message);
            }
        }
        return WebSocket.Listener.super.onText(from, data, last);
    }

    /** As a browser says that a tab is closing. */
    @Override
    public void close() {
        try {
            var _ = send(Map.of("UNLOAD", true, "rpc", List.of()));
        } finally {
            push.abort();
        }
    }
}
