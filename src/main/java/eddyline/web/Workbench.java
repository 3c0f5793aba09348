package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.UIDetachedException;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinServletRequest;
import eddyline.lab.Draft;
import eddyline.lab.Follower;
import eddyline.lab.Lab;
import eddyline.lab.SolverSession;
import eddyline.model.Problem;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** The one page. It holds nothing that matters: every part is drawn from the visitor's session, so a reload rejoins. */
@Route("")
@JsModule("context://assets/eddyline.js")
final class Workbench extends Div {
    /** Numbers and charts follow a run at this pace; the picture has its own socket. */
    private static final Duration REST = Duration.ofMillis(250);

    private @Nullable Follower follower;
    private @Nullable Page page;

    Workbench(Lab lab) {
        VisitorCookie.visitorOf(VaadinServletRequest.getCurrent())
                .ifPresentOrElse(
                        visitor -> page = new Page(lab.session(visitor), this),
                        () -> add(new Paragraph("Eddyline keeps your case with a cookie. Allow it, then reload.")));
    }

    @Override
    protected void onAttach(AttachEvent event) {
        Page shown = page;
        if (shown != null) {
            UI ui = event.getUI();
            shown.refresh();
            follower = shown.desk.session().follow(REST, () -> push(ui, shown));
        }
    }

    @Override
    protected void onDetach(DetachEvent event) {
        if (follower != null) {
            follower.close();
        }
    }

    /** Waiting for each update keeps them from queueing behind a busy page. */
    private static void push(UI ui, Page page) {
        try {
            ui.access(page::refresh).get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | CancellationException | UIDetachedException ignored) {
            // Vaadin has logged a failure, and a page that has gone closes its follower.
        }
    }

    private static final class Page {
        /** What the forms depend on, so that a run's progress does not describe them all again. */
        private record Inputs(Draft draft, Selection selection, int answers, List<Problem> problems) {}

        private final Desk desk;
        private final TopBar topBar;
        private final SetupPanel setup;
        private final Stage stage;
        private final Messages messages;
        private final Dock dock;
        private final StudyPanel studies;
        private final StatusBar status = new StatusBar();
        private final List<Form> forms;
        private final Form readings;
        private SolverSession.State state;
        private @Nullable Inputs described;

        Page(SolverSession session, Div root) {
            desk = new Desk(session, this::refresh);
            state = desk.catchUp();
            studies = new StudyPanel(desk);
            topBar = new TopBar(desk, studies.buttons(), on -> root.setClassName("presenting", on));
            stage = new Stage(new Gestures(desk));
            setup = new SetupPanel(desk, stage::focusOnMesh);
            messages = new Messages(desk, setup::showLine);
            dock = new Dock(desk);
            stage.onReplay(dock::replay);
            Form selected = new Form(desk, Inspector::describeSelection);
            Form sliders = new Form(desk, Inspector::describeSliders);
            Form notes = new Form(desk, Inspector::describeNotes);
            readings = new Form(desk, form -> Inspector.describeReadings(form, state));
            forms = List.of(selected, sliders, notes);
            Aside aside =
                    new Aside(styled(selected.view(), "inspector"), sliders.view(), readings.view(), notes.view());
            aside.getElement()
                    .setAttribute("aria-label", "Selection, sliders and measures")
                    .setAttribute("tabindex", "0");
            root.addClassName("workbench");
            Div lower = styled(new Div(messages.view(), dock.view()), "lower");
            root.add(topBar.view(), setup.view(), stage, lower, aside, studies.view(), status.view(), new Links(desk));
            root.add(new FileDrop(desk, dock::revealProfile));
        }

        void refresh() {
            state = desk.catchUp();
            List<Problem> problems = Messages.problemsOf(state);
            Inputs inputs = new Inputs(state.draft(), desk.selection(), desk.answers(), problems);
            if (!inputs.equals(described)) {
                described = inputs;
                stage.show(desk, problems);
                setup.show(problems);
                messages.show(problems);
                forms.forEach(Form::render);
            }
            stage.dim(state.isStale());
            topBar.show(state);
            readings.render();
            dock.show(state);
            studies.show();
            status.show(state);
        }
    }
}
