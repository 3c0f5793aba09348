package eddyline.lab;

import eddyline.lab.config.Store;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunStateCodec;
import eddyline.lab.record.ValidCase;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.run.RunServices;
import eddyline.lab.store.RunTable;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The runs that users start through the HTTP API. To anyone but its owner, a run does not exist. */
public final class ApiRuns {
    /**
     * A run's status.
     *
     * @param summary as JSON; null before the first step
     */
    public record Report(
            String id,
            Phase phase,
            int queuePlace,
            @Nullable String summary,
            List<Problem> failures) {}

    private static final Duration CLIENT_POLL_INTERVAL = Duration.ofMillis(250);

    private final Store store;
    private final RunServices services;
    private final RunRegistry runs;
    private final int mostUnderWay;

    /** By user, the cases that are being checked, which count as runs under way. Guarded by this. */
    private final List<String> checking = new ArrayList<>();

    ApiRuns(Store store, RunServices services, RunRegistry runs, int mostUnderWay) {
        this.store = store;
        this.services = services;
        this.runs = runs;
        this.mostUnderWay = mostUnderWay;
    }

    /**
     * Returns the run's id once it is safely stored.
     *
     * @throws CaseException if the case is refused, and an {@link OverLimit} if that is for a limit
     */
    public String start(String user, CaseDocument document) {
        return start(user, document, () -> false);
    }

    /** The same for a client that may go away while the case is checked, which ends in a {@link CancellationException}. */
    public String start(String user, CaseDocument document, BooleanSupplier hasClientGone) {
        try {
            Case parsed = document.toCase(services.limits().cells());
            services.limits().requireMemoryFor(parsed);
            return checkAndBegin(user, new ValidCase(document, parsed), hasClientGone);
        } catch (CaseException refusal) {
            throw refusal.problems().stream().filter(Problem::isError).allMatch(ApiRuns::isLimitProblem)
                    ? new OverLimit(refusal.problems())
                    : refusal;
        }
    }

    /** The reader, the mesher and the check report these as ordinary errors, though the operator sets the limit. */
    private static boolean isLimitProblem(Problem problem) {
        return problem.code() == ProblemCode.TOO_MANY_CELLS
                || problem.code() == ProblemCode.MESH_FILE_TOO_LARGE
                || problem.code() == ProblemCode.MEMORY_LIMIT;
    }

    private String checkAndBegin(String user, ValidCase validCase, BooleanSupplier hasClientGone) {
        synchronized (this) {
            requireBelowRunLimit(user);
            checking.add(user);
        }
        try {
            List<Problem> errors = check(user, validCase.parsed(), hasClientGone).stream()
                    .filter(Problem::isError)
                    .toList();
            if (!errors.isEmpty()) {
                throw new CaseException(errors);
            }
            ManagedRun run = runs.begin(user, null, validCase, Pace.FULL);
            run.wake();
            return run.id();
        } finally {
            synchronized (this) {
                checking.remove(user);
            }
        }
    }

    private List<Problem> check(String user, Case parsed, BooleanSupplier hasClientGone) {
        CompletableFuture<Draft.Findings> check = services.checks().submit(user, parsed, false);
        try {
            do {
                try {
                    return check.get(CLIENT_POLL_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)
                            .problems();
                } catch (TimeoutException stillChecking) {
                    // Check whether the client is still connected.
                }
            } while (!hasClientGone.getAsBoolean());
            throw new CancellationException("The client has gone");
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The request was interrupted");
        } catch (ExecutionException impossible) {
            throw new IllegalStateException("A check reports its failures as findings", impossible);
        } finally {
            check.cancel(false);
        }
    }

    private synchronized void requireBelowRunLimit(String user) {
        long running = runs.all().stream()
                .filter(run -> run.isFromApi() && run.owner().equals(user) && run.isRunning())
                .count();
        if (running + Collections.frequency(checking, user) >= mostUnderWay) {
            throw OverLimit.temporary(
                    "You have " + mostUnderWay + " runs under way, which is the most that this server allows.",
                    "Wait for one to end, or cancel one.");
        }
    }

    public Optional<Report> report(String user, String id) {
        return runs.ifLoaded(id)
                .filter(run -> run.owner().equals(user))
                .map(ApiRuns::reportOf)
                .or(() -> store.runs().find(user, id).map(ApiRuns::reportOf));
    }

    private static Report reportOf(RunTable.Entry entry) {
        RunTable.Metadata metadata = entry.metadata();
        return new Report(
                entry.id(),
                Phase.valueOf(metadata.phase()),
                0,
                metadata.summary(),
                RunStateCodec.problemsIn(metadata.failures()));
    }

    private static Report reportOf(ManagedRun run) {
        RunRow.RunData data = run.data();
        // A finished run that was loaded without its fields has its summary only in its row.
        String summary = data.runState() == null
                ? run.row().entry.metadata().summary()
                : data.runState().summaryJson();
        return new Report(run.id(), data.phase(), run.queuePlace(), summary, data.failures());
    }

    /**
     * Pauses, resumes or stops a run. One that is over stays as it is, and a run that the page started is not resumed
     * here.
     */
    public Optional<Report> setPhase(String user, String id, Phase phase) {
        Optional<Report> before = report(user, id);
        if (before.isEmpty() || !before.get().phase().isUnderWay()) {
            return before;
        }
        return runs.find(user, id).map(run -> {
            if (phase != Phase.RUNNING) {
                run.setPhase(phase);
            } else if (run.isFromApi() && !run.isRunning()) {
                resume(run);
            }
            runs.acknowledge(run);
            return reportOf(run);
        });
    }

    private synchronized void resume(ManagedRun run) {
        requireBelowRunLimit(run.owner());
        services.admission().evictIfOverUserLimit(run);
        run.setPhase(Phase.RUNNING);
    }
}
