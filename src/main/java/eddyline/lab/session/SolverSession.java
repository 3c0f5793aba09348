package eddyline.lab.session;

import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunResult;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.record.ValidCase;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.run.RunServices;
import eddyline.lab.schedule.Failures;
import eddyline.lab.schedule.Subscriber;
import eddyline.lab.schedule.Subscribers;
import eddyline.lab.schedule.UserTaskQueue;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.model.Time;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/** One user's open case and its run, which follows the edits. Any thread may call it, and no call waits for a step. */
public final class SolverSession implements WatchedCase {
    private static final long NO_CHANGE = -1;

    public final Subscribers subscribers = new Subscribers();
    private final String user;
    private final RunRegistry runs;
    private final CaseEditor editor;
    private final SessionStudies studies;
    private final UserTaskQueue taskQueue;

    // Written under this.
    private volatile @Nullable ManagedRun run;
    private volatile Pace pace = Pace.WATCHABLE;
    private volatile List<Problem> refusals = List.of();
    private String opened;

    /** The document last applied to the run. A check or a save is no edit, and must not restart a finished run. */
    private @Nullable CaseDocument lastAppliedDocument;

    /** The number of the change that the run last took up. */
    private long lastAppliedChange = NO_CHANGE;

    /** Counts the times that another case was opened. */
    private volatile long openings;

    private volatile String actingTab = "";

    /**
     * A session at one moment.
     *
     * @param isStale whether the result is of another problem than the one now open
     * @param failures why the run could not start, take up a change, or go on
     * @param queuePlace from 1 while the run waits for memory, or else 0
     */
    public record State(
            Draft draft,
            Phase phase,
            @Nullable RunResult result,
            @Nullable RunHistory history,
            boolean isStale,
            List<Problem> failures,
            int queuePlace) {

        public static State ready(Draft draft) {
            return new State(draft, Phase.READY, null, null, false, List.of(), 0);
        }

        public static State of(Draft draft, @Nullable ManagedRun run) {
            return run == null ? ready(draft) : of(draft, run.data(), run.history(), run.queuePlace());
        }

        private static State of(Draft draft, RunRow.RunData run, RunHistory history, int queuePlace) {
            RunResult result = run.runState() == null ? null : run.runState().result();
            Case open = draft.parsed();
            // The texts are far quicker to compare, and this is asked for every frame.
            boolean wanted = open != null
                    && (draft.document().equals(run.target().document())
                            || open.solvesTheSameAs(run.target().parsed()));
            List<Problem> failures = wanted ? run.failures() : List.of();
            boolean catchingUp = wanted && run.phase().isUnderWay() && failures.isEmpty();
            boolean stale = result != null && !catchingUp && (open == null || !open.solvesTheSameAs(result.solved()));
            return new State(draft, run.phase(), result, history, stale, failures, queuePlace);
        }

        State with(List<Problem> others) {
            return others.isEmpty()
                    ? this
                    : new State(
                            draft,
                            phase,
                            result,
                            history,
                            isStale,
                            Stream.concat(others.stream(), failures.stream()).toList(),
                            queuePlace);
        }
    }

    public SolverSession(
            String user, CaseEditor editor, RunRegistry runs, StudyStore storedStudies, RunServices services) {
        this.user = user;
        this.editor = editor;
        this.runs = runs;
        opened = editor.draft().opened();
        studies = new SessionStudies(user, services, storedStudies, editor::current, subscribers::notifyChanged);
        taskQueue = new UserTaskQueue(user, services.scheduler());
        attachLatestRun(editor.current());
        editor.listen(() -> {
            studies.followEdit();
            followEdit();
        });
    }

    public String user() {
        return user;
    }

    public CaseEditor editor() {
        return editor;
    }

    public SessionStudies studies() {
        return studies;
    }

    public UserTaskQueue taskQueue() {
        return taskQueue;
    }

    /** The tab that last edited or opened a case, or empty. Others learn from it that a change was not theirs. */
    public String actingTab() {
        return actingTab;
    }

    public void setActingTab(String tab) {
        actingTab = tab;
    }

    @Override
    public State state() {
        return State.of(editor.draft(), run).with(refusals).with(editor.savingFailures());
    }

    /** What others may see of the session, which is nothing unless this case is the open one. */
    public synchronized Optional<State> stateOfCase(String caseId) {
        // Until the session has followed an opening, its run is still that of the case before.
        return Optional.of(editor.current())
                .filter(open ->
                        open.caseId().equals(caseId) && open.draft().opened().equals(opened))
                .map(open -> State.of(open.draft(), run));
    }

    public long openings() {
        return openings;
    }

    public Optional<ManagedRun> run() {
        return Optional.ofNullable(run);
    }

    @Override
    public Subscriber subscribe(Duration minInterval, Runnable action) {
        return subscribers.subscribe(minInterval, action);
    }

