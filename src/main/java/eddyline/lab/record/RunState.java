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
 * How far a run has come: enough to show it, and to go on with it anywhere.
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

    /** Those before are the steps that were taken before the case was last changed in mid-run. */
    public record Checkpoint(long stepsBefore, ByteBuffer state) {}

    public boolean hasEnded() {
        return result.summary().status() != Status.RUNNING;
    }

    /** The same, without its hold on the simulation. */
    public RunState detached() {
        return new RunState(solved, result.detached(), checkpoint);
    }

    public long bytes() {
        return result.bytes() + (checkpoint == null ? 0 : checkpoint.state().capacity());
    }

    /** What the command line prints, and whether the case alone would give it. */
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
