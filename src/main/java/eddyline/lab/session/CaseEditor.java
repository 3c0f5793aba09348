package eddyline.lab.session;

import eddyline.lab.config.RunLimits;
import eddyline.lab.config.Store;
import eddyline.lab.database.Keys;
import eddyline.lab.record.Draft;
import eddyline.lab.run.CaseChecks;
import eddyline.lab.run.RunServices;
import eddyline.lab.schedule.Scheduler;
import eddyline.lab.schedule.Subscribers;
import eddyline.lab.store.CaseTable;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Holds a user's open case: applies edits, undoes them, saves them, and checks the case when editing pauses. */
public final class CaseEditor {
    /** What a case without a title is called. */
    public static final String UNTITLED = "Untitled";

    private static final long CHECK_DEBOUNCE_NANOS = Duration.ofMillis(200).toNanos();
    private static final Duration GESTURE_TIMEOUT = Duration.ofSeconds(2);

    /** Long enough for a page to be reloaded. */
    private static final Duration CHECK_CANCEL_DELAY = Duration.ofSeconds(3);

    /** The changes are counted as undo counts them, so all the edits of one gesture have the same number. */
    record Open(String caseId, Draft draft, long changeNumber) {}

    private final String user;
    private final Store store;
    private final RunLimits limits;
    private final CaseChecks checks;
    private final Scheduler.Job debouncedCheck;

    /** Lock order: its lock is taken before this object's, and is held while the open case is replaced. */
    private final Autosave autosave;

    private final UndoStack versions = new UndoStack();
    private volatile Runnable listener = () -> {};
    private volatile Open open;
    private volatile long lastEditNanos = System.nanoTime() - CHECK_DEBOUNCE_NANOS;
    private Draft.Findings findings = Draft.Findings.NONE;
    private @Nullable String lastGesture;
    private volatile CompletableFuture<Draft.Findings> check = CompletableFuture.completedFuture(Draft.Findings.NONE);
    private boolean needsRecheck;

    public CaseEditor(
            String user,
            CaseTable.StoredCase stored,
            Store store,
            RunServices services,
            ScheduledExecutorService executor) {
        this.user = user;
        this.store = store;
        limits = services.limits();
        checks = services.checks();
        open = new Open(
                stored.id(),
                Draft.read(stored.id(), stored.document(), Draft.PLACEHOLDER, findings, limits.cells()),
                0);
        debouncedCheck = services.scheduler().job(user, _ -> debouncedCheck());
        autosave = new Autosave(user, store, executor, stored, this::storedCase, () -> listener.run());
    }

    void listen(Runnable onChange) {
        listener = onChange;
        debouncedCheck.wake(0);
    }

    public Draft draft() {
        return open.draft();
    }

    /** The id under which the open case is stored. */
    public String caseId() {
        return open.caseId();
    }

    /** The id and the draft of one moment, as another tab may open a different case at any time. */
    Open current() {
        return open;
    }

    public CaseTable.StoredCase storedCase() {
        Open present = open;
        return new CaseTable.StoredCase(present.caseId(), present.draft().document());
    }

    public boolean isSaved() {
        return autosave.isSaved();
    }

    /** Why it is not saved, unless that is only a matter of a moment. */
    public List<Problem> savingFailures() {
        return autosave.failures();
    }

    /** Whether the text is now safely stored. */
    public boolean save() {
        return autosave.save();
    }

    public void stopSaving() {
        autosave.stop();
    }

    /**
     * Edits that share a gesture and follow closely, as those of one slider do, are undone together.
     *
     * @throws CaseException if the edit cannot be made
     */
    public void edit(@Nullable String gesture, UnaryOperator<CaseDocument> change) {
        synchronized (this) {
            CaseDocument edited = change.apply(draft().document());
            if (edited.equals(draft().document())) {
                return;
            }
            boolean continuesGesture = gesture != null
                    && gesture.equals(lastGesture)
                    && System.nanoTime() - lastEditNanos <= GESTURE_TIMEOUT.toNanos();
            if (!continuesGesture) {
                versions.remember(version());
            }
            adopt(draft().opened(), new CaseTable.StoredCase(caseId(), edited), continuesGesture);
            lastGesture = gesture;
        }
        listener.run();
    }

    /**
     * Opens a document as a new case, even if the user has one of the same text. This too can be undone.
     *
     * @throws CaseException if it, or the case that it replaces, cannot be stored
     */
    public void open(CaseDocument document) {
        browse(document);
        store.cases().markKept(user, caseId());
    }

    /** The same for an example, which stays in the user's library only if it is edited, run, studied or shared. */
    public void browse(CaseDocument document) {
        open(() -> new CaseTable.StoredCase(Keys.id(), document), true);
    }

    /** As {@link #open}, but the title says that it is a copy if the user could not otherwise tell it from a case of theirs. */
    public void openCopy(CaseDocument document) {
        requireSaved();
        open(store.cases().hasCaseTitledLike(user, document) ? withTitleSuffix(document, "copy") : document);
    }

