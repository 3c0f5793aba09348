package eddyline.web.access;

import eddyline.lab.Lab;
import eddyline.lab.UserData;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.web.access.BrowserIdentity.Login;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;

/** The forms that ask who is at a browser which several people use, and what their answers do. */
final class UserChoice {
    private static final String WHO = "continue-as";
    private static final String SOMEONE_ELSE = "someone-else";
    private static final String NAME = "name";
    private static final String SHARED = "shared-computer";

    /** A hidden field beside the checkbox, since an unchecked checkbox sends nothing. */
    private static final String OFFERS_SHARED = "offers-shared";

    private static final String LINK_TAKEN = "link-taken";
    private static final int TITLES_NAMED = 3;

    private final Accounts accounts;
    private final UserData data;
    private final ServerAddress address;
    private final SharedUse sharedUse;

    UserChoice(Lab lab, ServerAddress address, SharedUse sharedUse) {
        accounts = lab.accounts();
        data = lab.userData();
        this.address = address;
        this.sharedUse = sharedUse;
    }

    PlainPage question(BrowserIdentity browser, Visitor visitor) {
        PlainPage page = new PlainPage("Who is working here?")
                .text("This browser was last used by " + visitor.label() + ", who has "
                        + describe(data.inventoryOf(visitor.id())) + " here.")
                .button("Continue as " + visitor.label(), WHO, visitor.id())
                .otherButton("Start as someone else", WHO, SOMEONE_ELSE);
        if (visitor.isSignedIn()) {
            page.note("Their cases stay on the server, and open when they sign in again.");
        } else if (browser.wouldRemember()) {
            page.note("Their cases stay on the server, and this browser will offer the way back to them.");
        } else {
            page.note("Their cases stay on the server, and their recovery link leads back to them.")
                    .link("Get a recovery link and sign out", "sign-out");
        }
        return withEarlierUsers(withSharedCheckbox(page, browser), browser);
    }

    /** Adds the fields that {@link #enrol} reads. */
    PlainPage withNameAndCheckbox(PlainPage page, BrowserIdentity browser) {
        boolean asksName = sharedUse.isExpected() && browser.visitor().isEmpty();
        return withSharedCheckbox(asksName ? page.optionalField("Your name (optional)", NAME) : page, browser);
    }

    PlainPage withSharedCheckbox(PlainPage page, BrowserIdentity browser) {
        return sharedUse.isExpected()
                ? page.hidden(OFFERS_SHARED)
                        .checkbox(
                                "This is a shared computer: sign me out when the browser is closed",
                                SHARED,
                                browser.isShared())
                : page;
    }

    PlainPage withEarlierUsers(PlainPage page, BrowserIdentity browser) {
        List<Login> earlier = browser.earlierUsers();
        if (!earlier.isEmpty()) {
            page.subheading("Earlier in this browser");
        }
        for (Login login : earlier) {
            Visitor visitor = login.visitor();
            page.otherButton("Continue as " + visitor.label(), WHO, visitor.id())
                    .note(describe(data.inventoryOf(visitor.id())));
        }
        return page;
    }

    /** As in: 2 cases (“Fin”, “Cavity”), 5 runs with their results and 1 link. */
    static String describe(UserData.Inventory work) {
        List<String> titles = work.titles();
        String named = titles.stream()
                .limit(TITLES_NAMED)
                .map(title -> "“" + title + "”")
                .collect(Collectors.joining(", ", " (", titles.size() > TITLES_NAMED ? ", …)" : ")"));
        List<String> parts = List.of(
                        counted(titles.size(), "case" + named, "cases" + named),
                        counted(work.runs(), "run with its result", "runs with their results"),
                        counted(work.studies(), "study", "studies"),
                        counted(work.links(), "shared link", "shared links"))
                .stream()
                .filter(part -> !part.isEmpty())
                .toList();
        return switch (parts.size()) {
            case 0 -> "no cases";
            case 1 -> parts.getFirst();
            default -> String.join(", ", parts.subList(0, parts.size() - 1)) + " and " + parts.getLast();
        };
    }

    private static String counted(int count, String one, String several) {
        return count == 0 ? "" : count + " " + (count == 1 ? one : several);
    }

    /** Acts on a posted answer to any of these forms. False if the request is none. */
    boolean handleAnswer(BrowserIdentity browser, HttpServletRequest request) {
        if (Requests.posted(request, LINK_TAKEN).isPresent()) {
            browser.markActive();
            return true;
        }
        String who = Requests.posted(request, WHO).orElse(null);
        if (who == null) {
            return false;
        }
        boolean wasShared = browser.isShared();
        Optional<Login> earlier = browser.earlierUsers().stream()
                .filter(login -> login.visitor().id().equals(who))
                .findFirst();
        if (browser.visitor().filter(visitor -> visitor.id().equals(who)).isPresent()) {
            browser.markActive();
            applySharedCheckbox(browser, request);
            offerLinkIf(!wasShared, browser);
        } else if (earlier.isPresent()) {
            browser.switchAway();
            applySharedCheckbox(browser, request);
            var _ = browser.logInAs(earlier.get().secret());
            offerLinkIf(true, browser);
        } else if (who.equals(SOMEONE_ELSE)) {
            // The checkbox applies to the next user. Applied earlier, it would discard the last user's secret.
            browser.switchAway();
            applySharedCheckbox(browser, request);
        }
        // Any other answer is from a form that another tab has outdated, and the question is asked again.
        return true;
    }

    /** The user who has submitted the entry form, created if necessary. */
    Visitor enrol(BrowserIdentity browser, HttpServletRequest request) {
        Visitor visitor = browser.loginOrNewUser().visitor();
        Requests.posted(request, NAME)
                .filter(name -> !name.isBlank() && visitor.name().isEmpty())
                .ifPresent(name -> accounts.rename(visitor.id(), name));
        applySharedCheckbox(browser, request);
        offerLinkIf(true, browser);
        return visitor;
    }

    void applySharedCheckbox(BrowserIdentity browser, HttpServletRequest request) {
        if (Requests.posted(request, OFFERS_SHARED).isPresent()) {
            browser.setShared(Requests.posted(request, SHARED).isPresent());
        }
    }

    private void offerLinkIf(boolean lacksOne, BrowserIdentity browser) {
        if (lacksOne && browser.isShared() && !accounts.asksForSignIn()) {
            browser.markAwaitsLink();
        }
    }

    void offerLink(Visitor visitor, HttpServletRequest request, HttpServletResponse response) throws IOException {
        PlainPage page = new PlainPage("Keep your way back")
                .text(
                        "Closing this browser signs you out. Your cases stay on the server, and only this link leads back to them.");
        withRecoveryLink(page, visitor, request)
                .button("I have kept it", LINK_TAKEN, "yes")
                .send(request, response, HttpStatus.OK);
    }

    PlainPage withRecoveryLink(PlainPage page, Visitor visitor, HttpServletRequest request) {
        return accounts.additionalRecoveryKey(visitor.id())
                .map(
                        key -> page.secretLink("Recovery link", address.base(request) + "recover/" + key)
                                .note(
                                        "Photograph it, or send it to yourself, and keep it from others. It works in any browser."))
                .orElseGet(() -> page.alert(
                        "You have been given very many recovery links. Use one, or make a new one under Account."));
    }
}
