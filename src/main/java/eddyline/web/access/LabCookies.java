package eddyline.web.access;

import eddyline.lab.database.Keys;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/** Names, reads and sets cookies. A browser shares them between all the ports of a host, so each is named for its lab. */
final class LabCookies {
    /** The longest that browsers allow. */
    static final Duration LASTING = Duration.ofDays(400);

    static final Duration UNTIL_CLOSED = Duration.ofSeconds(-1);

    private static final int TAG_LENGTH = 8;

    private final String tag;
    private final ServerAddress address;

    LabCookies(String labId, ServerAddress address) {
        this.address = address;
        tag = Keys.hash(labId).substring(0, TAG_LENGTH);
    }

    String nameFor(String purpose) {
        return "eddyline-" + purpose + "-" + tag;
    }

    static Optional<String> read(HttpServletRequest request, String name) {
        return Optional.ofNullable(WebUtils.getCookie(request, name))
                .map(Cookie::getValue)
                .filter(value -> !value.isEmpty());
    }

    void set(HttpServletRequest request, HttpServletResponse response, String name, String value, Duration lifetime) {
        ResponseCookie cookie = ResponseCookie.from(name, value)
                .path(request.getContextPath() + "/")
                .maxAge(lifetime)
                .httpOnly(true)
                .secure(request.isSecure() || address.isSecure())
                .sameSite("Lax")
                .build();
        response.addHeader(HttpHeaders.SET_COOKIE, cookie.toString());
    }

    void remove(HttpServletRequest request, HttpServletResponse response, String name) {
        if (read(request, name).isPresent()) {
            set(request, response, name, "", Duration.ZERO);
        }
    }
}
