package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.vaadin.flow.server.communication.PushAtmosphereHandler;
import org.apache.tomcat.websocket.WsRemoteEndpointImplBase;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class ClosedTabFilterTest {
    @Test
    void onlyAPushToAClosedTabIsKeptOutOfTheLog() {
        var _ = Site.address();
        IllegalStateException refused = new IllegalStateException("closed");
        refused.setStackTrace(new StackTraceElement[] {
            new StackTraceElement(WsRemoteEndpointImplBase.class.getName(), "writeMessagePart", null, 0)
        });
        Logger log = (Logger) LoggerFactory.getLogger(PushAtmosphereHandler.class);
        ListAppender<ILoggingEvent> logged = new ListAppender<>();
        logged.start();
        log.addAppender(logged);
        log.setAdditive(false);
        try {
            log.error("closed tab", refused);
            log.error("other fault", new IllegalStateException("closed"));
        } finally {
            log.setAdditive(true);
            log.detachAppender(logged);
        }

        assertThat(logged.list)
                .extracting(ILoggingEvent::getMessage)
                .contains("other fault")
                .doesNotContain("closed tab");
    }
}
