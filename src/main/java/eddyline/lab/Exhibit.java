package eddyline.lab;

import eddyline.model.CaseDocument;
import eddyline.model.Limits;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** A case and its result on show to people who cannot change them: a shared link, or one of a user's own runs. */
public final class Exhibit implements Watchable {
    private final Audience audience;

    /** What is on show, or empty if there is nothing at present. */
    private final Supplier<Optional<SolverSession.State>> source;

    private final SolverSession.State blank;
    private final boolean isLive;
    private final String look;
    private volatile boolean isWithdrawn;

    /** The draft is shown while the source has nothing. */
    Exhibit(
            Audience audience,
            Draft draft,
            Supplier<Optional<SolverSession.State>> source,
            boolean isLive,
            String look) {
        this.audience = audience;
        this.source = source;
        this.isLive = isLive;
        this.look = look;
        blank = SolverSession.State.ready(draft);
    }

    static Draft draftOf(String id, CaseDocument document) {
        return Draft.read(id, document, Draft.PLACEHOLDER, Draft.Findings.NONE, Limits.CELLS);
    }

    @Override
    public SolverSession.State state() {
        return isWithdrawn ? blank : source.get().orElse(blank);
    }

    @Override
    public Follower follow(Duration rest, Runnable action) {
        return audience.follow(rest, action);
    }

    /** Whether it follows its owner's work, rather than standing still. */
    public boolean isLive() {
        return isLive;
    }

    /** Whether its owner has another case open, or none. */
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

    Audience audience() {
        return audience;
    }
}
