package eddyline.lab.session;

import eddyline.lab.record.Draft;
import eddyline.lab.record.Phase;
import eddyline.lab.run.RunServices;
import eddyline.lab.schedule.Scheduler;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.study.ConvergenceFindings;
import eddyline.study.Findings;
import eddyline.study.StudyRequest;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A session's studies, comparisons and inspections: the latest of each kind, and which one is on show. Any thread may
 * call it, and no call waits for a step. They take turns with the user's run, and finished ones are stored with the case.
 */
public final class SessionStudies {
    private final RunServices services;
    private final Scheduler.Job job;
    private final StudyStore store;
    private final Supplier<CaseEditor.Open> open;
    private final Runnable onChange;

    /** By kind of recipe. Read without the lock, as the lab asks what they hold. */
    private final Map<String, StudyTask> inquiries = new ConcurrentHashMap<>();

    /** The kind last asked for under each class of recipe, as a grid and a time-step study share theirs. */
    private final Map<Class<?>, String> lastAsked = new ConcurrentHashMap<>();

    private @Nullable StudyRequest shown;
    private String opened;

    /** Whose slice is under way. Used only by that slice's thread. */
    private @Nullable StudyTask underWay;

    /**
     * One recipe's work at one moment.
     *
     * @param document the case that it was started on
     * @param doing empty unless it is under way
     * @param failure why it could not start, go on or be stored
     */
    public record State(
            StudyRequest recipe,
            CaseDocument document,
            Phase phase,
            String doing,
            double fraction,
            @Nullable Findings findings,
            @Nullable Problem failure) {}

    SessionStudies(
            String user, RunServices services, StudyStore store, Supplier<CaseEditor.Open> open, Runnable onChange) {
        this.services = services;
        this.store = store;
        this.open = open;
        job = services.scheduler().job(user, this::slice, this::supervise);
        this.onChange = onChange;
        opened = open.get().draft().opened();
        load(open.get().caseId());
    }

    private void load(String caseId) {
        for (State stored : store.of(caseId)) {
            String kind = StudyStore.kindOf(stored.recipe());
            inquiries.put(kind, new StudyTask(stored, services));
            lastAsked.put(stored.recipe().getClass(), kind);
        }
    }

    /** What is on show. Its recipe's text is all that a link needs, beside the case, to show the same. */
    public Optional<State> shown() {
        return onShow().map(StudyTask::state);
    }

    private synchronized Optional<StudyTask> onShow() {
        return Optional.ofNullable(shown).map(StudyStore::kindOf).map(inquiries::get);
    }

    /** Whether the open case has changed in a way that matters to what is on show. */
    public boolean isShownOutOfDate() {
        return onShow().filter(inquiry -> !inquiry.holdsFor(open.get().draft().document()))
                .isPresent();
    }

    /** The grid or the time-step study, if there is one and it holds for this case. */
    public Optional<State> studyOf(CaseDocument document, ConvergenceFindings.Refined refined) {
        return Optional.ofNullable(
                        inquiries.get(StudyStore.kindOf(new StudyRequest.Study(refined, OptionalDouble.empty()))))
                .filter(inquiry -> inquiry.holdsFor(document))
                .map(StudyTask::state);
    }

    /** The error bands that hold for this case: the grid's, then the time step's. */
    public List<ConvergenceFindings> bandsFor(CaseDocument document) {
        return Stream.of(ConvergenceFindings.Refined.values())
                .flatMap(refined -> studyOf(document, refined).stream())
                .flatMap(state -> state.findings() instanceof ConvergenceFindings found
                                && !found.estimates().isEmpty()
                        ? Stream.of(found)
                        : Stream.empty())
                .toList();
    }

    public Optional<State> latest(Class<? extends StudyRequest> kind) {
        return Optional.ofNullable(lastAsked.get(kind)).map(inquiries::get).map(StudyTask::state);
    }

    /** Shows a recipe's work on the open case, and starts it unless it is already done or under way. */
    public void show(StudyRequest request) {
        show(request, true);
    }

    /** The same for the work that a lesson opens with, after which the lesson has still only been looked at. */
    public void showUnasked(StudyRequest request) {
        show(request, false);
    }

    private void show(StudyRequest request, boolean keepsCase) {
        synchronized (this) {
            shown = request;
            CaseEditor.Open present = open.get();
            CaseDocument document = present.draft().document();
            String kind = StudyStore.kindOf(request);
            lastAsked.put(request.getClass(), kind);
            StudyTask earlier = inquiries.get(kind);
            if (earlier == null || !earlier.answers(request, document)) {
                StudyTask.Saver saver = found -> store.save(present.caseId(), document, request, found, keepsCase);
                inquiries.put(kind, new StudyTask(request, document, services, earlier, saver));
                job.wake(0);
            }
        }
        onChange.run();
    }

    /** Work under way goes on out of sight. */
    public void hide() {
        synchronized (this) {
            shown = null;
            inquiries.values().removeIf(StudyTask::isQuickToRepeat);
        }
        onChange.run();
    }

    /** Ends the work on show, and keeps what it has found. */
    public void cancel() {
        onShow().ifPresent(inquiry -> inquiry.stop(null));
        onChange.run();
    }

    /** Another case brings its own. An edit repeats what is quick, and leaves the rest to be marked out of date. */
    synchronized void followEdit() {
        CaseEditor.Open present = open.get();
        Draft edited = present.draft();
        if (!edited.opened().equals(opened)) {
            opened = edited.opened();
            shown = null;
            drop();
            load(present.caseId());
        } else if (shown instanceof StudyRequest.Advise && edited.parsed() != null) {
            show(shown);
        }
    }

    private void drop() {
        inquiries.values().forEach(inquiry -> inquiry.stop(null));
        inquiries.clear();
    }

    /** Ends all work under way, with any reason that the user should hear. */
    public void stop(@Nullable Problem reason) {
        inquiries.values().forEach(inquiry -> inquiry.stop(reason));
        onChange.run();
    }

    public long bytesHeld() {
        return inquiries.values().stream().mapToLong(StudyTask::bytesHeld).sum();
    }

    /** What has the next slice, if anything is under way. What the user is looking at goes first. */
    public synchronized Optional<StudyTask> atWork() {
        return inquiries.values().stream()
                .filter(inquiry -> inquiry.state().phase() == Phase.RUNNING)
                .max(Comparator.comparing(inquiry -> inquiry.state().recipe().equals(shown)));
    }

    private Scheduler.Verdict supervise() {
        StudyTask inquiry = underWay;
        boolean goesOn = inquiry == null
                || inquiry.isWorthFinishing(
                        inquiries.get(StudyStore.kindOf(inquiry.state().recipe())));
        return goesOn ? Scheduler.Verdict.GO_ON : Scheduler.Verdict.CANCEL;
    }

    private void slice(long nanos) {
        underWay = atWork().orElse(null);
        if (underWay != null) {
            underWay.work(nanos);
            underWay = null;
        }
        if (atWork().isPresent()) {
            job.wake(0);
        }
        onChange.run();
    }
}
