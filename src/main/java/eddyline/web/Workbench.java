package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import eddyline.lab.Draft;
import eddyline.lab.Lab;
import eddyline.lab.SolverSession;
import eddyline.model.Problem;
import eddyline.web.Sheets.Sheet;
import eddyline.web.access.Address;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The page on which a visitor draws, sets up and runs their own case. */
@Route("")
final class Workbench extends LivePage {
    Workbench(Lab lab, Address address, Tabs tabs) {
        super(tabs);
        member().ifPresentOrElse(
                        visitor -> {
                            SolverSession session = lab.session(visitor.id());
                            follow(visitor, session, new Page(lab, address, session, this)::refresh);
                        },
                        () -> giveUp(
                                "Cookies are blocked",
                                "Eddyline keeps your cases with a cookie. Allow it, then try again."));
    }

    private static final class Page {
        /** What the forms depend on, so that a run's progress does not describe them all again. */
        private record Inputs(Draft draft, Selection selection, int answers, List<Problem> problems) {}

        private final Desk desk;
        private final TopBar topBar;
        private final ViewControls viewControls;
        private final SetupPanel setup;
        private final Stage stage;
        private final Messages messages;
        private final Dock dock;
        private final StudyPanel studies;
        private final StatusBar status = new StatusBar(true);
        private final Sheets sheets = new Sheets(Sheet.values());
        private final List<Form> forms;
        private final Form readings;
        private SolverSession.State state;
        private @Nullable Inputs described;

        Page(Lab lab, Address address, SolverSession session, Div root) {
            desk = new Desk(session, this::refresh);
            state = desk.catchUp();
            studies = new StudyPanel(desk);
            stage = new Stage(new Gestures(desk));
            topBar = new TopBar(desk, new LabButtons(lab, address, desk, stage), studies.buttons());
            viewControls = new ViewControls(session, root);
            status.add(viewControls.view());
            setup = new SetupPanel(desk, stage::focusOnMesh);
            messages = new Messages(desk, line -> {
                sheets.bringForward(Sheet.SETUP);
                setup.showLine(line);
            });
            dock = new Dock(desk);
            stage.onReplay(dock::replay);
            Form selected = new Form(desk, Inspector::describeSelection);
            Form sliders = new Form(desk, Inspector::describeSliders);
            Form notes = new Form(desk, Inspector::describeNotes);
            readings = new Form(desk, form -> Inspector.describeReadings(form, state));
            forms = List.of(selected, sliders, notes);
            Aside aside = Widgets.aside(
                    "Selection, sliders and measures",
                    styled(selected.view(), "inspector"),
                    sliders.view(),
                    styled(readings.view(), "readings"),
                    notes.view());
            root.addClassName("workbench");
            Div lower = styled(new Div(messages.view(), dock.view()), "lower");
            root.add(topBar.view(), setup.view(), stage, lower, aside, studies.view(), status.view(), sheets);
            root.add(new Links(desk, studies), new FileDrop(desk, dock::revealProfile));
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
                sheets.show(desk);
                forms.forEach(Form::render);
            }
            stage.dim(state.isStale());
            topBar.show(state);
            viewControls.show(state);
            readings.render();
            dock.show(state);
            studies.show();
            status.show(state);
        }
    }
}