    /** Carries on a paused run, or starts from the beginning. */
    public void play() {
        runUnderWay().ifPresent(current -> current.setPhase(Phase.RUNNING));
        subscribers.notifyChanged();
    }

    public void step() {
        runUnderWay().ifPresent(ManagedRun::step);
        subscribers.notifyChanged();
    }

    public void pause() {
        run().ifPresent(current -> current.setPhase(Phase.PAUSED));
    }

    /** Ends the run and keeps its result. */
    public void stop() {
        run().ifPresent(current -> current.setPhase(Phase.STOPPED));
    }

    public Pace pace() {
        return pace;
    }

    public synchronized void setPace(Pace next) {
        pace = next;
        run().ifPresent(current -> current.setPace(next));
        subscribers.notifyChanged();
    }

    private synchronized Optional<ManagedRun> runUnderWay() {
        CaseEditor.Open open = followEdit();
        refusals = List.of();
        if (run().filter(current -> current.data().phase().isUnderWay()).isPresent()) {
            return run();
        }
        try {
            Optional<ManagedRun> begun =
                    open.draft().validCase().map(valid -> runs.begin(user, open.caseId(), valid, pace));
            begun.ifPresent(this::attachRun);
            return begun;
        } catch (OverLimit | DataAccessException refusal) {
            refusals = Failures.explain(refusal);
            return Optional.empty();
        }
    }

    private synchronized void attachRun(@Nullable ManagedRun next) {
        run().ifPresent(last -> {
            last.setSession(null);
            last.evict();
        });
        run = next;
        lastAppliedChange = NO_CHANGE;
        if (next != null) {
            next.setSession(subscribers);
        }
    }

    /** A case opens with its last result, and a run that was left paused can go on. */
    private synchronized void attachLatestRun(CaseEditor.Open open) {
        Optional<ValidCase> validCase = open.draft().validCase();
        attachRun(runs.latestFor(open.caseId(), open.draft()).orElse(null));
        run().ifPresent(last -> {
            validCase.ifPresent(valid -> last.history().track(valid.parsed().measures()));
            if (last.data().phase().isUnderWay()) {
                pace = last.data().pace();
                validCase.ifPresent(valid -> applyEdit(open, valid, last));
            }
        });
        lastAppliedDocument = open.draft().document();
    }

    /** Returns the case that the run is now in step with. */
    private synchronized CaseEditor.Open followEdit() {
        CaseEditor.Open open = editor.current();
        Draft draft = open.draft();
        ManagedRun current = run;
        ValidCase edited = draft.validCase().orElse(null);
        if (!draft.opened().equals(opened)) {
            opened = draft.opened();
            refusals = List.of();
            detachRun();
            attachLatestRun(open);
            openings++;
        } else if (current != null && edited != null && !edited.document().equals(lastAppliedDocument)) {
            if (ValidCase.hasSameUnknowns(
                    edited.parsed(), current.data().target().parsed())) {
                applyEdit(open, edited, current);
            } else {
                stop();
                attachRun(null);
            }
        }
        lastAppliedDocument = draft.document();
        subscribers.notifyChanged();
        return open;
    }

    private synchronized void applyEdit(CaseEditor.Open open, ValidCase edited, ManagedRun current) {
        if (!edited.parsed().solvesTheSameAs(current.data().target().parsed())) {
            change(open, edited, current);
        }
        run().ifPresent(attached -> attached.history().track(edited.parsed().measures()));
    }

    private synchronized void change(CaseEditor.Open open, ValidCase edited, ManagedRun current) {
        RunState last = current.data().runState();
        Time time = edited.parsed().time();
        if (time != null
                && last != null
                && time.end() <= last.result().snapshot().time()) {
            current.setPhase(Phase.STOPPED);
        } else {
            Optional<RunState> settled = current.change(edited, open.changeNumber() == lastAppliedChange);
            if (settled.isEmpty() || startSuccessor(open.caseId(), edited, settled.get(), current.history())) {
                lastAppliedChange = open.changeNumber();
            }
        }
    }

    /** Solves an edited case in a new run, from the fields of a finished one. False if the run cannot be stored. */
    private synchronized boolean startSuccessor(String caseId, ValidCase edited, RunState settled, RunHistory history) {
        try {
            ManagedRun next = runs.begin(user, caseId, edited, pace, settled);
            next.history().continueFrom(history);
            attachRun(next);
            next.setPhase(Phase.RUNNING);
            refusals = List.of();
            return true;
        } catch (OverLimit | DataAccessException refusal) {
            refusals = Failures.explain(refusal);
            return false;
        }
    }

    /** Pauses the run and detaches it from this session; it is then stored and unloaded. */
    public synchronized void detachRun() {
        pause();
        attachRun(null);
        editor.endCheck();
    }
}
