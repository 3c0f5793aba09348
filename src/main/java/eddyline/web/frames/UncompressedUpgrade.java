package eddyline.web.frames;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.security.Principal;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.socket.WebSocketExtension;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketHttpHeaders;
import org.springframework.web.socket.server.standard.StandardWebSocketUpgradeStrategy;

/**
 * Opens WebSockets without compression: floats hardly shrink, and deflating them costs more than all the rest of a
 * frame. Tomcat grants whatever the browser offers, whichever extensions Spring selects, so the offer is hidden.
 */
public final class UncompressedUpgrade extends StandardWebSocketUpgradeStrategy {
    @Override
    public void upgrade(
            ServerHttpRequest request,
            ServerHttpResponse response,
            @Nullable String protocol,
            List<WebSocketExtension> extensions,
            @Nullable Principal user,
            WebSocketHandler handler,
            Map<String, Object> attributes) {
        HttpServletRequest plain = new HttpServletRequestWrapper(getHttpServletRequest(request)) {
            @Override
            public Enumeration<String> getHeaders(String name) {
                return name.equalsIgnoreCase(WebSocketHttpHeaders.SEC_WEBSOCKET_EXTENSIONS)
                        ? Collections.emptyEnumeration()
                        : super.getHeaders(name);
            }
        };
        super.upgrade(new ServletServerHttpRequest(plain), response, protocol, List.of(), user, handler, attributes);
    }
}
