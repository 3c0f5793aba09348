package eddyline.web.access;

import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.database.DiskFull;
import eddyline.lab.database.OverLimit;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/** Authenticates and authorises every request. A path that is not listed here is for members only. */
final class AccessFilter extends OncePerRequestFilter {
    private static final Pattern OPEN = Pattern.compile("/(assets/.*|VAADIN/(build|static)/.*|actuator/health|error)");
    private static final Pattern SHARED = Pattern.compile("/(?:c|embed)/([^/]*)(/.*)?");
    private static final Pattern OWN_PAGES =
            Pattern.compile("/(recover/[^/]+|sign-out|switch-user|account/(archive|delete))");
    private static final Pattern FOR_ADMINS = Pattern.compile("/(admin|actuator)(/.*)?");

    /** What a page's request may hold beyond an upload itself. */
    private static final int ENVELOPE_BYTES = 1 << 16;

    private final Lab lab;
    private final Accounts accounts;
    private final ServerAddress address;
    private final LabCookies cookies;
    private final SignInController signIn;

    AccessFilter(Lab lab, ServerAddress address, LabCookies cookies, SharedUse sharedUse) {
        this.cookies = cookies;
        this.lab = lab;
        this.address = address;
        accounts = lab.accounts();
        signIn = new SignInController(lab, address, sharedUse);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            if (admits(request, response)) {
                chain.doFilter(request, response);
            }
        } catch (OverLimit refusal) {
            PlainPage.refuse(refusal, request, response);
        } catch (DiskFull full) {
            new PlainPage("Not just now")
                    .text(DiskFull.PROBLEM.message())
                    .send(request, response, HttpStatus.SERVICE_UNAVAILABLE);
        } catch (DataAccessException down) {
            logger.warn("The database does not answer: " + down.getMessage());
            new PlainPage("Not just now")
                    .text("The server cannot reach its database. Try again in a minute.")
                    .send(request, response, HttpStatus.SERVICE_UNAVAILABLE);
        }
    }

    /** Whether the request may go on. If not, the response has been written. */
    private boolean admits(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = Requests.pathOf(request);
        addSecurityHeaders(response, path);
        if (Requests.isForPage(request)) {
            // Otherwise a browser that restores its tabs would use a cached page, and bypass this filter.
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        }
        boolean onlyReads = request.getMethod().matches("GET|HEAD") && request.getHeader(HttpHeaders.UPGRADE) == null;
        if (!onlyReads && !address.isOwn(request)) {
            return refuse(
                    request,
                    response,
                    HttpStatus.FORBIDDEN,
                    "This request came from a page of another site. If the server is behind a proxy, its setting 'url' must give the public address.");
        }
        // The API looks at its token itself, so as to refuse in JSON.
        if (OPEN.matcher(path).matches() || path.startsWith("/api/")) {
            return true;
        }
        Optional<String> token = BearerToken.tokenOf(request);
        if (!isSmallEnough(request)) {
            return refuse(
                    request,
                    response,
                    HttpStatus.CONTENT_TOO_LARGE,
                    "This server takes uploads of up to " + lab.settings().text(Setting.UPLOAD_MB) + " MB.");
        }
        Matcher shared = SHARED.matcher(path);
        if (shared.matches() && !lab.sharing().exists(shared.group(1))) {
            new PlainPage("This link does not work")
                    .text("Its owner has revoked it, or part of it is missing. Ask them for a new one.")
                    .send(request, response, HttpStatus.NOT_FOUND);
            return false;
        }
        boolean isFrames = path.equals("/frames");
        BrowserIdentity browser = new BrowserIdentity(lab, cookies, request, response);
        Optional<Visitor> visitor =
                token.filter(_ -> isFrames).flatMap(accounts::byToken).or(browser::visitor);
        visitor.ifPresent(known -> VisitorCookie.setVisitor(request, known));
        boolean isEmbed = path.startsWith("/embed/") || (isFrames && request.getParameter("share") != null);
        boolean isMember = visitor.filter(Visitor::isMember).isPresent();
        if (OWN_PAGES.matcher(path).matches() || (isEmbed && (isMember || areEmbedsPublic()))) {
            return true;
        }
        if (isEmbed && shared.matches() && onlyReads) {
            // In a frame on another site the browser neither sends nor keeps cookies, so no code given there would
            // last.
            new PlainPage("This view is for the lab's users")
                    .newTabLink("Open it in a new tab", "c/" + shared.group(1))
                    .send(request, response, HttpStatus.FORBIDDEN);
            return false;
        }
        if (FOR_ADMINS.matcher(path).matches()) {
            return (token.isPresent() && accounts.isAdminKey(token.get(), request.getRemoteAddr()))
                    || signIn.admitsAdmin(browser, request, response);
        }
        return signIn.admitsMember(browser, request, response);
    }

    /** Embeds are always public on a lab that anyone may use. */
    private boolean areEmbedsPublic() {
        return signIn.isOpenToAll() || Boolean.parseBoolean(lab.settings().text(Setting.PUBLIC_EMBEDS));
    }

    private static void addSecurityHeaders(HttpServletResponse response, String path) {
        // A case's notes must not fetch pictures from elsewhere, which would tell that host who is looking.
        response.setHeader(
                "Content-Security-Policy",
                "img-src 'self' data: blob:; object-src 'none'; base-uri 'self'"
                        + (path.startsWith("/embed/") ? "" : "; frame-ancestors 'self'"));
        response.setHeader("Referrer-Policy", "same-origin");
        response.setHeader("X-Content-Type-Options", "nosniff");
        if (!OPEN.matcher(path).matches()) {
            response.setHeader(HttpHeaders.CACHE_CONTROL, "private, no-cache");
        }
    }

    /** A page's requests all state their length. */
    private boolean isSmallEnough(HttpServletRequest request) {
        return request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null
                && request.getContentLengthLong() <= lab.settings().bytes(Setting.UPLOAD_MB) + ENVELOPE_BYTES;
    }

    private static boolean refuse(
            HttpServletRequest request, HttpServletResponse response, HttpStatus status, String why)
            throws IOException {
        new PlainPage("Refused").text(why).send(request, response, status);
        return false;
    }
}
