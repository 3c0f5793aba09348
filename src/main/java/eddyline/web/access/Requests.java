package eddyline.web.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/** Tells the kinds of request apart. */
final class Requests {
    private Requests() {}

    /** Without the sub-path under which everything is served. */
    static String pathOf(HttpServletRequest request) {
        return request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    }

    static boolean isForPage(HttpServletRequest request) {
        return request.getMethod().equals("GET")
                && Objects.requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "")
                        .contains("text/html");
    }

    /** A browser sends one of these when it goes to a page, and a program, which could answer no question, does not. */
    static boolean isNavigation(HttpServletRequest request) {
        return request.getHeader("Upgrade-Insecure-Requests") != null
                || "navigate".equals(request.getHeader("Sec-Fetch-Mode"));
    }

    /** Whether an open page is reporting what its user did. Its heartbeats and pictures go on without them. */
    static boolean isAction(HttpServletRequest request) {
        return !isUpload(request) && "uidl".equals(request.getParameter("v-r"));
    }

    /** Asking a multipart request for a parameter would read its whole body. */
    private static boolean isUpload(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/");
    }

    static Optional<String> posted(HttpServletRequest request, String field) {
        return request.getMethod().equals("POST") && !isUpload(request)
                ? Optional.ofNullable(request.getParameter(field))
                : Optional.empty();
    }
}