    /** The case is looked up once the present one is saved, since it may be that very one. */
    void open(Supplier<CaseTable.StoredCase> next, boolean keepsPresent) {
        synchronized (autosave) {
            synchronized (this) {
                if (keepsPresent) {
                    requireSaved();
                }
                CaseTable.StoredCase storedCase = next.get();
                autosave.moveTo(storedCase);
                versions.remember(version());
                adopt(Keys.id(), storedCase, false);
            }
        }
        listener.run();
    }

    /** Stores a document as a new case, with a remark after its title if it can have one. Returns the title. */
    public String saveCopy(CaseDocument document, String suffix) {
        CaseDocument copy = withTitleSuffix(document, suffix);
        store.cases().save(user, new CaseTable.StoredCase(Keys.id(), copy), true);
        return copy.textAt("title").orElse(UNTITLED);
    }

    private static CaseDocument withTitleSuffix(CaseDocument document, String suffix) {
        try {
            return document.setText("title", document.textAt("title").orElse(UNTITLED) + " (" + suffix + ")");
        } catch (CaseException malformed) {
            return document;
        }
    }

    private void requireSaved() {
        if (!autosave.save()) {
            throw new CaseException(autosave.failures());
        }
    }

    /** Undo must not bring back an older state of a case that has since been changed or deleted from the list. */
    synchronized void forget(String caseId) {
        versions.forget(caseId);
    }

    public synchronized boolean canUndo() {
        return versions.next(true).isPresent();
    }

    public synchronized boolean canRedo() {
        return versions.next(false).isPresent();
    }

    /** Throws where {@link #open} would. */
    public void undo() {
        undoOrRedo(true);
    }

    public void redo() {
        undoOrRedo(false);
    }

    private void undoOrRedo(boolean back) {
        synchronized (autosave) {
            synchronized (this) {
                UndoStack.Version version = versions.next(back).orElse(null);
                if (version == null) {
                    return;
                }
                CaseTable.StoredCase storedCase = version.storedCase();
                if (!version.caseId().equals(caseId())) {
                    requireSaved();
                    autosave.moveTo(storedCase);
                }
                versions.step(back, version());
                adopt(version.opened(), storedCase, false);
            }
        }
        listener.run();
    }

    private UndoStack.Version version() {
        return UndoStack.Version.of(caseId(), draft());
    }

    /** The last check's findings are kept until the next check, or they would flicker with every edit. */
    private synchronized void adopt(String opened, CaseTable.StoredCase storedCase, boolean continuesGesture) {
        boolean sameCase = opened.equals(draft().opened());
        findings = sameCase ? findings : Draft.Findings.NONE;
        lastGesture = null;
        lastEditNanos = System.nanoTime();
        open = new Open(
                storedCase.id(),
                Draft.read(
                        opened,
                        storedCase.document(),
                        sameCase ? draft().drawn() : Draft.PLACEHOLDER,
                        findings,
                        limits.cells()),
                open.changeNumber() + (continuesGesture ? 0 : 1));
        autosave.saveSoon();
        endCheck();
        debouncedCheck.wake(CHECK_DEBOUNCE_NANOS);
    }

    private void debouncedCheck() {
        long untilQuiet = lastEditNanos + CHECK_DEBOUNCE_NANOS - System.nanoTime();
        if (untilQuiet > 0) {
            debouncedCheck.wake(untilQuiet);
            return;
        }
        Draft checked;
        CompletableFuture<Draft.Findings> started;
        synchronized (this) {
            checked = draft();
            Case parsed = checked.parsed();
            endCheck();
            started = parsed == null
                    ? CompletableFuture.completedFuture(Draft.Findings.NONE)
                    : checks.submit(user, parsed, true);
            check = started;
        }
        var _ = started.thenAccept(found -> applyFindings(checked, found));
    }

    /** Cancels the check when no tab is open, and restarts it when one is. Called from one thread only. */
    public void maintain(Subscribers subscribers) {
        boolean isAbandoned = subscribers.hasBeenEmptyFor(CHECK_CANCEL_DELAY)
                && System.nanoTime() - lastEditNanos > CHECK_CANCEL_DELAY.toNanos();
        if (isAbandoned) {
            needsRecheck |= check.cancel(false);
        } else if (needsRecheck) {
            needsRecheck = false;
            debouncedCheck.wake(0);
        }
    }

    /** For a session that is unloaded. */
    void endCheck() {
        check.cancel(false);
    }

    private void applyFindings(Draft checked, Draft.Findings found) {
        synchronized (this) {
            if (!draft().equals(checked) || found.equals(findings)) {
                return;
            }
            findings = found;
            open = new Open(
                    caseId(),
                    Draft.read(checked.opened(), checked.document(), checked.drawn(), found, limits.cells()),
                    open.changeNumber());
        }
        listener.run();
    }
}
