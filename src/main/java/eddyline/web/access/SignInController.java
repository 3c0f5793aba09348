package eddyline.web.access;

import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.web.access.BrowserIdentity.Login;
import eddyline.web.access.BrowserIdentity.Presence;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** Greets newcomers, and asks for a sign-in, the class code, the admin key or who is there, where one is needed. */
final class SignInController {
    private static final String CLASS_CODE = "class-code";
    private static final String ADMIN_KEY = "admin-key";
    private static final String ENTER = "enter";

    private final Accounts accounts;
    private final UserChoice choice;
    private final SharedUse sharedUse;
    private final boolean isOpenToAll;

    SignInController(Lab lab, ServerAddress address, SharedUse sharedUse) {
        this.sharedUse = sharedUse;
        accounts = lab.accounts();
        choice = new UserChoice(lab, address, sharedUse);
        isOpenToAll = !accounts.asksForSignIn() && !lab.settings().has(Setting.CLASS_CODE);
    }

    boolean isOpenToAll() {
        return isOpenToAll;
    }

    /** Whether the request may go on. If not, the response has been written. */
    boolean admitsMember(BrowserIdentity browser, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Optional<Visitor> visitor = VisitorCookie.visitorOf(request);
        if (!sharedUse.isExpected()) {
            // Nobody would be shown a recovery link before being signed out.
            browser.setShared(false);
        }
        if (choice.handleAnswer(browser, request)) {
            PlainPage.seeOther(response, request.getRequestURI());
        } else if (isOpenToAll
                && visitor.isEmpty()
                && Requests.posted(request, ENTER).isPresent()) {
            var _ = choice.enrol(browser, request);
            PlainPage.seeOther(response, request.getRequestURI());
        } else if (visitor.filter(Visitor::isMember).isPresent()) {
            if (Requests.posted(request, CLASS_CODE)
                    .or(() -> Requests.posted(request, ENTER))
                    .isPresent()) {
                // Someone has come in through another tab since this form was shown.
                PlainPage.seeOther(response, request.getRequestURI());
                return false;
            }
            return isSamePerson(browser, request, response);
        } else if (Requests.isAction(request)) {
            reload(response);
        } else if (request.getParameter("v-r") != null || request.getHeader(HttpHeaders.UPGRADE) != null) {
            response.setStatus(HttpStatus.FORBIDDEN.value());
        } else if (isOpenToAll) {
            return admitsNewcomer(browser, request, response);
        } else if (accounts.asksForSignIn()
                && visitor.filter(Visitor::isSignedIn).isEmpty()) {
            askForSignIn(browser, request, response);
        } else if (visitor.isEmpty() || isSamePerson(browser, request, response)) {
            // After the code has changed, the next student must not give it in the last one's name.
            askForClassCode(browser, request, response);
        }
        return false;
    }

    /** This response makes Vaadin's client reload the page, which then shows the form. */
    private static void reload(HttpServletResponse response) throws IOException {
        response.getWriter().write("Vaadin-Refresh");
    }

    /** Whether the browser's user is assumed to be still there. If not, the response has been written. */
    private boolean isSamePerson(BrowserIdentity browser, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Login login = browser.login().orElse(null);
        boolean isPage = Requests.isForPage(request);
        if (login == null || !(isPage || Requests.isAction(request))) {
            return true;
        }
        if (isPage) {
            browser.renew();
        }
        if (!sharedUse.isExpected()) {
            return true;
        }
        Presence presence = browser.presence();
        boolean isProgram = !isPage || (login.cookie().equals(VisitorCookie.NAME) && !Requests.isNavigation(request));
        if (presence == Presence.ACTIVE) {
            browser.markActive();
            return true;
        } else if (presence == Presence.UNKNOWN && isProgram) {
            return true;
        } else if (!isPage) {
            reload(response);
        } else if (presence == Presence.AWAITS_LINK) {
            choice.offerLink(login.visitor(), request, response);
        } else {
            choice.question(browser, login.visitor()).send(request, response, HttpStatus.OK);
        }
        return false;
    }

