package eddyline.web.api;

import eddyline.lab.Lab;
import eddyline.lab.account.Visitor;
import eddyline.lab.database.OverLimit;
import eddyline.web.access.VisitorCookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Sends users their {@link UserArchive}, one at a time each. */
@RestController
public class UserArchiveRoute {
    private final Lab lab;
    private final Set<String> beingServed = ConcurrentHashMap.newKeySet();

    UserArchiveRoute(Lab lab) {
        this.lab = lab;
    }

    /** Also for one who no longer has the class code: the work is still theirs. */
    @GetMapping("/account/archive")
    void sendToBrowser(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Visitor visitor = VisitorCookie.visitorOf(request).orElse(null);
        if (visitor == null) {
            response.sendRedirect(request.getContextPath() + "/");
        } else {
            send(visitor, response);
        }
    }

    /** Throws an {@link OverLimit} while another is on its way to the same user. */
    public void send(Visitor user, HttpServletResponse response) throws IOException {
        if (!beingServed.add(user.id())) {
            throw OverLimit.temporary("Your archive is already being downloaded.", "Try again when it has come.");
        }
        try {
            response.setContentType("application/zip");
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    "attachment; filename=my-eddyline-work-" + LocalDate.now(ZoneOffset.UTC) + ".zip");
            new UserArchive(lab, user, response.getOutputStream()).write();
        } finally {
            beingServed.remove(user.id());
        }
    }

    @ExceptionHandler
    void overLimit(OverLimit refusal, HttpServletResponse response) throws IOException {
        response.reset();
        response.setStatus(HttpStatus.TOO_MANY_REQUESTS.value());
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().println(refusal.problems().getFirst().message());
    }
}
