package eddyline.lab.record;

import eddyline.result.Snapshot;
import eddyline.solver.Simulation;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Snapshots for display between a run's results. A result holds every field and comes a few times a second. A preview
 * costs half as much, and is taken after each slice if a viewer has asked for the last one. Thread-safe.
 */
public final class PreviewFrames {
    private final AtomicBoolean wantsPreview = new AtomicBoolean();
    private final AtomicBoolean wantsResult = new AtomicBoolean();
    private volatile @Nullable Snapshot latest;

    public PreviewFrames() {}

    /** The latest fields, if they include this one; otherwise those of the result are to be shown. */
    public Optional<Snapshot> of(String field) {
        boolean isInPreview = !Simulation.LEFT_OUT_OF_GLIMPSE.contains(field);
        (isInPreview ? wantsPreview : wantsResult).set(true);
        return Optional.ofNullable(isInPreview ? latest : null);
    }

    /** Whether anyone has asked, since the last call, for a field that only a result has. */
    public boolean isResultWanted() {
        return wantsResult.getAndSet(false);
    }

    public void updateIfWanted(Supplier<Snapshot> preview) {
        if (wantsPreview.getAndSet(false)) {
            latest = preview.get();
        }
    }

    /** Takes the fields of a new result, or null when the simulation is unloaded. */
    public void replace(@Nullable Snapshot fields) {
        latest = fields;
    }
}
