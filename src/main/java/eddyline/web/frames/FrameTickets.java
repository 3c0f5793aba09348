package eddyline.web.frames;

import eddyline.lab.Lab;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.session.WatchedCase;
import eddyline.web.access.VisitorCookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Says what a request for frames may show, and counts the open streams, over WebSockets and HTTP alike. */
public final class FrameTickets {
    /** What a stream shows, the user or link that it is counted against, and their limit on streams. */
    record Ticket(WatchedCase subject, String account, int most) {}

    private final Lab lab;
    private final Map<String, Integer> streams = new ConcurrentHashMap<>();

    public FrameTickets(Lab lab) {
        this.lab = lab;
    }

    /** For the caller's own session, ?run=ID of their own, or ?share=ID. */
    Optional<Ticket> ticketFor(HttpServletRequest request) {
        String share = request.getParameter("share");
        String run = request.getParameter("run");
        if (share != null) {
            return lab.sharing()
                    .open(share)
                    .map(shown -> new Ticket(shown, share, lab.settings().count(Setting.WATCHERS)));
        }
        // Twice the tabs allows for streams that a lost connection has left behind.
        int most = 2 * lab.settings().count(Setting.TABS);
        return VisitorCookie.visitorOf(request)
                .map(Visitor::id)
                .flatMap(user -> run == null
                        ? Optional.of(new Ticket(lab.session(user), user, most))
                        : lab.sharing().openRun(user, run).map(shown -> new Ticket(shown, user, most)));
    }

    boolean isWithinLimit(Ticket ticket) {
        return streams.getOrDefault(ticket.account(), 0) < ticket.most();
    }

    void opened(Ticket ticket) {
        streams.merge(ticket.account(), 1, Integer::sum);
    }

    void closed(Ticket ticket) {
        streams.computeIfPresent(ticket.account(), (_, count) -> count == 1 ? null : count - 1);
    }
}
