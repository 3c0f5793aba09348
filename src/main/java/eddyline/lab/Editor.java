package eddyline.lab;

import eddyline.mesh.CellMesh;
import eddyline.mesh.FittedMesh;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.solver.Simulations;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds a user's open case: applies edits, undoes them, and when they pause, checks and saves it. */
public final class Editor {
    private static final Logger LOG = LoggerFactory.getLogger(Editor.class);
    private static final Duration QUIET = Duration.ofMillis(200);
    private static final Duration ONE_GESTURE = Duration.ofSeconds(2);
    private static final int UNDO_STEPS = 200;
    private static final int UNDO_CHARACTERS = 2_000_000;

    /** Drawn while the only text there has been is invalid. */
    private static final Case PLACEHOLDER = CaseDocument.parse("{domain: {x: [0, 1], y: [0, 1]}, flow: {viscosity: 1}}")
            .toCase();

    private static final Problem UNSAVED = Problem.warning(
            "", "The server could not save this case.", "Download it, and ask for the data folder to be checked.");

    /** Where the text is kept. */
    interface Saver {
        void save(String text) throws IOException;
    }

    /** What a check found out, which only a mesh could tell. */
    private record Findings(
            List<Problem> problems, @Nullable PolygonMesh polygons) {
        static final Findings NONE = new Findings(List.of(), null);
    }

    private record Version(String opened, String text) {}

    private final int maxCells;
    private final ScheduledExecutorService chores;
    private final Saver saver;
    private final Deque<Version> past = new ArrayDeque<>();
    private final Deque<Version> future = new ArrayDeque<>();
    private volatile Runnable listener = () -> {};
    private volatile Draft draft;
    private volatile String saved;
    private Findings findings = Findings.NONE;
    private @Nullable Future<?> review;
    private @Nullable String lastGesture;
    private long lastEditNanos;

    Editor(String text, int maxCells, ScheduledExecutorService chores, Saver saver) {
        this.maxCells = maxCells;
        this.chores = chores;
        this.saver = saver;
        saved = text;
        draft = read(UUID.randomUUID().toString(), CaseDocument.parse(text), PLACEHOLDER, Findings.NONE, maxCells);
    }

    void listen(Runnable onChange) {
        listener = onChange;
        reviewSoon();
    }

    public Draft draft() {
        return draft;
    }

    /**
     * Edits that share a gesture and follow closely, as those of one slider do, are undone together.
     *
     * @throws CaseException if the edit cannot be made
     */
    public void edit(@Nullable String gesture, UnaryOperator<CaseDocument> change) {
        synchronized (this) {
            CaseDocument edited = change.apply(draft.document());
            if (edited.equals(draft.document())) {
                return;
            }
            long now = System.nanoTime();
            if (gesture == null || !gesture.equals(lastGesture) || now - lastEditNanos > ONE_GESTURE.toNanos()) {
                remember();
            }
            adopt(draft.opened(), edited);
            lastGesture = gesture;
            lastEditNanos = now;
        }
        listener.run();
    }

    /** Replaces the case with another; this too can be undone. */
    public void open(CaseDocument document) {
        synchronized (this) {
            remember();
            adopt(UUID.randomUUID().toString(), document);
        }
        listener.run();
    }

    public synchronized boolean canUndo() {
        return !past.isEmpty();
    }

    public synchronized boolean canRedo() {
        return !future.isEmpty();
    }

    public void undo() {
        travel(past, future);
    }

    public void redo() {
        travel(future, past);
    }

    private void travel(Deque<Version> from, Deque<Version> to) {
        synchronized (this) {
            Version version = from.poll();
            if (version == null) {
                return;
            }
            to.push(new Version(draft.opened(), draft.document().text()));
            adopt(version.opened(), CaseDocument.parse(version.text()));
        }
        listener.run();
    }

    private synchronized void remember() {
        future.clear();
        past.push(new Version(draft.opened(), draft.document().text()));
        while (past.size() > UNDO_STEPS
                || past.stream().mapToInt(version -> version.text().length()).sum() > UNDO_CHARACTERS) {
            past.removeLast();
        }
    }

    /** The last check's findings stand until the next, or they would blink with every edit. */
    private synchronized void adopt(String opened, CaseDocument document) {
        boolean sameCase = opened.equals(draft.opened());
        findings = sameCase ? findings : Findings.NONE;
        lastGesture = null;
        draft = read(opened, document, sameCase ? draft.drawn() : PLACEHOLDER, findings, maxCells);
        reviewSoon();
    }

    private static Draft read(String opened, CaseDocument document, Case drawn, Findings findings, int maxCells) {
        try {
            Case parsed = document.toCase(maxCells);
            List<Problem> problems = new ArrayList<>(document.problems());
            problems.addAll(findings.problems());
            PolygonMesh polygons = parsed.mesh().fitting() == null ? null : findings.polygons();
            return new Draft(opened, document, parsed, parsed, List.copyOf(problems), polygons);
        } catch (CaseException invalid) {
            return new Draft(opened, document, null, drawn, invalid.problems(), null);
        }
    }

    private synchronized void reviewSoon() {
        if (review != null) {
            review.cancel(false);
        }
        review = chores.isShutdown() ? null : chores.schedule(this::review, QUIET.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void review() {
        Draft reviewed = draft;
        List<Problem> problems = new ArrayList<>(save() ? List.of() : List.of(UNSAVED));
        Case parsed = reviewed.parsed();
        PolygonMesh polygons = null;
        try {
            if (parsed != null) {
                problems.addAll(Simulations.check(parsed));
                polygons = polygonsOf(parsed);
            }
        } catch (RuntimeException fault) {
            LOG.error("A check failed", fault);
        }
        Findings found = new Findings(problems, polygons);
        synchronized (this) {
            if (!Objects.equals(draft, reviewed) || found.equals(findings)) {
                return;
            }
            findings = found;
            draft = read(reviewed.opened(), reviewed.document(), reviewed.drawn(), found, maxCells);
        }
        listener.run();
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

    /** Whether the text is now safely stored. */
    boolean save() {
        String text = draft.document().text();
        try {
            if (!text.equals(saved)) {
                saver.save(text);
                saved = text;
            }
            return true;
        } catch (IOException failure) {
            LOG.error("Cannot save a case", failure);
            return false;
        }
    }
}
