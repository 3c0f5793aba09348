package eddyline.lab.run;

import eddyline.concurrent.Cancelled;
import eddyline.lab.config.RunLimits;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Draft;
import eddyline.lab.schedule.Failures;
import eddyline.lab.schedule.Scheduler;
import eddyline.mesh.CellMesh;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.solver.Simulations;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Runs the solver's checks on a case without solving it. A check builds the whole simulation but has no reservation in
 * MemoryAdmission, so checks have their own memory queues: one for small cases, one for large. Users take turns.
 */
public final class CaseChecks {
    /** A check is large if its run may need more than 1/N of the runs' memory. Small checks never wait for these. */
    private static final int LARGE_SHARE = 32;

    /** The checks in one lane may together use 1/N of the runs' memory. A single check may use more. */
    private static final int LANE_SHARE = 4;

    private final RunLimits limits;
    private final Scheduler scheduler;
    private final Lane small = new Lane();
    private final Lane large = new Lane();

    public CaseChecks(RunLimits limits, Scheduler scheduler) {
        this.limits = limits;
        this.scheduler = scheduler;
    }

    /** Cancelling the future ends the check, or takes it out of the queue. */
    public CompletableFuture<Draft.Findings> submit(String user, Case parsed, boolean wantsPolygons) {
        try {
            limits.requireMemoryFor(parsed);
        } catch (OverLimit refusal) {
            return CompletableFuture.completedFuture(new Draft.Findings(refusal.problems(), null));
        }
        Check check = new Check(user, parsed, wantsPolygons);
        check.lane.add(check);
        var _ = check.findings.whenComplete((_, _) -> check.lane.withdraw(check));
        return check.findings;
    }

    private final class Check {
        final CompletableFuture<Draft.Findings> findings = new CompletableFuture<>();
        final String user;
        volatile long bytes;
        final Lane lane;
        private final Case parsed;
        private final boolean wantsPolygons;

        Check(String user, Case parsed, boolean wantsPolygons) {
            this.user = user;
            this.parsed = parsed;
            this.wantsPolygons = wantsPolygons;
            bytes = limits.bytesFor(parsed);
            lane = bytes > limits.memory() / LARGE_SHARE ? large : small;
        }

        void start() {
            scheduler
                    .job(
                            user,
                            _ -> execute(),
                            () -> findings.isDone() ? Scheduler.Verdict.CANCEL : Scheduler.Verdict.CONTINUE)
                    .wake(0);
        }

        private void execute() {
            try {
                if (!findings.isDone()) {
                    List<Problem> problems = Simulations.check(parsed, limits.limit(known -> bytes = known));
                    findings.complete(new Draft.Findings(problems, wantsPolygons ? polygonsOf(parsed) : null));
                }
            } catch (Cancelled unwanted) {
                findings.cancel(false);
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
                findings.complete(new Draft.Findings(Failures.explain(failure), null));
            } finally {
                lane.finish(this);
            }
        }
    }

    /** A user has one check under way in a lane, and after it goes to the back of the queue. */
    private final class Lane {
        private final Map<String, Queue<Check>> waiting = new LinkedHashMap<>();
        private final Map<String, Check> underWay = new HashMap<>();

        synchronized void add(Check check) {
            waiting.computeIfAbsent(check.user, _ -> new ArrayDeque<>()).add(check);
            startThoseThatFit();
        }

        /** One that is under way holds its memory until it has really ended. */
        synchronized void withdraw(Check check) {
            waiting.computeIfPresent(check.user, (_, own) -> own.remove(check) && own.isEmpty() ? null : own);
            startThoseThatFit();
        }

        synchronized void finish(Check check) {
            underWay.remove(check.user);
            Queue<Check> own = waiting.remove(check.user);
            if (own != null) {
                waiting.put(check.user, own);
            }
            startThoseThatFit();
        }

        private void startThoseThatFit() {
            for (Queue<Check> own : List.copyOf(waiting.values())) {
                Check check = own.element();
                if (underWay.containsKey(check.user)) {
                    continue;
                }
                long taken = underWay.values().stream()
                        .mapToLong(other -> other.bytes)
                        .sum();
                if (!underWay.isEmpty() && taken + check.bytes > limits.memory() / LANE_SHARE) {
                    return;
                }
                underWay.put(check.user, own.remove());
                if (own.isEmpty()) {
                    waiting.remove(check.user);
                }
                check.start();
            }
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
