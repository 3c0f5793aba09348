package eddyline.web;

import com.vaadin.flow.component.notification.Notification;
import eddyline.lab.Draft;
import eddyline.lab.SolverSession;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the parts of one tab share: the session, the selection, and the ways to edit. */
final class Desk {
    private static final int NOTICE_MILLISECONDS = 6000;

    private final SolverSession session;
    private final Runnable refresh;
    private Draft draft;
    private Selection selection = Selection.NOTHING;
    private int answers;

    Desk(SolverSession session, Runnable refresh) {
        this.session = session;
        this.refresh = refresh;
        draft = session.editor().draft();
    }

    SolverSession session() {
        return session;
    }

    /** Takes up the session's present draft, which then holds still while the page is drawn from it. */
    SolverSession.State catchUp() {
        SolverSession.State state = session.state();
        boolean isAnotherCase = !state.draft().opened().equals(draft.opened());
        draft = state.draft();
        if (isAnotherCase || !selectionExists()) {
            selection = Selection.NOTHING;
        }
        return state;
    }

    private boolean selectionExists() {
        return switch (selection) {
            case Selection.Entry entry -> document().has(entry.id());
            case Selection.OfEdge edge -> Stretch.sidesOf(drawn()).contains(edge.side());
            case Selection.OfCurve curve -> MeshNames.curvesOf(draft).containsKey(curve.name());
            case Selection.Nothing _ -> true;
        };
    }

    Draft draft() {
        return draft;
    }

    CaseDocument document() {
        return draft.document();
    }

    Case drawn() {
        return draft.drawn();
    }

    Selection selection() {
        return selection;
    }

    /** Counts edits, made or refused, so that the page can put back what a refused one changed on screen. */
    int answers() {
        return answers;
    }

    void select(Selection chosen) {
        selection = chosen;
        refresh.run();
    }

    /** Makes an edit even if the case then has errors, which the user may be about to mend. */
    boolean edit(Edit edit) {
        return edit(null, edit);
    }

    boolean edit(@Nullable String gesture, Edit edit) {
        answers++;
        try {
            session.editor().edit(gesture, edit);
            return true;
        } catch (CaseException refusal) {
            tell(refusal.problems().getFirst().message());
            return false;
        } finally {
            refresh.run();
        }
    }

    /** Makes an edit unless it brings a new error, for those whose result could not be shown, and so not be mended. */
    boolean attempt(Edit edit) {
        return edit(before -> {
            CaseDocument after = edit.apply(before);
            Optional<Problem> error = newErrors(before, after).stream().findFirst();
            if (error.isPresent()) {
                throw new CaseException(error.get());
            }
            return after;
        });
    }

    /** Makes an edit, then removes the boundaries and measures that it has left meaningless, and says so. */
    void restructure(Edit edit) {
        List<String> removed = new ArrayList<>();
        edit(before -> Orphans.removed(before, edit.apply(before), removed::add));
        if (!removed.isEmpty()) {
            tell("This also removed " + String.join(", ", removed) + ". Undo brings everything back.");
        }
    }

    static List<Problem> newErrors(CaseDocument before, CaseDocument after) {
        return after.problems().stream()
                .filter(problem -> problem.isError() && !before.problems().contains(problem))
                .toList();
    }

    void undo() {
        session.editor().undo();
        refresh.run();
    }

    void redo() {
        session.editor().redo();
        refresh.run();
    }

    void open(CaseDocument document) {
        session.editor().open(document);
        refresh.run();
    }

    static void tell(String text) {
        Notification.show(text, NOTICE_MILLISECONDS, Notification.Position.BOTTOM_CENTER);
    }
}
