package eddyline.web.http;

import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import jdk.management.VirtualThreadSchedulerMXBean;
import org.apache.catalina.connector.Connector;
import org.apache.coyote.ContinueResponseTiming;
import org.apache.coyote.http11.Http11NioProtocol;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Sets Tomcat up so that a slow client costs the others nothing. Each request has a virtual thread of its own. */
@Component
class TomcatSetup implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    /**
     * Virtual threads are not time-sliced. With the usual one carrier for each core, a few requests that compute would
     * hold up all the rest.
     */
    private static final int LEAST_CARRIER_THREADS = 32;

    private final Settings settings;
    private final Duration requestTime;

    /** For a connection between two requests, and for a client that takes nothing of a response. */
    private final Duration idleTime;

    TomcatSetup(Settings settings) {
        this.settings = settings;
        requestTime = settings.duration(Setting.REQUEST_SECONDS);
        idleTime = requestTime.multipliedBy(2);
    }

    @Override
    public void customize(TomcatServletWebServerFactory tomcat) {
        // Forwarded headers are trusted only if the operator has said that there is a proxy.
        if (settings.has(Setting.URL) || settings.has(Setting.TRUSTED_PROXIES)) {
            tomcat.addEngineValves(new ForwardedForValve(settings.text(Setting.TRUSTED_PROXIES)));
        }
        tomcat.addEngineValves(new ConnectionWatchdog(requestTime, idleTime, settings.count(Setting.CONNECTIONS)));
        tomcat.addEngineValves(new ClientPresence());
        tomcat.setProtocol(ListingProtocol.class.getName());
        tomcat.addConnectorCustomizers(this::limit);
        VirtualThreadSchedulerMXBean threads = ManagementFactory.getPlatformMXBean(VirtualThreadSchedulerMXBean.class);
        threads.setParallelism(Math.max(threads.getParallelism(), LEAST_CARRIER_THREADS));
    }

    private void limit(Connector connector) {
        // The access forms are parsed before anyone is authenticated, so they must be small.
        connector.setMaxPostSize(LargeBodyFilter.SMALL_BYTES);
        Http11NioProtocol http = (Http11NioProtocol) connector.getProtocolHandler();
        http.setConnectionTimeout(Math.toIntExact(idleTime.toMillis()));
        http.setDisableUploadTimeout(false);
        http.setConnectionUploadTimeout(Math.toIntExact(requestTime.toMillis()));
        // A client that asks first is not invited to send a body that will be refused.
        http.setContinueResponseTiming(ContinueResponseTiming.ON_REQUEST_BODY_READ.toString());
        // Many clients read no refusal before they have sent everything. The watchdog bounds how long that may take.
        http.setMaxSwallowSize(-1);
        // The rest is for WebSockets, and for connections that come between two of the watchdog's sweeps.
        http.setMaxConnections(http.getMaxConnections() + settings.count(Setting.CONNECTIONS));
    }
}
