package eddyline.lab;

import eddyline.model.Problem;
import eddyline.result.Status;
import eddyline.result.SummaryJson;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come: enough to show it, and to go on with it anywhere.
 *
 * @param checkpoint from the result's step or an earlier one, as a simulation cannot be saved at every step. The steps
 *     in between are taken again, and come out the same to the last bit
 */
record Standing(Edition solved, Result result, @Nullable Checkpoint checkpoint) {
    /** Stored summaries are recognised by these words. */
    static final Problem CHANGED = Problem.warning(
            "",
            "This run went on from the fields of another, so its case alone does not give these numbers.",
            "Run it again from the start.");

    /** Those before are the steps that were taken before the case was last changed in mid-run. */
    record Checkpoint(long stepsBefore, ByteBuffer state) {}

    boolean hasEnded() {
        return result.summary().status() != Status.RUNNING;
    }

    /** Roughly what it holds, the mesh included. */
    long bytes() {
        return (long) result.summary().cells()
                        * (200
                                + 2L
                                        * Double.BYTES
                                        * result.snapshot().fieldNames().size())
                + (checkpoint == null ? 0 : checkpoint.state().capacity());
    }

    String summaryJson() {
        return SummaryJson.of(
                result.summary().after(result.changedInMidRun() ? List.of(CHANGED) : List.of()),
                solved.parsed().measures());
    }
}
