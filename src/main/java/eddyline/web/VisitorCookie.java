package eddyline.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.WebUtils;

/** Knows a visitor by a random key in a long-lived cookie, which is issued, or renewed, with the page. */
@Component
class VisitorCookie extends OncePerRequestFilter {
    static final String NAME = "eddyline-visitor";

    /** The longest that browsers allow. */
    private static final Duration LIFETIME = Duration.ofDays(400);

    private static final int KEY_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    static Optional<String> visitorOf(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, NAME))
                .map(Cookie::getValue)
                .filter(key -> key.matches("[0-9a-f]{" + 2 * KEY_BYTES + "}"));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String accepts = request.getHeader(HttpHeaders.ACCEPT);
        // A form posted from another site comes without the cookie, and must not replace it.
        boolean isPage = accepts != null && accepts.contains("text/html") && "GET".equals(request.getMethod());
        if (isPage) {
            ResponseCookie cookie = ResponseCookie.from(NAME, visitorOf(request).orElseGet(VisitorCookie::newKey))
                    .path(request.getContextPath() + "/")
                    .maxAge(LIFETIME)
                    .httpOnly(true)
                    .secure(request.isSecure())
                    .sameSite("Lax")
                    .build();
            response.addHeader(HttpHeaders.SET_COOKIE, cookie.toString());
        }
        chain.doFilter(request, response);
    }

    private static String newKey() {
        byte[] key = new byte[KEY_BYTES];
        RANDOM.nextBytes(key);
        return HexFormat.of().formatHex(key);
    }
}
