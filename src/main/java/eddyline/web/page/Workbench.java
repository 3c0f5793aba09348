package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import eddyline.lab.Lab;
import eddyline.lab.record.Draft;
import eddyline.lab.session.SolverSession;
import eddyline.model.Problem;
import eddyline.web.access.ServerAddress;
import eddyline.web.editing.Selection;
import eddyline.web.form.Form;
import eddyline.web.form.TabContext;
import eddyline.web.page.PhoneTabs.Sheet;
import eddyline.web.results.ChartPanel;
import eddyline.web.results.Messages;
import eddyline.web.results.PictureView;
import eddyline.web.results.StatusBar;
import eddyline.web.setup.FileDrop;
import eddyline.web.setup.Gestures;
import eddyline.web.setup.SelectionPanel;
import eddyline.web.setup.SetupPanel;
import eddyline.web.studies.CaseLinks;
import eddyline.web.studies.StudyPanel;
import eddyline.web.widget.Widgets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The page on which a visitor draws, sets up and runs their own case. */
@Route("")
final class Workbench extends LivePage {
    Workbench(Lab lab, ServerAddress address, OpenTabs tabs) {
        super(tabs);
        member().ifPresentOrElse(
                        visitor -> {
                            SolverSession session = lab.session(visitor.id());
                            follow(visitor, session, new Page(lab, address, session, this)::refresh);
                        },
                        () -> replaceWithNotice(
                                "Cookies are blocked",
                                "Eddyline keeps your cases with a cookie. Allow it, then try again."));
    }

    private static final class Page {
        /** What the forms depend on, so that a run's progress does not describe them all again. */
        private record Inputs(Draft draft, Selection selection, int editCount, List<Problem> problems) {}

        private final TabContext tab;
        private final TopBar topBar;
        private final ViewControls viewControls;
        private final SetupPanel setup;
        private final PictureView picture;
        private final Messages messages;
        private final ChartPanel charts;
        private final StudyPanel studies;
        private final StatusBar status = new StatusBar(true);
        private final PhoneTabs phoneTabs = new PhoneTabs(Sheet.values());
        private final List<Form> forms;
        private final Form readings;
        private SolverSession.State state;
        private @Nullable Inputs described;

        Page(Lab lab, ServerAddress address, SolverSession session, Div root) {
            tab = new TabContext(session, this::refresh);
            state = tab.syncWithSession();
            studies = new StudyPanel(tab);
            picture = new PictureView(new Gestures(tab));
            topBar = new TopBar(tab, new LabButtons(lab, address, tab, picture), studies.buttons());
            viewControls = new ViewControls(session, root);
            status.add(viewControls.view());
            setup = new SetupPanel(tab, picture::focusOnMesh);
            messages = new Messages(tab, line -> {
                phoneTabs.bringForward(Sheet.SETUP);
                setup.showLine(line);
            });
            charts = new ChartPanel(tab);
            picture.onReplay(charts::replay);
            Form selected = new Form(tab, SelectionPanel::describeSelection);
            Form sliders = new Form(tab, SelectionPanel::describeSliders);
            Form notes = new Form(tab, SelectionPanel::describeNotes);
            readings = new Form(tab, form -> SelectionPanel.describeReadings(form, state));
            forms = List.of(selected, sliders, notes);
            Aside aside = Widgets.aside(
                    "Selection, sliders and measures",
                    styled(selected.view(), "inspector"),
                    sliders.view(),
                    styled(readings.view(), "readings"),
                    notes.view());
            root.addClassName("workbench");
            Div lower = styled(new Div(messages.view(), charts.view()), "lower");
            root.add(topBar.view(), setup.view(), picture, lower, aside, studies.view(), status.view(), phoneTabs);
            root.add(new CaseLinks(tab, studies), new FileDrop(tab, charts::revealProfile));
        }

        void refresh() {
            state = tab.syncWithSession();
            List<Problem> problems = Messages.problemsOf(state);
            Inputs inputs = new Inputs(state.draft(), tab.selection(), tab.editCount(), problems);
            if (!inputs.equals(described)) {
                described = inputs;
                picture.show(tab, problems);
                setup.show(problems);
                messages.show(problems);
                phoneTabs.show(tab);
                forms.forEach(Form::render);
            }
            picture.dim(state.isStale());
            topBar.show(state);
            viewControls.show(state);
            readings.render();
            charts.show(state);
            studies.show();
            status.show(state);
        }
    }
}
