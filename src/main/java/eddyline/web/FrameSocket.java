package eddyline.web;

import eddyline.lab.Lab;
import eddyline.lab.Setting;
import eddyline.lab.Visitor;
import eddyline.lab.Watchable;
import eddyline.web.access.VisitorCookie;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.adapter.standard.StandardWebSocketSession;
import org.springframework.web.socket.handler.TextWebSocketHandler;
import org.springframework.web.socket.server.HandshakeInterceptor;

/** The WebSocket on which a tab sends wishes and gets frames. */
final class FrameSocket extends TextWebSocketHandler implements HandshakeInterceptor {
    private static final String TICKET = "ticket";
    private static final String STREAM = "stream";
    /** A tab repeats its wish every minute, so one that is silent for this long has gone without closing. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

    /** What a socket shows, whose count it adds to, and how high that may go. */
    private record Ticket(Watchable subject, String account, int most) {}

    private final Lab lab;
    private final Map<String, Integer> sockets = new ConcurrentHashMap<>();

    FrameSocket(Lab lab) {
        this.lab = lab;
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession socket) {
        if (socket instanceof StandardWebSocketSession standard) {
            standard.getNativeSession().setMaxIdleTimeout(LONGEST_SILENCE.toMillis());
        }
        if (socket.getAttributes().get(TICKET) instanceof Ticket ticket) {
            sockets.merge(ticket.account(), 1, Integer::sum);
            socket.getAttributes().put(STREAM, new FrameStream(ticket.subject(), socket));
        }
    }

    @Override
    protected void handleTextMessage(WebSocketSession socket, TextMessage message) throws IOException {
        if (!(socket.getAttributes().get(STREAM) instanceof FrameStream stream && stream.wish(message.getPayload()))) {
            socket.close(CloseStatus.BAD_DATA);
        }
    }

    @Override
    public void afterConnectionClosed(WebSocketSession socket, CloseStatus status) {
        if (socket.getAttributes().remove(STREAM) instanceof FrameStream stream
                && socket.getAttributes().get(TICKET) instanceof Ticket ticket) {
            sockets.computeIfPresent(ticket.account(), (_, count) -> count == 1 ? null : count - 1);
            stream.close();
        }
    }

    /** Finds what a new socket may show: the caller's own session, ?run=ID of their own, or ?share=ID. */
    @Override
    public boolean beforeHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            Map<String, Object> attributes) {
        Optional<Ticket> ticket = request instanceof ServletServerHttpRequest servlet
                ? ticketFor(servlet.getServletRequest())
                : Optional.empty();
        if (ticket.isEmpty()) {
            response.setStatusCode(HttpStatus.NOT_FOUND);
        } else if (sockets.getOrDefault(ticket.get().account(), 0)
                >= ticket.get().most()) {
            response.setStatusCode(HttpStatus.TOO_MANY_REQUESTS);
        } else {
            attributes.put(TICKET, ticket.get());
        }
        return attributes.containsKey(TICKET);
    }

    private Optional<Ticket> ticketFor(HttpServletRequest request) {
        String share = request.getParameter("share");
        String run = request.getParameter("run");
        if (share != null) {
            return lab.sharing()
                    .open(share)
                    .map(shown -> new Ticket(shown, share, lab.settings().count(Setting.WATCHERS)));
        }
        // Twice the tabs allows for sockets that a lost connection has left behind.
        int most = 2 * lab.settings().count(Setting.TABS);
        return VisitorCookie.visitorOf(request)
                .map(Visitor::id)
                .flatMap(user -> run == null
                        ? Optional.of(new Ticket(lab.session(user), user, most))
                        : lab.sharing().openRun(user, run).map(shown -> new Ticket(shown, user, most)));
    }

    @Override
    public void afterHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            @Nullable Exception failure) {}
}
