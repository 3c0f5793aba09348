package eddyline.lab.session;

import eddyline.concurrent.Cancelled;
import eddyline.lab.config.RunLimits;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Phase;
import eddyline.lab.run.RunServices;
import eddyline.lab.schedule.Failures;
import eddyline.lab.schedule.MemoryAdmission;
import eddyline.lab.schedule.Scheduler;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.study.Comparison;
import eddyline.study.Findings;
import eddyline.study.Job;
import eddyline.study.JobLimits;
import eddyline.study.StudyRequest;
import eddyline.study.Trial;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Executes one study request in scheduler slices, which never overlap. */
public final class StudyTask {
    private static final int MOST_RUNS = 12;

    /** A run's kept fields take about this share of what its simulation did. */
    private static final double KEPT_SHARE = 0.05;

    /** Stores what a study has found, and gives a warning if it cannot. */
    interface Saver {
        Optional<Problem> save(Findings findings);
    }

    private final StudyRequest request;
    private final CaseDocument document;
    private final StudyScope scope;
    private final Saver saver;
    private final RunLimits limits;
    private final JobLimits jobLimits;
    private final AtomicLong cpuNanos = new AtomicLong();
    private volatile SessionStudies.State state;
    private volatile @Nullable Job job;

    /** The earlier task whose job this one may continue. That may be in mid-step, so it is read only in a slice. */
    private volatile @Nullable StudyTask predecessor;

    private long cpuCounted;

    /** The bytes of the simulation under way. */
    private volatile long held;

    /** One that had ended when it was stored. */
    StudyTask(SessionStudies.State stored, RunServices services) {
        this(stored.request(), stored.document(), services, null, _ -> Optional.empty());
        state = stored;
    }

    /** Replaces an earlier task of the same kind, whose simulation it may continue. */
    StudyTask(
            StudyRequest request,
            CaseDocument document,
            RunServices services,
            @Nullable StudyTask earlier,
            Saver saver) {
        this.request = request;
        this.document = document;
        this.saver = saver;
        scope = new StudyScope(request, document);
        limits = services.limits();
        jobLimits = new JobLimits(
                limits.cells(),
                MOST_RUNS,
                true,
                wanted -> {
                    limits.requireMemoryFor(wanted);
                    reserve(services.admission(), limits.bytesFor(wanted));
                },
                limits.limit(bytes -> reserve(services.admission(), bytes)));
        Findings meanwhile = null;
        if (earlier != null && isCheapToRecompute()) {
            predecessor = Objects.requireNonNullElse(earlier.predecessor, earlier);
            held = earlier.held;
            // Otherwise the picture would blink at every click on a cell.
            meanwhile = earlier.document.equals(document) || request instanceof StudyRequest.Advise
                    ? earlier.state.findings()
                    : null;
        }
        state = new SessionStudies.State(request, document, Phase.RUNNING, "Setting up", 0, meanwhile, null);
    }

    private void reserve(MemoryAdmission admission, long bytes) {
        if (!admission.reserve(bytes - held)) {
            throw new OverLimit(
                    "The server has no memory free for this study.",
                    "Use fewer cells, or try when others have finished.");
        }
        held = bytes;
    }

    public SessionStudies.State state() {
        return state;
    }

    boolean satisfies(StudyRequest wanted, CaseDocument open) {
        return request.equals(wanted) && holdsFor(open) && state.phase() != Phase.STOPPED;
    }

    boolean holdsFor(CaseDocument open) {
        return scope.includes(open, state.findings());
    }

    boolean isCheapToRecompute() {
        return !(request instanceof StudyRequest.Study || request instanceof StudyRequest.Compare);
    }

    public long cpuNanos() {
        return cpuNanos.get();
    }

    /** The reason is null if the user cancelled it. */
    void stop(@Nullable Problem reason) {
        report(Phase.STOPPED, "", 0, null, reason);
    }

    long bytesHeld() {
        List<Trial> kept = state.findings() instanceof Comparison comparison ? comparison.trials() : List.of();
        return held
                + Math.round(KEPT_SHARE
                        * kept.stream()
                                .mapToLong(trial -> limits.bytesFor(trial.spec()))
                                .sum());
    }

    void runSlice(long nanos) {
        cpuCounted = Scheduler.cpuNanos();
        try {
            if (!limits.hasTimeAfter(cpuNanos())) {
                throw limits.outOfTime();
            }
            StudyTask earlier = predecessor;
            predecessor = null;
            Job current = job != null ? job : request.start(document, jobLimits, earlier == null ? null : earlier.job);
            job = current;
            long deadline = System.nanoTime() + nanos;
            do {
                current.step();
            } while (!current.isDone() && System.nanoTime() - deadline < 0);
            boolean isDone = current.isDone();
            Findings found = current.findings();
            // Saved before it is reported, so that whatever shows as finished is on disk.
            boolean isWorthStoring = isDone && !isCheapToRecompute() && state.phase() == Phase.RUNNING;
            Problem unsaved =
                    isWorthStoring && found != null ? saver.save(found).orElse(null) : null;
            report(
                    isDone ? Phase.ENDED : Phase.RUNNING,
                    isDone ? "" : current.progressText(),
                    current.fraction(),
                    found,
                    unsaved);
        } catch (Cancelled unwanted) {
            job = null;
            stop(
                    limits.hasTimeAfter(cpuNanos())
                            ? null
                            : limits.outOfTime().problems().getFirst());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            stop(Failures.explain(failure).getFirst());
        }
        countTime();
    }

    private void countTime() {
        long before = cpuCounted;
        cpuCounted = Scheduler.cpuNanos();
        cpuNanos.addAndGet(cpuCounted - before);
    }

    /** Whether its slice under way is still of use, to itself or to the task of its kind that is now wanted. */
    boolean isWorthFinishing(@Nullable StudyTask wanted) {
        countTime();
        boolean isWanted =
                equals(wanted) || (wanted != null && equals(wanted.predecessor) && wanted.document.equals(document));
        return isWanted && wanted != null && wanted.state.phase() == Phase.RUNNING && limits.hasTimeAfter(cpuNanos());
    }

    /** Once it has ended or been cancelled, a slice that was still at work changes nothing. */
    private synchronized void report(
            Phase phase, String doing, double fraction, @Nullable Findings found, @Nullable Problem failure) {
        if (state.phase() == Phase.RUNNING) {
            boolean discardsFindings = phase == Phase.STOPPED && isCheapToRecompute();
            Findings findings = discardsFindings ? null : found == null ? state.findings() : found;
            state = new SessionStudies.State(request, document, phase, doing, fraction, findings, failure);
        }
        if (state.phase() == Phase.STOPPED || (state.phase() == Phase.ENDED && !isCheapToRecompute())) {
            job = null;
            held = 0;
        }
    }
}
