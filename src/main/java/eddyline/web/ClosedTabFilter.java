package eddyline.web;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import com.vaadin.flow.server.communication.PushAtmosphereHandler;
import org.apache.tomcat.websocket.WsRemoteEndpointImplBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * Keeps one harmless error out of the log. A tab may close while an update is on its way to it; Tomcat then refuses the
 * write, and Vaadin reports that as an error, although nobody is left to miss the update.
 */
final class ClosedTabFilter extends TurboFilter {
    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        return thrown instanceof IllegalStateException
                        && logger.getName().equals(PushAtmosphereHandler.class.getName())
                        && isRefusedWrite(thrown)
                ? FilterReply.DENY
                : FilterReply.NEUTRAL;
    }

    /** Matches on the stack trace, because Tomcat's messages follow the server's locale. */
    private static boolean isRefusedWrite(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        return trace.length > 0
                && trace[0].getClassName().equals(WsRemoteEndpointImplBase.class.getName())
                && trace[0].getMethodName().equals("writeMessagePart");
    }
}
