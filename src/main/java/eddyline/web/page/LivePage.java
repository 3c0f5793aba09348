package eddyline.web.page;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.UIDetachedException;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.page.PageVisibility;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.signals.Signal;
import eddyline.lab.account.Visitor;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.schedule.Subscriber;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.WatchedCase;
import eddyline.web.access.VisitorCookie;
import eddyline.web.widget.Widgets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A page that follows a case and its run. It holds nothing that matters, so a reload rejoins. */
@JsModule("context://assets/eddyline.js")
abstract class LivePage extends Div {
    /** Numbers and charts follow a run at this pace; the picture has its own socket. */
    private static final Duration PUSH_INTERVAL = Duration.ofMillis(330);

    /** A run that has computed for so long moves slowly enough to be reported once a second. */
    private static final double LONG_RUN_SECONDS = 10;

    private static final long LONG_RUN_PUSH_INTERVAL_NANOS = 900_000_000;

    private final OpenTabs tabs;
    private @Nullable WatchedCase subject;
    private @Nullable Runnable refresh;
    private @Nullable Subscriber subscriber;
    private String user = "";
    private volatile boolean isHidden;

    // Only the subscriber uses these.
    private List<Object> lastPushed = List.of();
    private long pushedNanos;

    LivePage(OpenTabs tabs) {
        this.tabs = tabs;
        Signal<PageVisibility> visibility = UI.getCurrent().getPage().pageVisibilitySignal();
        var _ = Signal.effect(this, () -> hide(visibility.get() == PageVisibility.HIDDEN));
    }

    /** A browser can navigate within the page without passing AccessFilter, so every page checks for itself. */
    static Optional<Visitor> member() {
        return VisitorCookie.visitorOf(VaadinServletRequest.getCurrent()).filter(Visitor::isMember);
    }

    /** Keeps the page up to date for as long as it is attached. */
    final void follow(Visitor visitor, WatchedCase watched, Runnable update) {
        stopFollowing();
        user = visitor.id();
        subject = watched;
        refresh = update;
        getUI().ifPresent(this::startFollowing);
    }

    /** Replaces the page's content with a notice, and stops its updates. */
    final void replaceWithNotice(String heading, String text) {
        stopFollowing();
        subject = null;
        refresh = null;
        Widgets.showNotice(this, heading, text);
    }

    @Override
    protected final void onAttach(AttachEvent event) {
        startFollowing(event.getUI());
    }

    @Override
    protected final void onDetach(DetachEvent event) {
        stopFollowing();
    }

    private void startFollowing(UI ui) {
        Runnable update = refresh;
        WatchedCase watched = subject;
        if (watched != null && update != null && subscriber == null) {
            subscriber = watched.subscribe(PUSH_INTERVAL, () -> {
                if (!isHidden && isWorthPushing(watched.state())) {
                    push(ui, update);
                }
            });
            tabs.open(user, this, (heading, text) -> push(ui, () -> replaceWithNotice(heading, text)));
            update.run();
        }
    }

    /** A hidden tab is told nothing, and catches up when it shows again. */
    private void hide(boolean hidden) {
        isHidden = hidden;
        if (!hidden && subscriber != null) {
            subscriber.wake();
        }
    }

    private boolean isWorthPushing(SolverSession.State state) {
        RunResult result = state.result();
        List<Object> essentials = List.of(state.draft(), state.phase(), state.failures(), state.queuePlace());
        boolean isLongRun = state.phase() == Phase.RUNNING
                && result != null
                && result.summary().seconds() > LONG_RUN_SECONDS;
        if (isLongRun
                && essentials.equals(lastPushed)
                && System.nanoTime() - pushedNanos < LONG_RUN_PUSH_INTERVAL_NANOS) {
            return false;
        }
        lastPushed = essentials;
        pushedNanos = System.nanoTime();
        return true;
    }

    private void stopFollowing() {
        if (subscriber != null) {
            subscriber.close();
            subscriber = null;
            tabs.close(user, this);
        }
    }

    /** Waiting for each update keeps them from queueing behind a busy page. */
    private static void push(UI ui, Runnable update) {
        try {
            ui.access(update::run).get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | CancellationException | UIDetachedException ignored) {
            // Vaadin has logged a failure, and a page that has gone closes its subscriber.
        }
    }
}
