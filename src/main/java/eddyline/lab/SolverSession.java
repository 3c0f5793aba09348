package eddyline.lab;

import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.model.Scalar;
import eddyline.model.Time;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One user's open case and its run, which follows the edits. Any thread may call it, and no call waits for a step. */
public final class SolverSession {
    static final Problem NO_ROOM = Problem.error(
            "", "The server has no memory free for this run.", "Use fewer cells, or try when others have finished.");

    private final Lab lab;
    private final Editor editor;
    private final Studies studies;
    private final Set<Follower> followers = new CopyOnWriteArraySet<>();
    private final AtomicReference<@Nullable Run> run = new AtomicReference<>();
    private String opened;
    private volatile Pace pace = Pace.WATCHABLE;
    private volatile boolean lacksRoom;
    private volatile long lastSeenNanos = System.nanoTime();

    /**
     * A session at one moment.
     *
     * @param isStale whether the result is of another problem than the one now open
     * @param failures why the run could not start, take up a change, or go on
     */
    public record State(
            Draft draft,
            Phase phase,
            @Nullable Result result,
            @Nullable History history,
            boolean isStale,
            List<Problem> failures) {}

    SolverSession(Lab lab, Editor editor) {
        this.lab = lab;
        this.editor = editor;
        opened = editor.draft().opened();
        studies = lab.newStudies(this, editor);
        editor.listen(() -> {
            studies.followEdit();
            followEdit();
        });
    }

    public Editor editor() {
        return editor;
    }

    public Studies studies() {
        return studies;
    }

    public State state() {
        Draft draft = editor.draft();
        Run current = run.get();
        if (current == null) {
            return new State(draft, Phase.READY, null, null, false, lacksRoom ? List.of(NO_ROOM) : List.of());
        }
        // The phase is read first: once it says that the run is over, the result is the last.
        Phase phase = current.phase();
        Result result = current.result();
        Case open = draft.parsed();
        boolean wanted = open != null && isSameProblem(open, current.target());
        List<Problem> failures = lacksRoom ? List.of(NO_ROOM) : wanted ? current.failures() : List.of();
        boolean catchingUp = wanted && phase.isUnderWay() && failures.isEmpty();
        boolean stale = result != null && !catchingUp && (open == null || !isSameProblem(open, result.solved()));
        return new State(draft, phase, result, current.history(), stale, failures);
    }

    /** Runs the action after changes, resting in between, until the follower is closed. */
    public Follower follow(Duration rest, Runnable action) {
        Follower follower = new Follower(closed -> {
            touch();
            followers.remove(closed);
        });
        followers.add(follower);
        follower.start(rest, action);
        return follower;
    }

    /** Carries on a paused run, or starts from the beginning. */
    public void play() {
        runUnderWay().ifPresent(current -> current.enter(Phase.RUNNING));
        announce();
    }

    public void step() {
        runUnderWay().ifPresent(Run::step);
        announce();
    }

    public void pause() {
        Optional.ofNullable(run.get()).ifPresent(current -> current.enter(Phase.PAUSED));
        announce();
    }

    /** Ends the run and keeps its result. */
    public void stop() {
        Optional.ofNullable(run.get()).ifPresent(current -> current.enter(Phase.STOPPED));
        announce();
    }

    public Pace pace() {
        return pace;
    }

    public void setPace(Pace pace) {
        this.pace = pace;
        announce();
    }

    private synchronized Optional<Run> runUnderWay() {
        Run current = run.get();
        if (current != null && current.phase().isUnderWay()) {
            return Optional.of(current);
        }
        Case open = editor.draft().parsed();
        if (open == null || !hasRoomFor(open)) {
            return Optional.empty();
        }
        Run started = lab.newRun(open, this);
        started.history().watch(open.measures());
        run.set(started);
        return Optional.of(started);
    }

    private synchronized void followEdit() {
        Run current = run.get();
        Draft draft = editor.draft();
        Case edited = draft.parsed();
        if (!draft.opened().equals(opened)) {
            opened = draft.opened();
            dropRun();
        } else if (current != null && edited != null) {
            if (hasSameUnknowns(edited, current.target())) {
                current.history().watch(edited.measures());
                passOn(edited, current);
            } else {
                dropRun();
            }
        }
        announce();
    }

    private void passOn(Case edited, Run current) {
        if (isSameProblem(edited, current.target())) {
            return;
        }
        Result result = current.result();
        Time time = edited.time();
        if (time != null && result != null && time.end() <= result.snapshot().time()) {
            current.enter(Phase.STOPPED);
        } else if (hasRoomFor(edited)) {
            current.change(edited);
        }
    }

    private boolean hasRoomFor(Case wanted) {
        boolean room = lab.makeRoom(this, wanted);
        lacksRoom = !room;
        return room;
    }

    /** Words, slider ranges and measures do not change what is solved, so they never disturb a run. */
    private static boolean isSameProblem(Case a, Case b) {
        return problemOf(a).equals(problemOf(b));
    }

    private static List<@Nullable Object> problemOf(Case c) {
        return Arrays.asList(
                c.domain(), c.mesh(), c.flow(), c.scalars(), c.shapes(), c.boundaries(), c.time(), c.numerics());
    }

    /** Whether the fields of one case can start the other. */
    private static boolean hasSameUnknowns(Case a, Case b) {
        return unknownsOf(a).equals(unknownsOf(b));
    }

    private static List<Object> unknownsOf(Case c) {
        return List.of(
                c.domain().isOneDimensional(),
                c.time() == null,
                Optional.ofNullable(c.flow()).map(flow -> flow.model()),
                c.scalars().stream().map(Scalar::name).toList());
    }

    void announce() {
        followers.forEach(Follower::wake);
    }

    void touch() {
        lastSeenNanos = System.nanoTime();
    }

    Duration unwatchedFor() {
        return followers.isEmpty() ? Duration.ofNanos(System.nanoTime() - lastSeenNanos) : Duration.ZERO;
    }

    long bytesHeld(Quota quota) {
        Run current = run.get();
        return studies.bytesHeld(quota) + (current == null ? 0 : quota.bytesFor(current.target()));
    }

    /** Takes no lock of this session, because another session may call it while holding its own. */
    void dropRun() {
        Run dropped = run.getAndSet(null);
        lacksRoom = false;
        if (dropped != null) {
            dropped.enter(Phase.STOPPED);
        }
    }
}
