package eddyline.web.access;

import eddyline.lab.Visitor;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/** The long-lived cookie by which a browser is known, and the visitor whom a request turned out to come from. */
public final class VisitorCookie {
    public static final String NAME = "eddyline-visitor";

    /** The longest that browsers allow. It is renewed with every visit. */
    private static final Duration LIFETIME = Duration.ofDays(400);

    private static final String VISITOR = Visitor.class.getName();

    private VisitorCookie() {}

    /** Known once the request has passed the {@link Doorkeeper}. */
    public static Optional<Visitor> visitorOf(@Nullable HttpServletRequest request) {
        return request != null && request.getAttribute(VISITOR) instanceof Visitor visitor
                ? Optional.of(visitor)
                : Optional.empty();
    }

    static void setVisitor(HttpServletRequest request, Visitor visitor) {
        request.setAttribute(VISITOR, visitor);
    }

    static Optional<String> secretOf(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, NAME))
                .map(Cookie::getValue)
                .filter(secret -> secret.matches("\\w{1,64}"));
    }

    static void give(HttpServletRequest request, HttpServletResponse response, Address address, String secret) {
        set(request, response, address, secret, LIFETIME);
    }

    /** For a browser that becomes another user's, or nobody's if the secret is empty. Its open pages end. */
    static void replace(HttpServletRequest request, HttpServletResponse response, Address address, String secret) {
        Optional.ofNullable(request.getSession(false)).ifPresent(HttpSession::invalidate);
        set(request, response, address, secret, secret.isEmpty() ? Duration.ZERO : LIFETIME);
    }

    private static void set(
            HttpServletRequest request,
            HttpServletResponse response,
            Address address,
            String secret,
            Duration lifetime) {
        ResponseCookie cookie = ResponseCookie.from(NAME, secret)
                .path(request.getContextPath() + "/")
                .maxAge(lifetime)
                .httpOnly(true)
                .secure(request.isSecure() || address.isSecure())
                .sameSite("Lax")
                .build();
        response.addHeader(HttpHeaders.SET_COOKIE, cookie.toString());
    }
}