    /** Only a browser that asks for a page becomes a user, and not a monitor that polls. */
    private boolean admitsNewcomer(BrowserIdentity browser, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (!Requests.isForPage(request)) {
            return true;
        }
        if (sharedUse.isExpected() && Requests.isNavigation(request) && browser.hadPreviousUser()) {
            PlainPage form = new PlainPage("Who is working here?")
                    .text(
                            "Start with cases of your own, or open your recovery link to go on with those that you have.");
            choice.withEarlierUsers(choice.withNameAndCheckbox(form, browser).button("Start", ENTER, "yes"), browser)
                    .send(request, response, HttpStatus.OK);
            return false;
        }
        var _ = browser.loginOrNewUser();
        return true;
    }

    /** The provider may remember the last user, so after a change of user the sign-in waits for a click. */
    private void askForSignIn(BrowserIdentity browser, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (Requests.posted(request, ENTER).isPresent()) {
            choice.applySharedCheckbox(browser, request);
            OpenIdSignIn.begin(request, response);
        } else if (!Requests.isForPage(request)) {
            response.setStatus(HttpStatus.FORBIDDEN.value());
        } else if (!Requests.isNavigation(request)) {
            OpenIdSignIn.begin(request, response);
        } else if (browser.hadPreviousUser()) {
            PlainPage form = new PlainPage("Sign in").text("Nobody is signed in to Eddyline in this browser.");
            choice.withSharedCheckbox(form.preservingFragment(), browser)
                    .button("Sign in", ENTER, "yes")
                    .send(request, response, HttpStatus.OK);
        } else {
            new PlainPage("Signing in")
                    .preservingFragment()
                    .forwardingTo("Go on to the sign-in", OpenIdSignIn.addressFor(request))
                    .send(request, response, HttpStatus.OK);
        }
    }

    private void askForClassCode(BrowserIdentity browser, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Optional<String> typed = Requests.posted(request, CLASS_CODE);
        if (typed.isPresent() && accounts.isClassCode(typed.get(), request.getRemoteAddr())) {
            accounts.admitToClass(choice.enrol(browser, request));
            PlainPage.seeOther(response, request.getRequestURI());
        } else {
            PlainPage form = new PlainPage("This lab is for a class")
                    .text("Your teacher has the code. If you have a recovery link, open that instead.")
                    .field("Class code", CLASS_CODE, false)
                    .alert(typed.isPresent() ? "That is not the code. Check it, and try again." : "");
            choice.withEarlierUsers(choice.withNameAndCheckbox(form, browser).button("Enter"), browser)
                    .send(request, response, HttpStatus.FORBIDDEN);
        }
    }

    /** Whether the request may go on. If not, the response has been written. */
    boolean admitsAdmin(BrowserIdentity browser, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Optional<String> typed = Requests.posted(request, ADMIN_KEY);
        if (choice.handleAnswer(browser, request)) {
            PlainPage.seeOther(response, request.getRequestURI());
        } else if (browser.login().isPresent() && !isSamePerson(browser, request, response)) {
            return false;
        } else if (browser.visitor().filter(Visitor::isAdmin).isPresent()) {
            return true;
        } else if (typed.isPresent() && accounts.isAdminKey(typed.get(), request.getRemoteAddr())) {
            Login login = browser.loginOrNewUser();
            accounts.makeAdmin(login.visitor(), login.secret());
            PlainPage.seeOther(response, request.getRequestURI());
        } else {
            new PlainPage("Administration")
                    .text(
                            "The key is in the file admin-key in the server's data folder, unless the setting admin-key gives it.")
                    .field("Admin key", ADMIN_KEY, true)
                    .alert(typed.isPresent() ? "That is not the key. Check it, and try again." : "")
                    .button("Enter")
                    .send(request, response, HttpStatus.FORBIDDEN);
        }
        return false;
    }
}
