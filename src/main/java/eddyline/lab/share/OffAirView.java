package eddyline.lab.share;

import eddyline.lab.record.Draft;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.session.SolverSession;
import eddyline.lab.store.CaseTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A case and its latest run as their owner left them, for a live link while they have another open. */
final class OffAirView {
    private final SolverSession owner;
    private final String caseId;
    private final CaseTable cases;
    private final RunRegistry runs;

    // Guarded by this.
    private long openingsWhenRead = -1;
    private @Nullable Draft draft;
    private @Nullable ManagedRun run;

    OffAirView(SolverSession owner, String caseId, CaseTable cases, RunRegistry runs) {
        this.owner = owner;
        this.caseId = caseId;
        this.cases = cases;
        this.runs = runs;
    }

    /** Empty if the case has been deleted. It is read again only when its owner may have had it open meanwhile. */
    synchronized Optional<SolverSession.State> state() {
        long openings = owner.openings();
        if (openings != openingsWhenRead) {
            read();
            openingsWhenRead = openings;
        }
        return Optional.ofNullable(draft).map(left -> SolverSession.State.of(left, run));
    }

    private void read() {
        Draft stored = cases.find(owner.user(), caseId)
                .map(storedCase -> SharedView.draftOf("off-air", storedCase.document()))
                .orElse(null);
        ManagedRun latest =
                stored == null ? null : runs.latestFor(caseId, stored).orElse(null);
        run = latest;
        draft = stored == null
                        || latest == null
                        || SolverSession.State.of(stored, latest).isStale()
                ? stored
                : stored.meshedAs(latest.data().runState());
    }
}
