package eddyline.web.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import eddyline.web.Site;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.web.util.HtmlUtils;
import org.springframework.web.util.UriComponentsBuilder;
import tools.jackson.databind.json.JsonMapper;

/** An OpenID provider on loopback, which vouches for whoever the test names. */
final class MockProvider implements AutoCloseable {
    static final String CLIENT = "eddyline";
    static final String SECRET = "client-secret";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final RSAKey key = new RSAKeyGenerator(2048).keyID("key").generate();
    private final Map<String, String> tokensByCode = new ConcurrentHashMap<>();

    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();

    /** The path that it answers a byte at a time and without end, if any. */
    volatile String stalledPath = "";

    /** Whom it has seen sign in on its form, and lets through again unless it is told to ask. */
    volatile String remembered = "";

    MockProvider() throws IOException, JOSEException {
        serve(
                "/.well-known/openid-configuration",
                _ -> Map.of(
                        "issuer", issuer(),
                        "authorization_endpoint", issuer() + "/authorize",
                        "token_endpoint", issuer() + "/token",
                        "jwks_uri", issuer() + "/keys",
                        "response_types_supported", List.of("code"),
                        "subject_types_supported", List.of("public"),
                        "id_token_signing_alg_values_supported", List.of("RS256")));
        serve("/keys", _ -> new JWKSet(key).toJSONObject());
        serve(
                "/token",
                form -> Map.of(
                        "access_token",
                        "unused",
                        "token_type",
                        "Bearer",
                        "id_token",
                        tokensByCode.remove(fieldsOf("?" + form).get("code"))));
        server.createContext("/authorize", this::authorize);
        server.setExecutor(threads);
        server.start();
    }

    /** As real ones do, the form posts to an address of its own, which loses the fragment. */
    private void authorize(HttpExchange exchange) throws IOException {
        String request = exchange.getRequestURI().toString();
        String typed =
                new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8).replace("user=", "");
        remembered = typed.isEmpty() ? remembered : typed;
        try (exchange) {
            if (typed.isEmpty()
                    && (remembered.isEmpty() || "login".equals(fieldsOf(request).get("prompt")))) {
                exchange.getResponseHeaders().set("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write("""
                        <link rel=icon href="data:,"><h1>The provider</h1>
                        <form method=post action="%s"><button name=user value=Ada>Ada</button><button name=user value=Ben>Ben</button></form>""".formatted(HtmlUtils.htmlEscape(request)).getBytes(StandardCharsets.UTF_8));
            } else {
                exchange.getResponseHeaders().set("Location", approve(request, remembered, remembered, CLIENT));
                exchange.sendResponseHeaders(303, -1);
            }
        } catch (JOSEException | ParseException impossible) {
            throw new IOException(impossible);
        }
    }

    private static void stall(HttpExchange exchange) throws IOException {
        exchange.sendResponseHeaders(200, 0);
        while (!Thread.currentThread().isInterrupted()) {
            exchange.getResponseBody().write(' ');
            exchange.getResponseBody().flush();
            LockSupport.parkNanos(50_000_000);
        }
    }

    String issuer() {
        return "http://" + Site.HOST + ":" + server.getAddress().getPort();
    }

    /** Answers a request for sign-in as its login page would, with the address that the browser is sent back to. */
    String approve(String request, String subject, String name, String subscribers)
            throws JOSEException, ParseException {
        Map<String, String> asked = fieldsOf(request);
        Instant now = Instant.now();
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(),
                JWTClaimsSet.parse(Map.of(
                        "iss",
                        issuer(),
                        "sub",
                        subject,
                        "aud",
                        subscribers,
                        "name",
                        name,
                        "nonce",
                        asked.get("nonce"),
                        "iat",
                        now.getEpochSecond(),
                        "exp",
                        now.plusSeconds(600).getEpochSecond())));
        token.sign(new RSASSASigner(key));
        String code = UUID.randomUUID().toString();
        tokensByCode.put(code, token.serialize());
        return asked.get("redirect_uri") + "?code=" + code + "&state="
                + URLEncoder.encode(asked.get("state"), StandardCharsets.UTF_8);
    }

    private static Map<String, String> fieldsOf(String address) {
        return UriComponentsBuilder.fromUriString(address)
                .build()
                .getQueryParams()
                .toSingleValueMap()
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, field -> URLDecoder.decode(field.getValue(), StandardCharsets.UTF_8)));
    }

    private void serve(String path, Function<String, Map<String, Object>> answer) {
        server.createContext(path, exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            if (path.equals(stalledPath)) {
                stall(exchange);
                return;
            }
            byte[] body = JsonMapper.shared()
                    .writeValueAsBytes(
                            answer.apply(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
