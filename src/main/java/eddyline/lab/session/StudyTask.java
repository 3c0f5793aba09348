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

/** One recipe being worked on in slices, which never overlap. */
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
    private final RunLimits quota;
    private final JobLimits allowance;
    private final AtomicLong cpuNanos = new AtomicLong();
    private volatile SessionStudies.State state;
    private volatile @Nullable Job job;

    /** The inquiry whose job this one may go on with. That may be in mid-step, so it is looked at only in a slice. */
    private volatile @Nullable StudyTask predecessor;

    private long cpuCounted;

    /** The bytes of the simulation under way. */
    private volatile long held;

    /** One that had ended when it was stored. */
    StudyTask(SessionStudies.State stored, RunServices services) {
        this(stored.recipe(), stored.document(), services, null, _ -> Optional.empty());
        state = stored;
    }

    /** Takes the place of an earlier inquiry of the same kind, whose run it may go on with. */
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
        quota = services.quota();
        allowance = new JobLimits(
                quota.cells(),
                MOST_RUNS,
                true,
                wanted -> {
                    quota.requireMemoryFor(wanted);
                    reserve(services.room(), quota.bytesFor(wanted));
                },
                quota.limit(bytes -> reserve(services.room(), bytes)));
        Findings meanwhile = null;
        if (earlier != null && isQuickToRepeat()) {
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

    boolean answers(StudyRequest wanted, CaseDocument open) {
        return request.equals(wanted) && holdsFor(open) && state.phase() != Phase.STOPPED;
    }

    boolean holdsFor(CaseDocument open) {
        return scope.includes(open, state.findings());
    }

    boolean isQuickToRepeat() {
        return !(request instanceof StudyRequest.Study || request instanceof StudyRequest.Compare);
    }

    public long cpuNanos() {
        return cpuNanos.get();
    }

    /** With no reason if it is the user's own wish. */
    void stop(@Nullable Problem reason) {
        report(Phase.STOPPED, "", 0, null, reason);
    }

    long bytesHeld() {
        List<Trial> kept = state.findings() instanceof Comparison comparison ? comparison.trials() : List.of();
        return held
                + Math.round(KEPT_SHARE
                        * kept.stream()
                                .mapToLong(trial -> quota.bytesFor(trial.problem()))
                                .sum());
    }

    void work(long nanos) {
        cpuCounted = Scheduler.cpuNanos();
        try {
            if (!quota.hasTimeAfter(cpuNanos())) {
                throw quota.outOfTime();
            }
            StudyTask earlier = predecessor;
            predecessor = null;
            Job current = job != null ? job : request.start(document, allowance, earlier == null ? null : earlier.job);
            job = current;
            long deadline = System.nanoTime() + nanos;
            do {
                current.step();
            } while (!current.isDone() && System.nanoTime() - deadline < 0);
            boolean isDone = current.isDone();
            Findings found = current.findings();
            // What shows as finished is on disk.
            boolean isWorthStoring = isDone && !isQuickToRepeat() && state.phase() == Phase.RUNNING;
            Problem unsaved =
                    isWorthStoring && found != null ? saver.save(found).orElse(null) : null;
            report(
                    isDone ? Phase.ENDED : Phase.RUNNING,
                    isDone ? "" : current.doing(),
                    current.fraction(),
                    found,
                    unsaved);
        } catch (Cancelled unwanted) {
            job = null;
            stop(
                    quota.hasTimeAfter(cpuNanos())
                            ? null
                            : quota.outOfTime().problems().getFirst());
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

    /** Whether its slice under way is still of use, to itself or to the inquiry of its kind that is now wanted. */
    boolean isWorthFinishing(@Nullable StudyTask wanted) {
        countTime();
        boolean isWanted =
                equals(wanted) || (wanted != null && equals(wanted.predecessor) && wanted.document.equals(document));
        return isWanted && wanted != null && wanted.state.phase() == Phase.RUNNING && quota.hasTimeAfter(cpuNanos());
    }

    /** Once it has ended or been cancelled, a slice that was still at work changes nothing. */
    private synchronized void report(
            Phase phase, String doing, double fraction, @Nullable Findings found, @Nullable Problem failure) {
        if (state.phase() == Phase.RUNNING) {
            boolean isVoid = phase == Phase.STOPPED && isQuickToRepeat();
            Findings findings = isVoid ? null : found == null ? state.findings() : found;
            state = new SessionStudies.State(request, document, phase, doing, fraction, findings, failure);
        }
        if (state.phase() == Phase.STOPPED || (state.phase() == Phase.ENDED && !isQuickToRepeat())) {
            job = null;
            held = 0;
        }
    }
}
