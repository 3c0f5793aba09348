package eddyline.web.frames;

import eddyline.web.frames.FrameTickets.Ticket;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.socket.BinaryMessage;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.adapter.standard.StandardWebSocketSession;
import org.springframework.web.socket.handler.ExceptionWebSocketHandlerDecorator;
import org.springframework.web.socket.handler.TextWebSocketHandler;
import org.springframework.web.socket.server.HandshakeInterceptor;

/** The WebSocket on which a tab sends frame requests and gets frames. */
public final class FrameSocket extends TextWebSocketHandler implements HandshakeInterceptor {
    private static final String TICKET = "ticket";
    private static final String STREAM = "stream";
    /** A tab repeats its request every minute, so one that is silent for this long has gone without closing. */
    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(5);

    private final FrameTickets tickets;

    public FrameSocket(FrameTickets tickets) {
        this.tickets = tickets;
    }

    /** A scene goes as a text message before its frame. */
    private record SocketSink(WebSocketSession socket) implements FrameStream.Sink {
        @Override
        public void send(@Nullable String scene, ByteBuffer frame) throws IOException {
            if (scene != null) {
                socket.sendMessage(new TextMessage(scene));
            }
            socket.sendMessage(new BinaryMessage(frame));
        }

        @Override
        public void fail(Throwable fault) {
            ExceptionWebSocketHandlerDecorator.tryCloseWithError(socket, fault, LogFactory.getLog(FrameSocket.class));
        }
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession socket) {
        if (socket instanceof StandardWebSocketSession standard) {
            standard.getNativeSession().setMaxIdleTimeout(IDLE_TIMEOUT.toMillis());
        }
        if (socket.getAttributes().get(TICKET) instanceof Ticket ticket) {
            tickets.opened(ticket);
            socket.getAttributes().put(STREAM, new FrameStream(ticket.subject(), new SocketSink(socket)));
        }
    }

    @Override
    protected void handleTextMessage(WebSocketSession socket, TextMessage message) throws IOException {
        if (!(socket.getAttributes().get(STREAM) instanceof FrameStream stream
                && stream.request(message.getPayload()))) {
            socket.close(CloseStatus.BAD_DATA);
        }
    }

    @Override
    public void afterConnectionClosed(WebSocketSession socket, CloseStatus status) {
        if (socket.getAttributes().remove(STREAM) instanceof FrameStream stream
                && socket.getAttributes().get(TICKET) instanceof Ticket ticket) {
            tickets.closed(ticket);
            stream.close();
        }
    }

    @Override
    public boolean beforeHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            Map<String, Object> attributes) {
        Optional<Ticket> ticket = request instanceof ServletServerHttpRequest servlet
                ? tickets.ticketFor(servlet.getServletRequest())
                : Optional.empty();
        if (ticket.isEmpty()) {
            response.setStatusCode(HttpStatus.NOT_FOUND);
        } else if (!tickets.isWithinLimit(ticket.get())) {
            response.setStatusCode(HttpStatus.TOO_MANY_REQUESTS);
        } else {
            attributes.put(TICKET, ticket.get());
        }
        return attributes.containsKey(TICKET);
    }

    @Override
    public void afterHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            @Nullable Exception failure) {}
}
