package eddyline.web.form;

import com.vaadin.flow.component.notification.Notification;
import eddyline.formula.Formula;
import eddyline.formula.FormulaException;
import eddyline.lab.record.Draft;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.WatchedCase;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.web.editing.BoundarySegment;
import eddyline.web.editing.DanglingEntries;
import eddyline.web.editing.Edit;
import eddyline.web.editing.MeshNames;
import eddyline.web.editing.OptionMemory;
import eddyline.web.editing.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What the parts of one tab share: the session, the selection, and the ways to edit. */
public final class TabContext {
    private static final int NOTICE_MILLISECONDS = 6000;

    private final SolverSession session;
    private final WatchedCase watched;
    private final Runnable refresh;
    private final OptionMemory optionMemory = new OptionMemory();
    private final String tab = UUID.randomUUID().toString();
    private final OtherTabNotice otherTab = new OtherTabNotice();
    private Draft draft;
    private Selection selection = Selection.NOTHING;
    private int editCount;

    public TabContext(SolverSession session, Runnable refresh) {
        this(session, session, refresh);
    }

    /** For a tab that may show something other than the visitor's own case, and then refuses every edit. */
    public TabContext(SolverSession session, WatchedCase watched, Runnable refresh) {
        this.session = session;
        this.watched = watched;
        this.refresh = refresh;
        draft = watched.state().draft();
    }

    /** Always the visitor's own. */
    public SolverSession session() {
        return session;
    }

    /** Of what the tab shows. */
    public SolverSession.State state() {
        return watched.state();
    }

    public boolean canEdit() {
        return watched.equals(session);
    }

    /** Reads the session's current draft, which then stays fixed while the page is rendered from it. */
    public SolverSession.State syncWithSession() {
        SolverSession.State state = state();
        boolean isAnotherCase = !state.draft().opened().equals(draft.opened());
        if (isAnotherCase && canEdit() && hasAnotherTabActed()) {
            otherTab.show(drawn(), state.draft().drawn());
        }
        draft = state.draft();
        if (isAnotherCase) {
            optionMemory.clear();
        }
        if (isAnotherCase || !selectionExists()) {
            selection = Selection.NOTHING;
        }
        return state;
    }

    private boolean hasAnotherTabActed() {
        String acting = session.actingTab();
        return !acting.isEmpty() && !acting.equals(tab);
    }

    private boolean selectionExists() {
        return switch (selection) {
            case Selection.Entry entry -> document().has(entry.id());
            case Selection.OfEdge edge -> BoundarySegment.sidesOf(drawn()).contains(edge.side());
            case Selection.OfCurve curve -> MeshNames.curvesOf(draft).contains(curve.name());
            case Selection.Nothing _ -> true;
        };
    }

    public Draft draft() {
        return draft;
    }

    public CaseDocument document() {
        return draft.document();
    }

    public Case drawn() {
        return draft.drawn();
    }

    public Selection selection() {
        return selection;
    }

    /** Counts edits, made or refused, so that the page can put back what a refused one changed on screen. */
    public int editCount() {
        return editCount;
    }

    public void select(Selection chosen) {
        selection = chosen;
        refresh.run();
    }

    /** Makes an edit even if the case then has errors, which the user may be about to mend. */
    public boolean edit(Edit edit) {
        return edit(null, edit);
    }

    public boolean edit(@Nullable String gesture, Edit edit) {
        editCount++;
        return change(() -> session.editor().edit(gesture, document -> {
            if (!canEdit()) {
                throw new CaseException(Problem.error(
                        ProblemCode.READ_ONLY, "", "This case is only on show.", "Make your own copy to change it."));
            }
            // An edit is meant for the case that this tab shows, and another tab may have just opened a different one.
            if (!session.editor().draft().opened().equals(draft.opened())) {
                throw new CaseException(Problem.error(
                        ProblemCode.EDIT_CONFLICT,
                        "",
                        "Another tab has opened a different case, so nothing was changed.",
                        "Yours is under My cases."));
            }
            return edit.apply(document);
        }));
    }

    /** Does something that may be refused, and then refreshes the page. */
    public boolean change(Runnable action) {
        session.setActingTab(tab);
        otherTab.close();
        try {
            return runOrNotify(action);
        } finally {
            refresh.run();
        }
    }

    /** Whether the action went through; if not, the user has been told why. */
    public static boolean runOrNotify(Runnable action) {
        try {
            action.run();
            return true;
        } catch (CaseException refusal) {
            notifyUser(refusal.problems().getFirst().message());
            return false;
        }
    }

    /** Makes an edit unless it causes a new error. For edits whose invalid result could not be drawn or corrected. */
    public boolean editIfValid(Edit edit) {
        return edit(before -> {
            CaseDocument after = edit.apply(before);
            Optional<Problem> error =
                    DanglingEntries.newErrors(before, after).stream().findFirst();
            if (error.isPresent()) {
                throw new CaseException(error.get());
            }
            return after;
        });
    }

    /** Makes an edit, then removes the boundaries and measures that it has left meaningless, and says so. */
    public void editAndRemoveDangling(Edit edit) {
        List<String> removed = new ArrayList<>();
        edit(before -> DanglingEntries.removed(before, edit.apply(before), removed::add));
        if (!removed.isEmpty()) {
            notifyUser("This also removed " + String.join(", ", removed) + ". Undo brings everything back.");
        }
    }

    /** The same for a switch between options of one choice. Switching back restores what the switch changed. */
    public void switchOption(String choice, String from, String to, Edit edit) {
        List<String> removed = new ArrayList<>();
        edit(before -> optionMemory.switchOption(choice, from, to, before, edit, removed::add));
        if (!removed.isEmpty()) {
            notifyUser("This also removed " + String.join(", ", removed) + ". Switching back, or Undo, restores them.");
        }
    }

    /** A number, or a formula of the case's parameters. Throws a {@link CaseException} if it is neither. */
    public double numberIn(String typed) {
        try {
            double value = Formula.parse(Decimals.withPoint(typed), document().parameters(), Set.of())
                    .constantValue();
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (FormulaException unreadable) {
            throw new CaseException(
                    Problem.error(ProblemCode.INVALID_FORMULA, "", unreadable.reason(), unreadable.remedy()));
        }
        throw new CaseException(
                Problem.error(ProblemCode.INVALID_VALUE, "", "This is not a finite number.", "Type another."));
    }

    public void undo() {
        change(session.editor()::undo);
    }

    public void redo() {
        change(session.editor()::redo);
    }

    public boolean open(CaseDocument document) {
        return change(() -> session.editor().open(document));
    }

    public static void notifyUser(String text) {
        Notification.show(text, NOTICE_MILLISECONDS, Notification.Position.BOTTOM_CENTER);
    }
}
