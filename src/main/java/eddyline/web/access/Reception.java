package eddyline.web.access;

import eddyline.lab.Accounts;
import eddyline.lab.Lab;
import eddyline.lab.Setting;
import eddyline.lab.Visitor;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** Greets newcomers, and asks for a sign-in, the class code or the admin key where one is needed. */
final class Reception {
    private static final String CLASS_CODE = "class-code";
    private static final String ADMIN_KEY = "admin-key";

    private final Accounts accounts;
    private final Address address;
    private final boolean isOpenToAll;

    Reception(Lab lab, Address address) {
        this.address = address;
        accounts = lab.accounts();
        isOpenToAll = !accounts.asksForSignIn() && !lab.settings().has(Setting.CLASS_CODE);
    }

    /** If not, it has answered the request. */
    boolean admitsMember(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Optional<Visitor> visitor = VisitorCookie.visitorOf(request);
        String accepts = Objects.requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "");
        boolean isPage = request.getMethod().equals("GET") && accepts.contains("text/html");
        if (visitor.filter(Visitor::isMember).isPresent()) {
            if (isPage) {
                VisitorCookie.secretOf(request)
                        .ifPresent(secret -> VisitorCookie.give(request, response, address, secret));
            }
            return true;
        }
        String vaadinRequest = request.getParameter("v-r");
        if ("uidl".equals(vaadinRequest)) {
            // These words make an open page load itself again, and so come to the form.
            response.getWriter().write("Vaadin-Refresh");
        } else if (vaadinRequest != null || request.getHeader(HttpHeaders.UPGRADE) != null) {
            response.setStatus(HttpStatus.FORBIDDEN.value());
        } else if (isOpenToAll) {
            // Only a browser that asks for a page becomes a user, and not a monitor that polls.
            if (isPage) {
                var _ = known(request, response);
            }
            return true;
        } else if (accounts.asksForSignIn()
                && visitor.filter(Visitor::isSignedIn).isEmpty()) {
            SignIn.begin(request, response, isPage);
        } else {
            askForClassCode(request, response);
        }
        return false;
    }

    private void askForClassCode(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Optional<String> typed = posted(request, CLASS_CODE);
        if (typed.isPresent() && accounts.isClassCode(typed.get(), request.getRemoteAddr())) {
            accounts.admitToClass(known(request, response));
            PlainPage.seeOther(response, request.getRequestURI());
        } else {
            new PlainPage("This lab is for a class")
                    .text("Your teacher has the code. This browser will remember it.")
                    .field("Class code", CLASS_CODE, false)
                    .alert(typed.isPresent() ? "That is not the code. Check it, and try again." : "")
                    .button("Enter")
                    .send(request, response, HttpStatus.FORBIDDEN);
        }
    }

    /** If not, it has answered the request. */
    boolean admitsAdmin(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (VisitorCookie.visitorOf(request).filter(Visitor::isAdmin).isPresent()) {
            return true;
        }
        Optional<String> typed = posted(request, ADMIN_KEY);
        if (typed.isPresent() && accounts.isAdminKey(typed.get(), request.getRemoteAddr())) {
            accounts.makeAdmin(known(request, response));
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

    private static Optional<String> posted(HttpServletRequest request, String name) {
        return Optional.ofNullable(request.getParameter(name))
                .filter(_ -> request.getMethod().equals("POST"));
    }

    /** The visitor, who is made a user if they are not yet one. */
    private Visitor known(HttpServletRequest request, HttpServletResponse response) {
        return VisitorCookie.visitorOf(request).orElseGet(() -> {
            String secret = accounts.welcome(request.getRemoteAddr());
            VisitorCookie.give(request, response, address, secret);
            Visitor newcomer = accounts.byCookie(secret).orElseThrow();
            VisitorCookie.setVisitor(request, newcomer);
            return newcomer;
        });
    }
}
