package eddyline.lab;

import eddyline.mesh.CellMesh;
import eddyline.mesh.FittedMesh;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.solver.Simulations;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** What the solver says of a case without running it. This builds the whole simulation, so it is work for a slice. */
final class Checks {
    /** How long a slice should rest that found no turn. */
    static final long RETRY_NANOS = Duration.ofMillis(100).toNanos();

    /** A check is large if it may take more than one part in this many of the runs' memory. */
    private static final int LARGE_SHARE = 32;

    private final Quota quota;

    /** Checks are brief and have no seat in the room, so only one large one is in memory at a time. */
    private final Semaphore large = new Semaphore(1);

    Checks(Quota quota) {
        this.quota = quota;
    }

    /** Empty if the caller must try again later. */
    Optional<Draft.Findings> of(Case parsed, boolean wantsPolygons) {
        int turns = quota.bytesFor(parsed) > quota.memory() / LARGE_SHARE ? 1 : 0;
        if (!large.tryAcquire(turns)) {
            return Optional.empty();
        }
        try {
            quota.requireMemoryFor(parsed);
            return Optional.of(
                    new Draft.Findings(Simulations.check(parsed), wantsPolygons ? polygonsOf(parsed) : null));
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            return Optional.of(new Draft.Findings(Failures.explain(failure), null));
        } finally {
            large.release(turns);
        }
    }

    private static @Nullable PolygonMesh polygonsOf(Case parsed) {
        try {
            return parsed.mesh().fitting() != null && CellMesh.of(parsed, true) instanceof FittedMesh fitted
                    ? fitted.polygons
                    : null;
        } catch (CaseException alreadyReported) {
            return null;
        }
    }
}
