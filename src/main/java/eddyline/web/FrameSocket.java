package eddyline.web;

import eddyline.lab.Lab;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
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
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The WebSocket on which a tab sends wishes and gets frames. */
final class FrameSocket extends TextWebSocketHandler {
    private static final String VISITOR = "visitor";
    private static final String STREAM = "stream";

    /** A tab repeats its wish every minute, so one that is silent for this long has gone without closing. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

    private final Lab lab;

    FrameSocket(Lab lab) {
        this.lab = lab;
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession socket) {
        if (socket instanceof StandardWebSocketSession standard) {
            standard.getNativeSession().setMaxIdleTimeout(LONGEST_SILENCE.toMillis());
        }
        if (socket.getAttributes().get(VISITOR) instanceof String visitor) {
            socket.getAttributes().put(STREAM, new FrameStream(lab.session(visitor), socket));
        }
    }

    @Override
    protected void handleTextMessage(WebSocketSession socket, TextMessage message) throws IOException {
        Optional<FrameWish> wish = read(message.getPayload());
        if (wish.isPresent() && socket.getAttributes().get(STREAM) instanceof FrameStream stream) {
            stream.wish(wish.get());
        } else {
            socket.close(CloseStatus.BAD_DATA);
        }
    }

    private static Optional<FrameWish> read(String json) {
        try {
            FrameWish wish = JsonMapper.shared()
                    .readerFor(FrameWish.class)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .readValue(json);
            return Optional.ofNullable(wish).filter(w -> w.field() != null && w.x() != null && w.y() != null);
        } catch (JacksonException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public void afterConnectionClosed(WebSocketSession socket, CloseStatus status) {
        if (socket.getAttributes().get(STREAM) instanceof FrameStream stream) {
            stream.close();
        }
    }

    /** The cookie alone says whose frames are sent: there is no way to name another session. */
    static final class OwnSessionOnly implements HandshakeInterceptor {
        @Override
        public boolean beforeHandshake(
                ServerHttpRequest request,
                ServerHttpResponse response,
                WebSocketHandler handler,
                Map<String, Object> attributes) {
            Optional<String> visitor = request instanceof ServletServerHttpRequest servlet
                    ? VisitorCookie.visitorOf(servlet.getServletRequest())
                    : Optional.empty();
            visitor.ifPresentOrElse(
                    key -> attributes.put(VISITOR, key), () -> response.setStatusCode(HttpStatus.FORBIDDEN));
            return visitor.isPresent();
        }

        @Override
        public void afterHandshake(
                ServerHttpRequest request,
                ServerHttpResponse response,
                WebSocketHandler handler,
                @Nullable Exception failure) {}
    }
}
