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

/** Holds a user's open case: applies edits, undoes them, saves them, and when they pause, checks them. */
public final class CaseEditor {
    /** What a case without a title is called. */
    public static final String UNTITLED = "Untitled";

    private static final long QUIET_NANOS = Duration.ofMillis(200).toNanos();
    private static final Duration ONE_GESTURE = Duration.ofSeconds(2);

    /** Long enough for a page to be reloaded. */
    private static final Duration CHECK_ABSENCE = Duration.ofSeconds(3);

    /** The changes are counted as undo counts them, so all the edits of one gesture have the same number. */
    record Open(String caseId, Draft draft, long change) {}

    private final String user;
    private final Store store;
    private final RunLimits quota;
    private final CaseChecks checks;
    private final Scheduler.Job review;

    /** Its lock comes before this object's, and is held while one case takes the place of another. */
    private final Autosave autosave;

    private final UndoStack versions = new UndoStack();
    private volatile Runnable listener = () -> {};
    private volatile Open open;
    private volatile long lastEditNanos = System.nanoTime() - QUIET_NANOS;
    private Draft.Findings findings = Draft.Findings.NONE;
    private @Nullable String lastGesture;
    private volatile CompletableFuture<Draft.Findings> check = CompletableFuture.completedFuture(Draft.Findings.NONE);
    private boolean isCheckOwed;

    public CaseEditor(
            String user, CaseTable.Filed stored, Store store, RunServices services, ScheduledExecutorService chores) {
        this.user = user;
        this.store = store;
        quota = services.quota();
        checks = services.checks();
        open = new Open(
                stored.id(), Draft.read(stored.id(), stored.document(), Draft.PLACEHOLDER, findings, quota.cells()), 0);
        review = services.scheduler().job(user, _ -> review());
        autosave = new Autosave(user, store, chores, stored, this::filed, () -> listener.run());
    }

    void listen(Runnable onChange) {
        listener = onChange;
        review.wake(0);
    }

    public Draft draft() {
        return open.draft();
    }

    /** The id under which the open case is stored. */
    public String caseId() {
        return open.caseId();
    }

    /** The id and the draft of one moment, as another tab may open a different case at any time. */
    Open present() {
        return open;
    }

    public CaseTable.Filed filed() {
        Open present = open;
        return new CaseTable.Filed(present.caseId(), present.draft().document());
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
                    && System.nanoTime() - lastEditNanos <= ONE_GESTURE.toNanos();
            if (!continuesGesture) {
                versions.remember(version());
            }
            adopt(draft().opened(), new CaseTable.Filed(caseId(), edited), continuesGesture);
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
        store.cases().markWanted(user, caseId());
    }

    /** The same for an example, which stays on the shelf only if it is edited, run, studied or shared. */
    public void browse(CaseDocument document) {
        open(() -> new CaseTable.Filed(Keys.id(), document), true);
    }

    /** As {@link #open}, but the title says that it is a copy if the user could not otherwise tell it from a case of theirs. */
    public void openCopy(CaseDocument document) {
        requireSaved();
        open(store.cases().hasNamesakeOf(user, document) ? withRemark(document, "copy") : document);
    }

    /** The case is looked up once the present one is saved, since it may be that very one. */
    void open(Supplier<CaseTable.Filed> next, boolean keepsPresent) {
        synchronized (autosave) {
            synchronized (this) {
                if (keepsPresent) {
                    requireSaved();
                }
                CaseTable.Filed filed = next.get();
                autosave.moveTo(filed);
                versions.remember(version());
                adopt(Keys.id(), filed, false);
            }
        }
        listener.run();
    }

    /** Stores a document as a new case, with a remark after its title if it can have one. Returns the title. */
    public String fileCopy(CaseDocument document, String remark) {
        CaseDocument copy = withRemark(document, remark);
        store.cases().save(user, new CaseTable.Filed(Keys.id(), copy), true);
        return copy.textAt("title").orElse(UNTITLED);
    }

    private static CaseDocument withRemark(CaseDocument document, String remark) {
        try {
            return document.setText("title", document.textAt("title").orElse(UNTITLED) + " (" + remark + ")");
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
        travel(true);
    }

    public void redo() {
        travel(false);
    }

    private void travel(boolean back) {
        synchronized (autosave) {
            synchronized (this) {
                UndoStack.Version version = versions.next(back).orElse(null);
                if (version == null) {
                    return;
                }
                CaseTable.Filed filed = version.filed();
                if (!version.caseId().equals(caseId())) {
                    requireSaved();
                    autosave.moveTo(filed);
                }
                versions.step(back, version());
                adopt(version.opened(), filed, false);
            }
        }
        listener.run();
    }

    private UndoStack.Version version() {
        return UndoStack.Version.of(caseId(), draft());
    }

    /** The last check's findings stand until the next, or they would blink with every edit. */
    private synchronized void adopt(String opened, CaseTable.Filed filed, boolean continuesGesture) {
        boolean sameCase = opened.equals(draft().opened());
        findings = sameCase ? findings : Draft.Findings.NONE;
        lastGesture = null;
        lastEditNanos = System.nanoTime();
        open = new Open(
                filed.id(),
                Draft.read(
                        opened,
                        filed.document(),
                        sameCase ? draft().drawn() : Draft.PLACEHOLDER,
                        findings,
                        quota.cells()),
                open.change() + (continuesGesture ? 0 : 1));
        autosave.saveSoon();
        endCheck();
        review.wake(QUIET_NANOS);
    }

    private void review() {
        long untilQuiet = lastEditNanos + QUIET_NANOS - System.nanoTime();
        if (untilQuiet > 0) {
            review.wake(untilQuiet);
            return;
        }
        Draft reviewed;
        CompletableFuture<Draft.Findings> started;
        synchronized (this) {
            reviewed = draft();
            Case parsed = reviewed.parsed();
            endCheck();
            started = parsed == null
                    ? CompletableFuture.completedFuture(Draft.Findings.NONE)
                    : checks.submit(user, parsed, true);
            check = started;
        }
        var _ = started.thenAccept(found -> takeUp(reviewed, found));
    }

    /** Ends a check that nobody is there to see, and begins it again once somebody is. One thread calls this. */
    public void tend(Subscribers audience) {
        boolean isAbandoned =
                audience.hasBeenGoneFor(CHECK_ABSENCE) && System.nanoTime() - lastEditNanos > CHECK_ABSENCE.toNanos();
        if (isAbandoned) {
            isCheckOwed |= check.cancel(false);
        } else if (isCheckOwed) {
            isCheckOwed = false;
            review.wake(0);
        }
    }

    /** For a session that is unloaded. */
    void endCheck() {
        check.cancel(false);
    }

    private void takeUp(Draft reviewed, Draft.Findings found) {
        synchronized (this) {
            if (!draft().equals(reviewed) || found.equals(findings)) {
                return;
            }
            findings = found;
            open = new Open(
                    caseId(),
                    Draft.read(reviewed.opened(), reviewed.document(), reviewed.drawn(), found, quota.cells()),
                    open.change());
        }
        listener.run();
    }
}
