package eddyline.lab.share;

import eddyline.lab.record.Draft;
import eddyline.lab.schedule.Subscriber;
import eddyline.lab.schedule.Subscribers;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.WatchedCase;
import eddyline.model.CaseDocument;
import eddyline.model.Limits;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A read-only view of a case and its result: a shared link, or one of a user's own runs. */
public final class SharedView implements WatchedCase {
    private final Subscribers subscribers;

    /** The state to show, or empty if there is none at present. */
    private final Supplier<Optional<SolverSession.State>> source;

    /** What a live link shows while its source has nothing; null for any other. */
    private final @Nullable OffAirView offAirView;

    private final SolverSession.State blank;
    private final String look;
    private volatile boolean isWithdrawn;

    /** The draft is shown, with no result, once there is nothing else. */
    SharedView(
            Subscribers subscribers,
            Draft draft,
            Supplier<Optional<SolverSession.State>> source,
            @Nullable OffAirView offAirView,
            String look) {
        this.subscribers = subscribers;
        this.source = source;
        this.offAirView = offAirView;
        this.look = look;
        blank = SolverSession.State.ready(draft);
    }

    public static Draft draftOf(String id, CaseDocument document) {
        return Draft.read(id, document, Draft.PLACEHOLDER, Draft.Findings.NONE, Limits.CELLS);
    }

    @Override
    public SolverSession.State state() {
        return isWithdrawn
                ? blank
                : source.get()
                        .or(() -> Optional.ofNullable(offAirView).flatMap(OffAirView::state))
                        .orElse(blank);
    }

    @Override
    public Subscriber subscribe(Duration minInterval, Runnable action) {
        return subscribers.subscribe(minInterval, action);
    }

    /** Whether it follows its owner's work, rather than being a fixed copy. */
    public boolean isLive() {
        return offAirView != null;
    }

    /** Whether its owner has another case open, so that it shows this one as they left it. */
    public boolean isOffAir() {
        return source.get().isEmpty();
    }

    public boolean isWithdrawn() {
        return isWithdrawn;
    }

    /** The owner's view settings (field, colours, zoom), as JSON that only the browser interprets. */
    public String look() {
        return look;
    }

    void withdraw() {
        isWithdrawn = true;
        subscribers.notifyChanged();
    }

    Subscribers subscribers() {
        return subscribers;
    }
}
