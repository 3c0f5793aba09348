package eddyline.web.access;

import static eddyline.web.access.LabCookies.LASTING;
import static eddyline.web.access.LabCookies.UNTIL_CLOSED;

import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The users known to the browser that sent a request. It is all in cookies, so it survives a server restart. */
final class BrowserIdentity {
    /** A secret that opens a user's work, and the cookie that it came in. */
    record Login(String cookie, String secret, Visitor visitor) {}

    /** Whether the one who used the browser last is likely to be there still. */
    enum Presence {
        ACTIVE,
        IDLE,
        /** The browser has been closed since, or is a program that keeps only the visitor's cookie. */
        UNKNOWN,
        /** They have just said that the computer is shared, and have yet to take their recovery link. */
        AWAITS_LINK
    }

    private static final String SECRET = "\\w{1,64}";
    private static final String AWAITS_LINK = "link";
    private static final String SHARED = "shared";
    private static final String VACANT = "vacant";
    private static final String YES = "yes";

    /** Each costs a query, and a browser has only one for each lab on the host. */
    private static final int MOST_COOKIES_TRIED = 20;

    /** Their secrets share one cookie, which goes with every request. */
    private static final int MOST_EARLIER_USERS = 50;

    private final Lab lab;
    private final Accounts accounts;
    private final LabCookies cookies;
    private final HttpServletRequest request;
    private final HttpServletResponse response;

    /** The present user's secret. */
    private final String visitorCookie;

    /** When they last did something, in seconds. It goes when the browser is closed. */
    private final String activeCookie;

    /** The secrets of earlier users of this browser, the latest first. */
    private final String earlierCookie;

    /** Set on a computer that is said to be shared, where the present user's secret goes when the browser is closed. */
    private final String sharedCookie;

    /** Set from when a user leaves until the next has come in. */
    private final String vacantCookie;

    /** A secret under this lab's name that its database does not know. A copy of the database may. */
    private final Optional<String> unknownSecret;

    private Optional<Login> present;
    private boolean isShared;

    BrowserIdentity(Lab lab, LabCookies cookies, HttpServletRequest request, HttpServletResponse response) {
        this.lab = lab;
        this.cookies = cookies;
        this.request = request;
        this.response = response;
        accounts = lab.accounts();
        visitorCookie = cookies.nameFor("visitor");
        activeCookie = cookies.nameFor("active");
        earlierCookie = cookies.nameFor("earlier");
        sharedCookie = cookies.nameFor(SHARED);
        vacantCookie = cookies.nameFor(VACANT);
        isShared = read(sharedCookie).isPresent();
        present = logins().findFirst();
        boolean isUnderOwnName =
                present.filter(login -> login.cookie().equals(visitorCookie)).isPresent();
        unknownSecret = read(visitorCookie).filter(secret -> !isUnderOwnName && secret.matches(SECRET));
    }

    /**
     * The cookie of this lab's name comes first. Any other that the database knows counts too: the released one, and
     * one from before a backup was restored that had no identity yet. One that it does not know is another lab's.
     */
    private Stream<Login> logins() {
        return Arrays.stream(Objects.requireNonNullElse(request.getCookies(), new Cookie[0]))
                .filter(cookie -> cookie.getName().startsWith(VisitorCookie.NAME))
                .sorted(Comparator.comparing(cookie -> !cookie.getName().equals(visitorCookie)))
                .limit(MOST_COOKIES_TRIED)
                .flatMap(cookie -> loginOf(cookie.getName(), cookie.getValue()));
    }

    private Stream<Login> loginOf(String cookie, String secret) {
        return secret.matches(SECRET)
                ? accounts.byCookie(secret).map(visitor -> new Login(cookie, secret, visitor)).stream()
                : Stream.empty();
    }

    Optional<Login> login() {
        return present;
    }

    Optional<Visitor> visitor() {
        return present.map(Login::visitor);
    }

    /** The present user, or a newly created one if there is none. */
    Login loginOrNewUser() {
        return present.orElseGet(() -> logInAs(accounts.createVisitor(request.getRemoteAddr())));
    }

    boolean isShared() {
        return isShared;
    }

    /** Whether a browser without a user has had one, who may not be the one who is there now. */
    static boolean hadPreviousUser(LabCookies cookies, HttpServletRequest request) {
        return Stream.of(SHARED, VACANT)
                .anyMatch(
                        mark -> LabCookies.read(request, cookies.nameFor(mark)).isPresent());
    }

    boolean hadPreviousUser() {
        return hadPreviousUser(cookies, request);
    }

