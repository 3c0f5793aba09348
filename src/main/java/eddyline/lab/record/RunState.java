package eddyline.lab.record;

import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.result.SummaryJson;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * A run's result and checkpoint: enough to display it, and to resume it in any process.
 *
 * @param checkpoint from the result's step or an earlier one, as a simulation cannot be saved at every step. The steps
 *     in between are taken again, and come out the same to the last bit
 */
public record RunState(
        ValidCase solved, RunResult result, @Nullable Checkpoint checkpoint) {
    private static final Problem CHANGED = Problem.warning(
            ProblemCode.CHANGED_IN_MID_RUN,
            "",
            "This run went on from the fields of another, so its case alone does not give these numbers.",
            "Run it again from the start.");

    /** {@code stepsBefore} counts the steps taken before the case was last changed in mid-run. */
    public record Checkpoint(long stepsBefore, ByteBuffer state) {}

    public boolean hasEnded() {
        return result.summary().status() != Status.RUNNING;
    }

    /** The same, without a reference to the simulation. */
    public RunState detached() {
        return new RunState(solved, result.detached(), checkpoint);
    }

    public long bytes() {
        return result.bytes() + (checkpoint == null ? 0 : checkpoint.state().capacity());
    }

    /** The command line's JSON summary, plus whether the case was changed in mid-run. */
    public String summaryJson() {
        boolean isChanged = result.changedInMidRun();
        Summary summary =
                result.summary().after(solved.document().problems()).after(isChanged ? List.of(CHANGED) : List.of());
        return JsonMapper.shared()
                .readTree(SummaryJson.of(summary, solved.parsed().measures()))
                .asObject()
                .put("changed_in_mid_run", isChanged)
                .toString();
    }
}
