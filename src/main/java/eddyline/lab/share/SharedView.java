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

/** A case and its result on show to people who cannot change them: a shared link, or one of a user's own runs. */
public final class SharedView implements WatchedCase {
    private final Subscribers audience;

    /** What is on show, or empty if there is nothing at present. */
    private final Supplier<Optional<SolverSession.State>> source;

    /** What a live link shows while its source has nothing; null for any other. */
    private final @Nullable OffAirView lastSeen;

    private final SolverSession.State blank;
    private final String look;
    private volatile boolean isWithdrawn;

    /** The draft is shown, with no result, once there is nothing else. */
    SharedView(
            Subscribers audience,
            Draft draft,
            Supplier<Optional<SolverSession.State>> source,
            @Nullable OffAirView lastSeen,
            String look) {
        this.audience = audience;
        this.source = source;
        this.lastSeen = lastSeen;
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
                        .or(() -> Optional.ofNullable(lastSeen).flatMap(OffAirView::state))
                        .orElse(blank);
    }

    @Override
    public Subscriber follow(Duration rest, Runnable action) {
        return audience.follow(rest, action);
    }

    /** Whether it follows its owner's work, rather than standing still. */
    public boolean isLive() {
        return lastSeen != null;
    }

    /** Whether its owner has another case open, so that it shows this one as they left it. */
    public boolean isOffAir() {
        return source.get().isEmpty();
    }

    public boolean isWithdrawn() {
        return isWithdrawn;
    }

    /** How its owner was looking at it, as JSON that only the browser understands. */
    public String look() {
        return look;
    }

    void withdraw() {
        isWithdrawn = true;
        audience.announce();
    }

    Subscribers audience() {
        return audience;
    }
}