    Presence presence() {
        String active = read(activeCookie).orElse("");
        if (!active.matches("[0-9]{1,18}")) {
            return active.equals(AWAITS_LINK) ? Presence.AWAITS_LINK : Presence.UNKNOWN;
        }
        long idle = Instant.now().getEpochSecond() - Long.parseLong(active);
        return idle > lab.settings().count(Setting.IDLE_SECONDS) ? Presence.IDLE : Presence.ACTIVE;
    }

    void markActive() {
        set(activeCookie, String.valueOf(Instant.now().getEpochSecond()), UNTIL_CLOSED);
    }

    void markAwaitsLink() {
        set(activeCookie, AWAITS_LINK, UNTIL_CLOSED);
    }

    /** Gives the present user's cookie its whole lifetime again. */
    void renew() {
        present.ifPresent(login -> {
            keepUnknownSecret();
            set(visitorCookie, login.secret(), lifetime());
        });
    }

    private Duration lifetime() {
        return isShared ? UNTIL_CLOSED : LASTING;
    }

    /** So that one start on an old backup of this lab loses nobody their cookie. */
    private void keepUnknownSecret() {
        unknownSecret.ifPresent(secret -> set(visitorCookie + "-other", secret, lifetime()));
    }

    void setShared(boolean shared) {
        if (shared == isShared) {
            return;
        }
        isShared = shared;
        if (shared) {
            set(sharedCookie, YES, LASTING);
            removeFormerNames();
        } else {
            remove(sharedCookie);
        }
        renew();
    }

    /** Logs the browser in as this secret's user. The previous user should have signed out or switched away. */
    Login logInAs(String secret) {
        Login next = loginOf(visitorCookie, secret).findFirst().orElseThrow();
        if (!visitor().map(Visitor::id).equals(Optional.of(next.visitor().id()))) {
            invalidateSession();
        }
        present = Optional.of(next);
        VisitorCookie.setVisitor(request, next.visitor());
        renew();
        markActive();
        remove(vacantCookie);
        return next;
    }

    /** Earlier users of this browser who have work on the server, the latest first. */
    List<Login> earlierUsers() {
        return read(earlierCookie).stream()
                .flatMap(secrets -> Arrays.stream(secrets.split("\\.", -1)))
                .limit(MOST_EARLIER_USERS)
                .flatMap(secret -> loginOf(earlierCookie, secret))
                .filter(login -> !isPresent(login))
                .toList();
    }

    private boolean isPresent(Login login) {
        return visitor()
                .filter(visitor -> visitor.id().equals(login.visitor().id()))
                .isPresent();
    }

    /** Whether the present user could come back from {@link #switchAway} by this browser alone. */
    boolean wouldRemember() {
        return !isShared && !accounts.asksForSignIn();
    }

    /** Logs the present user out. They are not there to take a recovery link, so a cookie keeps their secret. */
    void switchAway() {
        Optional<Login> remembered = present.filter(login -> wouldRemember()
                && !(login.visitor().name().isEmpty()
                        && lab.userData().inventoryOf(login.visitor().id()).isEmpty()));
        if (remembered.isEmpty()) {
            signOut();
            return;
        }
        accounts.dropAdminRights(remembered.get().secret());
        List<Login> earlier = new ArrayList<>(earlierUsers());
        earlier.addFirst(remembered.get());
        remember(earlier);
        vacate();
    }

    /** The present user leaves, and nothing in the browser leads to their work any more. */
    void signOut() {
        remember(earlierUsers());
        removeFormerNames();
        present.ifPresent(login -> accounts.signOut(login.secret()));
        vacate();
    }

    private void remember(List<Login> earlier) {
        if (earlier.isEmpty()) {
            remove(earlierCookie);
        } else {
            set(
                    earlierCookie,
                    earlier.stream()
                            .limit(MOST_EARLIER_USERS)
                            .map(Login::secret)
                            .collect(Collectors.joining(".")),
                    LASTING);
        }
    }

    private void vacate() {
        removeFormerNames();
        keepUnknownSecret();
        remove(visitorCookie);
        remove(activeCookie);
        set(vacantCookie, YES, LASTING);
        invalidateSession();
        present = Optional.empty();
    }

    /** Removes cookies under older names, which would log the present user in again. */
    private void removeFormerNames() {
        logins().map(Login::cookie).filter(name -> !name.equals(visitorCookie)).forEach(this::remove);
    }

    /** Each open page then loads itself again before it does anything. */
    private void invalidateSession() {
        Optional.ofNullable(request.getSession(false)).ifPresent(HttpSession::invalidate);
    }

    private Optional<String> read(String name) {
        return LabCookies.read(request, name);
    }

    private void set(String name, String value, Duration lifetime) {
        cookies.set(request, response, name, value, lifetime);
    }

    private void remove(String name) {
        cookies.remove(request, response, name);
    }
}
