package eddyline.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.communication.PushConnection;

/**
 * Keeps a page up to date where a proxy blocks WebSockets. Vaadin falls back to long polling by itself, but only after
 * a minute of refusals, and never if the proxy stays silent. So a page polls for as long as it has no push connection.
 */
public final class PushFallback implements VaadinServiceInitListener {
    private static final long serialVersionUID = 1;

    /** Time enough for a WebSocket to open, after which the page polls this once. */
    private static final int FIRST_POLL_MILLISECONDS = 1500;

    private static final int POLL_MILLISECONDS = 500;
    private static final int NO_POLLING = -1;
    private static final int CONNECT_MILLISECONDS = 4000;

    @Override
    public void serviceInit(ServiceInitEvent service) {
        var _ = service.getSource().addUIInitListener(event -> prepare(event.getUI()));
    }

    private static void prepare(UI ui) {
        ui.getPushConfiguration().setParameter("connectTimeout", String.valueOf(CONNECT_MILLISECONDS));
        // Atmosphere counts its requests only if they have a limit. While the count is 0, it ends each long poll at
        // the time-out above and does not renew it.
        ui.getPushConfiguration().setParameter("maxRequest", String.valueOf(Integer.MAX_VALUE));
        ui.setPollInterval(FIRST_POLL_MILLISECONDS);
        ui.addPollListener(_ -> {
            PushConnection push = ui.getInternals().getPushConnection();
            ui.setPollInterval(push != null && push.isConnected() ? NO_POLLING : POLL_MILLISECONDS);
        });
    }
}
