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
 * A session's studies, comparisons and inspections: the latest of each kind, and which one is shown. Any thread may
 * call it, and no call waits for a step. They take turns with the user's run, and finished ones are stored with the
 * case.
 */
public final class SessionStudies {
    private final RunServices services;
    private final Scheduler.Job job;
    private final StudyStore store;
    private final Supplier<CaseEditor.Open> open;
    private final Runnable onChange;

    /** By kind of request. Read without the lock when the lab adds up their memory. */
    private final Map<String, StudyTask> tasks = new ConcurrentHashMap<>();

    /** The kind last asked for under each class of request, as a grid and a time-step study share theirs. */
    private final Map<Class<?>, String> lastAsked = new ConcurrentHashMap<>();

    private @Nullable StudyRequest shown;
    private String opened;

    /** Whose slice is under way. Used only by that slice's thread. */
    private @Nullable StudyTask underWay;

    /**
     * A study's state at one moment.
     *
     * @param document the case that it was started on
     * @param doing empty unless it is under way
     * @param failure why it could not start, go on or be stored
     */
    public record State(
            StudyRequest request,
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
        job = services.scheduler().job(user, this::runSlice, this::supervise);
        this.onChange = onChange;
        opened = open.get().draft().opened();
        load(open.get().caseId());
    }

    private void load(String caseId) {
        for (State stored : store.of(caseId)) {
            String kind = StudyStore.kindOf(stored.request());
            tasks.put(kind, new StudyTask(stored, services));
            lastAsked.put(stored.request().getClass(), kind);
        }
    }

    /** The study being shown. With the case, its request's text is all that a link needs to reproduce it. */
    public Optional<State> shown() {
        return shownTask().map(StudyTask::state);
    }

    private synchronized Optional<StudyTask> shownTask() {
        return Optional.ofNullable(shown).map(StudyStore::kindOf).map(tasks::get);
    }

    /** Whether the open case has changed in a way that affects the study being shown. */
    public boolean isShownOutOfDate() {
        return shownTask()
                .filter(task -> !task.holdsFor(open.get().draft().document()))
                .isPresent();
    }

    /** The grid or the time-step study, if there is one and it holds for this case. */
    public Optional<State> studyOf(CaseDocument document, ConvergenceFindings.Refined refined) {
        return Optional.ofNullable(
                        tasks.get(StudyStore.kindOf(new StudyRequest.Study(refined, OptionalDouble.empty()))))
                .filter(task -> task.holdsFor(document))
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
        return Optional.ofNullable(lastAsked.get(kind)).map(tasks::get).map(StudyTask::state);
    }

    /** Shows a study of the open case, and starts it unless it is already done or under way. */
    public void show(StudyRequest request) {
        show(request, true);
    }

    /** The same for a lesson's opening study, which does not add the lesson to the user's cases. */
    public void showWithoutKeepingCase(StudyRequest request) {
        show(request, false);
    }

    private void show(StudyRequest request, boolean keepsCase) {
        synchronized (this) {
            shown = request;
            CaseEditor.Open present = open.get();
            CaseDocument document = present.draft().document();
            String kind = StudyStore.kindOf(request);
            lastAsked.put(request.getClass(), kind);
            StudyTask earlier = tasks.get(kind);
            if (earlier == null || !earlier.satisfies(request, document)) {
                StudyTask.Saver saver = found -> store.save(present.caseId(), document, request, found, keepsCase);
                tasks.put(kind, new StudyTask(request, document, services, earlier, saver));
                job.wake(0);
            }
        }
        onChange.run();
    }

    /** Studies under way continue in the background. */
    public void hide() {
        synchronized (this) {
            shown = null;
            tasks.values().removeIf(StudyTask::isCheapToRecompute);
        }
        onChange.run();
    }

    /** Stops the study being shown, and keeps its findings so far. */
    public void cancel() {
        shownTask().ifPresent(task -> task.stop(null));
        onChange.run();
    }

    /** Opening another case loads its studies. An edit recomputes the stability advice; the rest become out of date. */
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
        tasks.values().forEach(task -> task.stop(null));
        tasks.clear();
    }

    /** Ends all work under way, with an optional reason to show to the user. */
    public void stop(@Nullable Problem reason) {
        tasks.values().forEach(task -> task.stop(reason));
        onChange.run();
    }

    public long bytesHeld() {
        return tasks.values().stream().mapToLong(StudyTask::bytesHeld).sum();
    }

    /** The study that gets the next slice, if any is running. The one being shown goes first. */
    public synchronized Optional<StudyTask> runningTask() {
        return tasks.values().stream()
                .filter(task -> task.state().phase() == Phase.RUNNING)
                .max(Comparator.comparing(task -> task.state().request().equals(shown)));
    }

    private Scheduler.Verdict supervise() {
        StudyTask task = underWay;
        boolean goesOn = task == null
                || task.isWorthFinishing(
                        tasks.get(StudyStore.kindOf(task.state().request())));
        return goesOn ? Scheduler.Verdict.CONTINUE : Scheduler.Verdict.CANCEL;
    }

    private void runSlice(long nanos) {
        underWay = runningTask().orElse(null);
        if (underWay != null) {
            underWay.runSlice(nanos);
            underWay = null;
        }
        if (runningTask().isPresent()) {
            job.wake(0);
        }
        onChange.run();
    }
}
