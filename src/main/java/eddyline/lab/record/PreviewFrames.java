package eddyline.lab.record;

import eddyline.result.Snapshot;
import eddyline.solver.Simulation;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The pictures of a run between its results. A result holds every field and comes a few times a second; a glimpse costs
 * half as much, and is taken after each slice, but only if someone has asked for the last. Any thread may use it.
 */
public final class PreviewFrames {
    private final AtomicBoolean wantsGlimpse = new AtomicBoolean();
    private final AtomicBoolean wantsResult = new AtomicBoolean();
    private volatile @Nullable Snapshot latest;

    public PreviewFrames() {}

    /** The latest fields, if they include this one; otherwise those of the result are to be shown. */
    public Optional<Snapshot> of(String field) {
        boolean isGlimpsed = !Simulation.LEFT_OUT_OF_GLIMPSE.contains(field);
        (isGlimpsed ? wantsGlimpse : wantsResult).set(true);
        return Optional.ofNullable(isGlimpsed ? latest : null);
    }

    /** Whether anyone has asked, since the last call, for a field that only a result has. */
    public boolean isResultWanted() {
        return wantsResult.getAndSet(false);
    }

    public void renewIfWanted(Supplier<Snapshot> glimpse) {
        if (wantsGlimpse.getAndSet(false)) {
            latest = glimpse.get();
        }
    }

    /** Takes the fields of a new result, or null when the simulation has been let go. */
    public void replace(@Nullable Snapshot fields) {
        latest = fields;
    }
}
