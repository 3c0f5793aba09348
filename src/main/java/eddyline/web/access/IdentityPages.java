package eddyline.web.access;

import static org.springframework.web.bind.annotation.RequestMethod.GET;
import static org.springframework.web.bind.annotation.RequestMethod.POST;

import eddyline.lab.Lab;
import eddyline.lab.UserData;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.database.OverLimit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/** The pages for recovery, switching user, signing out and deleting an account. Only a POST changes anything. */
@Controller
class IdentityPages {
    private static final String BRING = "bring";
    private static final String DELETE = "delete";

    private final Lab lab;
    private final Accounts accounts;
    private final UserData data;
    private final LabCookies cookies;
    private final UserChoice choice;

    IdentityPages(Lab lab, ServerAddress address, LabCookies cookies, SharedUse sharedUse) {
        this.lab = lab;
        this.cookies = cookies;
        accounts = lab.accounts();
        data = lab.userData();
        choice = new UserChoice(lab, address, sharedUse);
    }

    @RequestMapping(
            path = "/recover/{key}",
            method = {GET, POST})
    void recover(@PathVariable String key, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        BrowserIdentity browser = new BrowserIdentity(lab, cookies, request, response);
        Visitor owner = accounts.byRecoveryKey(key).orElse(null);
        Optional<String> present = browser.visitor().map(Visitor::id);
        if (owner == null) {
            new PlainPage("This recovery link does not work")
                    .text(
                            "A newer one has replaced it, or part of it is missing. Make a new one under Account, in a browser that still has your cases.")
                    .send(request, response, HttpStatus.NOT_FOUND);
        } else if (present.equals(Optional.of(owner.id()))) {
            browser.markActive();
            goHome(request, response);
        } else if (request.getMethod().equals("POST")) {
            String secret = accounts.recover(owner, request.getRemoteAddr());
            present.filter(_ -> request.getParameter(BRING) != null).ifPresent(here -> data.copyWork(here, owner.id()));
            present.ifPresent(_ -> browser.switchAway());
            choice.applySharedCheckbox(browser, request);
            var _ = browser.logInAs(secret);
            goHome(request, response);
        } else {
            confirmation(owner, browser).send(request, response, HttpStatus.OK);
        }
    }

    private PlainPage confirmation(Visitor owner, BrowserIdentity browser) {
        PlainPage page = new PlainPage("Use your cases in this browser")
                .text("This browser will open the cases of "
                        + (owner.name().isEmpty() ? "whoever made this link" : owner.name()) + ".")
                .text("Go on only if you made the link yourself: whoever did will see everything that you do here.");
        browser.visitor().ifPresent(here -> {
            UserData.Inventory work = data.inventoryOf(here.id());
            if (!work.isEmpty()) {
                page.checkbox(
                                "Bring along what " + here.label() + " has here: " + UserChoice.describe(work),
                                BRING,
                                false)
                        .note("Tick it only if that is you. "
                                + (browser.wouldRemember()
                                        ? "Either way, Switch user under Account leads back to those cases."
                                        : "Otherwise only their own recovery link leads back to those cases."));
            }
        });
        return choice.withSharedCheckbox(page, browser).button("Use my cases here");
    }

    @RequestMapping(
            path = "/switch-user",
            method = {GET, POST})
    void switchUser(HttpServletRequest request, HttpServletResponse response) throws IOException {
        BrowserIdentity browser = new BrowserIdentity(lab, cookies, request, response);
        if (choice.handleAnswer(browser, request) || browser.visitor().isEmpty()) {
            goHome(request, response);
        } else {
            choice.question(browser, browser.visitor().orElseThrow()).send(request, response, HttpStatus.OK);
        }
    }

    @RequestMapping(
            path = "/sign-out",
            method = {GET, POST})
    void signOut(HttpServletRequest request, HttpServletResponse response) throws IOException {
        BrowserIdentity browser = new BrowserIdentity(lab, cookies, request, response);
        Visitor visitor = browser.visitor().orElse(null);
        if (visitor == null) {
            new PlainPage("Signed out")
                    .text("This browser no longer opens your cases.")
                    .link("Back to Eddyline", "")
                    .send(request, response, HttpStatus.OK);
        } else if (request.getMethod().equals("POST")) {
            browser.signOut();
            PlainPage.seeOther(response, request.getRequestURI());
        } else {
            PlainPage page = new PlainPage("Sign " + visitor.label() + " out of this browser?");
            if (accounts.asksForSignIn()) {
                page.text("Your cases stay on the server. On a shared computer, sign out at your institution too.");
            } else {
                page.text(
                        "Your cases stay on the server, and only a recovery link leads back to them. Take this one first.");
                var _ = choice.withRecoveryLink(page, visitor, request);
            }
            page.button("Sign out").link("Stay", "").send(request, response, HttpStatus.OK);
        }
    }

    @RequestMapping(
            path = "/account/delete",
            method = {GET, POST})
    void delete(HttpServletRequest request, HttpServletResponse response) throws IOException {
        BrowserIdentity browser = new BrowserIdentity(lab, cookies, request, response);
        Visitor visitor = browser.visitor().orElse(null);
        if (visitor == null) {
            goHome(request, response);
        } else if (Requests.posted(request, DELETE).equals(Optional.of(visitor.id()))) {
            // The form names its user, since another tab may have let someone else in since it was shown.
            browser.signOut();
            data.delete(visitor.id());
            new PlainPage("Deleted")
                    .text("This server no longer has anything of yours.")
                    .link("Back to Eddyline", "")
                    .send(request, response, HttpStatus.OK);
        } else {
            new PlainPage("Delete all that " + visitor.label() + " has here?")
                    .text(
                            "That is " + UserChoice.describe(data.inventoryOf(visitor.id()))
                                    + ". Runs under way end, and links, tokens and recovery links stop working. It cannot be undone.")
                    .link("Download everything first", "account/archive")
                    .dangerousButton("Delete everything", DELETE, visitor.id())
                    .link("Keep it", "")
                    .send(request, response, HttpStatus.OK);
        }
    }

    private static void goHome(HttpServletRequest request, HttpServletResponse response) {
        PlainPage.seeOther(response, request.getContextPath() + "/");
    }

    @ExceptionHandler
    void overLimit(OverLimit refusal, HttpServletRequest request, HttpServletResponse response) throws IOException {
        PlainPage.refuse(refusal, request, response);
    }
}
