package eddyline.web.access;

import eddyline.lab.database.Keys;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.web.AuthorizationRequestRepository;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.endpoint.OAuth2ParameterNames;

/**
 * The authorisation requests that await the provider's answer. Spring keeps one for each browser, so a second tab would
 * void the first. Here each has a cookie of its own, without which nobody can finish it.
 */
final class PendingSignIns implements AuthorizationRequestRepository<OAuth2AuthorizationRequest> {
    /** The parameter that names the page to come back to, without its first slash. */
    static final String PAGE = "page";

    /** Long enough to find a password and a second factor. */
    private static final Duration LIFETIME = Duration.ofMinutes(30);

    private static final int MOST_PENDING = 10_000;
    private static final int STATE_TAG_LENGTH = 6;
    private static final String WANTED_PAGE = PendingSignIns.class.getName();

    /** Nothing that a browser could read as another host. */
    private static final String OWN_PAGE = "\\w[\\w/.%~-]{0,200}";

    private record Pending(OAuth2AuthorizationRequest asked, String page, String proof, Instant expires) {}

    private final LabCookies cookies;
    private final SequencedMap<String, Pending> byState = new LinkedHashMap<>();

    PendingSignIns(LabCookies cookies) {
        this.cookies = cookies;
    }

    /** The page from which the sign-in that this request completes was started. */
    static String wantedPage(HttpServletRequest request) {
        return request.getAttribute(WANTED_PAGE) instanceof String page ? page : "";
    }

    @Override
    public synchronized void saveAuthorizationRequest(
            OAuth2AuthorizationRequest asked, HttpServletRequest request, HttpServletResponse response) {
        String state = Objects.requireNonNull(asked.getState());
        String page = Objects.requireNonNullElse(request.getParameter(PAGE), "");
        Pending pending = new Pending(
                asked,
                page.matches(OWN_PAGE) ? page : "",
                Keys.id(),
                Instant.now().plus(LIFETIME));
        byState.put(state, pending);
        while (byState.size() > MOST_PENDING || hasExpired(byState.firstEntry().getValue())) {
            byState.pollFirstEntry();
        }
        cookies.set(request, response, cookieFor(state), pending.proof(), LIFETIME);
    }

    @Override
    public synchronized @Nullable OAuth2AuthorizationRequest loadAuthorizationRequest(HttpServletRequest request) {
        return find(request).map(Pending::asked).orElse(null);
    }

    @Override
    public synchronized @Nullable OAuth2AuthorizationRequest removeAuthorizationRequest(
            HttpServletRequest request, HttpServletResponse response) {
        Optional<Pending> found = find(request);
        found.ifPresent(pending -> {
            byState.remove(stateOf(request));
            cookies.remove(request, response, cookieFor(stateOf(request)));
            request.setAttribute(WANTED_PAGE, pending.page());
        });
        return found.map(Pending::asked).orElse(null);
    }

    private Optional<Pending> find(HttpServletRequest request) {
        Optional<String> proof = LabCookies.read(request, cookieFor(stateOf(request)));
        return Optional.ofNullable(byState.get(stateOf(request)))
                .filter(pending -> !hasExpired(pending) && proof.equals(Optional.of(pending.proof())));
    }

    private static boolean hasExpired(Pending pending) {
        return pending.expires().isBefore(Instant.now());
    }

    private static String stateOf(HttpServletRequest request) {
        return Objects.requireNonNullElse(request.getParameter(OAuth2ParameterNames.STATE), "");
    }

    private String cookieFor(String state) {
        return cookies.nameFor("sign-in-" + Keys.hash(state).substring(0, STATE_TAG_LENGTH));
    }
}
