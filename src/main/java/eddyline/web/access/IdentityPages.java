package eddyline.web.access;

import eddyline.lab.Accounts;
import eddyline.lab.Lab;
import eddyline.lab.Visitor;
import eddyline.lab.store.OverLimit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** The pages that make a browser someone's, or nobody's. Both act only when their form is posted. */
@Controller
class IdentityPages {
    private static final String BRING = "bring";

    private final Accounts accounts;
    private final Address address;

    IdentityPages(Lab lab, Address address) {
        accounts = lab.accounts();
        this.address = address;
    }

    @RequestMapping(
            path = "/recover/{key}",
            method = {RequestMethod.GET, RequestMethod.POST})
    void recover(@PathVariable String key, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Optional<Visitor> owner = accounts.byRecoveryKey(key);
        Optional<Visitor> present = VisitorCookie.visitorOf(request);
        if (owner.isEmpty()) {
            new PlainPage("This recovery link does not work")
                    .text(
                            "A newer one has replaced it, or part of it is missing. Make a new one under Account, in a browser that still has your cases.")
                    .send(request, response, HttpStatus.NOT_FOUND);
        } else if (present.map(Visitor::id).equals(owner.map(Visitor::id))) {
            PlainPage.seeOther(response, request.getContextPath() + "/");
        } else if (request.getMethod().equals("POST")) {
            Visitor brought =
                    present.filter(_ -> request.getParameter(BRING) != null).orElse(null);
            VisitorCookie.replace(
                    request, response, address, accounts.recover(owner.get(), brought, request.getRemoteAddr()));
            PlainPage.seeOther(response, request.getContextPath() + "/");
        } else {
            confirmation(owner.get(), present.map(accounts::casesOf).orElse(0)).send(request, response, HttpStatus.OK);
        }
    }

    private static PlainPage confirmation(Visitor owner, int casesHere) {
        PlainPage page = new PlainPage("Use your cases in this browser")
                .text("This browser will open the cases of "
                        + (owner.name().isEmpty() ? "whoever made this link" : owner.name()) + ".")
                .text("Go on only if you made the link yourself: whoever did will see everything that you do here.");
        if (casesHere > 0) {
            page.checkbox(
                    "Bring along the " + (casesHere == 1 ? "case" : casesHere + " cases")
                            + " that this browser has now",
                    BRING);
        }
        return page.button("Use my cases here");
    }

    @RequestMapping(
            path = "/sign-out",
            method = {RequestMethod.GET, RequestMethod.POST})
    void signOut(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Optional<Visitor> visitor = VisitorCookie.visitorOf(request);
        if (visitor.isEmpty()) {
            new PlainPage("Signed out")
                    .text("This browser no longer opens anyone's cases.")
                    .homeLink("Back to Eddyline", request)
                    .send(request, response, HttpStatus.OK);
        } else if (request.getMethod().equals("POST")) {
            VisitorCookie.secretOf(request).ifPresent(accounts::signOut);
            VisitorCookie.replace(request, response, address, "");
            PlainPage.seeOther(response, request.getRequestURI());
        } else {
            new PlainPage("Sign out of this browser?")
                    .text(
                            visitor.get().isSignedIn()
                                    ? "Your cases stay on the server. On a shared computer, sign out at your institution too."
                                    : "Your cases stay on the server, but only a recovery link can bring you back to them. Make one under Account first.")
                    .button("Sign out")
                    .homeLink("Stay", request)
                    .send(request, response, HttpStatus.OK);
        }
    }

    @ExceptionHandler
    void overLimit(OverLimit refusal, HttpServletRequest request, HttpServletResponse response) throws IOException {
        PlainPage.refuse(refusal, request, response);
    }
}
