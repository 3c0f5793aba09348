package eddyline.web.access;

import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import org.springframework.http.HttpHeaders;

/** Where browsers reach this server: as the operator has said, or else as each request shows. */
public final class ServerAddress {
    /** Without a closing slash; empty if the operator has given none. */
    private final String given;

    public ServerAddress(Settings settings) {
        given = settings.text(Setting.URL).replaceAll("/+$", "");
    }

    public boolean isGiven() {
        return !given.isEmpty();
    }

    /** Without a closing slash. */
    String given() {
        return given;
    }

    public boolean isSecure() {
        return given.startsWith("https:");
    }

    /** The sub-path under which everything is served; empty for none. */
    public String path() {
        return URI.create(given).getRawPath();
    }

    /** For links that go to other people. It ends with a slash. */
    public String base(HttpServletRequest request) {
        if (isGiven()) {
            return given + "/";
        }
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return (origin != null && isOwn(request)
                        ? origin
                        : request.getScheme() + "://" + request.getHeader(HttpHeaders.HOST))
                + "/";
    }

    /** Whether a request comes from one of this server's own pages, or from no page at all, as a script's does. */
    boolean isOwn(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null || "same-origin".equals(request.getHeader("Sec-Fetch-Site"))) {
            return true;
        }
        if (isGiven()
                && (given + "/").regionMatches(true, 0, origin + "/", 0, origin.length() + 1)
                && origin.contains("://")) {
            return true;
        }
        // Either scheme will do, since a proxy in front may have taken off TLS.
        return origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.getHeader(HttpHeaders.HOST));
    }
}
