package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Span;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.web.form.TabContext;
import eddyline.web.results.Downloads;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.Widgets;

/** The title, and the controls for the case and its run. */
final class TopBar {
    private final SolverSession session;
    private final Header bar = new Header();
    private final H1 title = new H1();
    private final Span saving = new Span();
    private final Button undo;
    private final Button redo;
    private final Button run;
    private final Button step;
    private final Button stop;

    private final Downloads downloads;
    private boolean showsPause;

    TopBar(TabContext tab, LabButtons lab, Component[] studies) {
        session = tab.session();
        undo = styled(Widgets.repeatable(Widgets.iconButton("Undo", "undo", tab::undo)), "undo");
        redo = Widgets.repeatable(Widgets.iconButton("Redo", "redo", tab::redo));
        run = styled(
                Widgets.button("Run", "play", () -> command(showsPause ? session::pause : session::play)),
                "primary",
                "run");
        step = Widgets.repeatable(Widgets.collapsible(Widgets.button("Step", "step", () -> command(session::step))));
        stop = Widgets.collapsible(Widgets.button("Stop", "stop", () -> command(session::stop)));
        Button blank =
                styled(Widgets.collapsible(Widgets.button("New", "add", () -> GalleryDialog.showBlanks(tab))), "quiet");
        Button gallery = styled(Widgets.button("Gallery", "gallery", () -> GalleryDialog.showAll(tab)), "quiet");
        downloads = new Downloads(session.taskQueue(), session.studies()::bandsFor);
        OwnerLabel owner = lab.owner();
        Div remarks =
                styled(new Div(owner.view(), saving, Widgets.offlineSign("Offline: not saving")), "title-remarks");
        Div titles = styled(new Div(title, remarks), "titles");
        bar.add(Widgets.menuButton(), Widgets.brand(), blank, gallery, lab.myCases(), titles);
        bar.add(undo, redo, divider(), run, step, stop, divider());
        bar.add(studies);
        bar.add(divider(), lab.share(), downloads.view(), lab.account(owner));
    }

    Component view() {
        return bar;
    }

    void show(SolverSession.State state) {
        Draft draft = state.draft();
        title.setText(DisplayText.title(draft.document().title()));
        title.setTitle(title.getText());
        boolean hasFailed = !session.editor().savingFailures().isEmpty();
        saving.setText(session.editor().isSaved() ? "Saved" : hasFailed ? "Not saved" : "Saving…");
        saving.setClassName(hasFailed ? "saving failed" : "saving");
        undo.setEnabled(session.editor().canUndo());
        redo.setEnabled(session.editor().canRedo());
        boolean isRunning = state.phase() == Phase.RUNNING;
        if (isRunning != showsPause) {
            showsPause = isRunning;
            run.setText(isRunning ? "Pause" : "Run");
            run.setPrefixComponent(Widgets.icon(isRunning ? "pause" : "play"));
        }
        run.setEnabled(isRunning || draft.parsed() != null);
        step.setEnabled(draft.parsed() != null);
        stop.setEnabled(state.phase().isUnderWay());
        downloads.show(state);
    }

    /** The buttons answer at once, without waiting for the next push. */
    private void command(Runnable action) {
        action.run();
        session.studies().hide();
        show(session.state());
    }

    private static Component divider() {
        return styled(new Span(), "divider");
    }
}
