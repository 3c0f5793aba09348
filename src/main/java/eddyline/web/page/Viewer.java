package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteAlias;
import eddyline.lab.Lab;
import eddyline.lab.account.Visitor;
import eddyline.lab.session.SolverSession;
import eddyline.lab.share.SharedView;
import eddyline.model.Problem;
import eddyline.web.form.Form;
import eddyline.web.form.TabContext;
import eddyline.web.page.PhoneTabs.Sheet;
import eddyline.web.results.ChartPanel;
import eddyline.web.results.Downloads;
import eddyline.web.results.Messages;
import eddyline.web.results.PictureView;
import eddyline.web.results.StatusBar;
import eddyline.web.setup.SelectionPanel;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.Widgets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A case and its result to look at but not change: a shared link, or one of the visitor's own runs. */
@Route("c/:share")
@RouteAlias("r/:run")
final class Viewer extends LivePage implements BeforeEnterObserver {
    private final Lab lab;

    Viewer(Lab lab, OpenTabs tabs) {
        super(tabs);
        this.lab = lab;
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        Optional<String> share = event.getRouteParameters().get("share");
        String id = share.or(() -> event.getRouteParameters().get("run")).orElse("");
        Optional<Visitor> visitor = member();
        Optional<SharedView> sharedView = visitor.flatMap(known ->
                share.isPresent() ? lab.sharing().open(id) : lab.sharing().openRun(known.id(), id));
        if (sharedView.isEmpty()) {
            replaceWithNotice(
                    share.isPresent() ? "This link does not work" : "There is no such run",
                    share.isPresent()
                            ? "Its owner has revoked it, or cookies are blocked."
                            : "It was deleted, or is not yours. To show a run to others, use Share.");
            return;
        }
        removeAll();
        setClassName("workbench viewer");
        Page page = new Page(
                lab.session(visitor.orElseThrow().id()), sharedView.get(), share.isPresent() ? "share" : "run", id);
        follow(visitor.orElseThrow(), sharedView.get(), page::refresh);
    }

    private final class Page {
        private final SharedView sharedView;
        private final TabContext tab;
        private final String kind;
        private final H1 title = new H1();
        private final Span badge = styled(new Span(), "badge");
        private final Downloads downloads;
        private final PictureView picture;
        private final Messages messages;
        private final ChartPanel charts;
        private final Form readings;
        private final Form notes;
        private final StatusBar status = new StatusBar(false);
        private SolverSession.State state;
        private List<Object> described = List.of();

        Page(SolverSession own, SharedView sharedView, String source, String id) {
            this.sharedView = sharedView;
            kind = source.equals("run") ? "Your run" : "Shared copy";
            tab = new TabContext(own, sharedView, this::refresh);
            state = tab.syncWithSession();
            picture = new PictureView(source + "=" + id, sharedView.look());
            messages = Messages.toRead(tab);
            charts = new ChartPanel(tab);
            downloads = new Downloads(own.taskQueue(), _ -> List.of());
            picture.onReplay(charts::replay);
            readings = new Form(tab, form -> SelectionPanel.describeReadings(form, state));
            notes = new Form(tab, Viewer::describe);
            Button run = styled(Widgets.button("Run it", "play", () -> openCopy(true)), "primary");
            Button copy = Widgets.button("Make my own copy", "duplicate", () -> openCopy(false));
            Anchor home = styled(Widgets.pageLink("./", ""), "home");
            home.add(Widgets.brand());
            home.setAriaLabel("Eddyline's workbench");
            Div titles = styled(new Div(badge, title, Widgets.offlineSign("Offline")), "titles");
            add(
                    new Header(Widgets.menuButton(), home, titles, run, copy, downloads.view(), Widgets.themeSwitch()),
                    picture);
            add(
                    styled(new Div(messages.view(), charts.view()), "lower"),
                    Widgets.aside("Measures and notes", readings.view(), notes.view()),
                    status.view(),
                    new PhoneTabs(Sheet.OVERVIEW, Sheet.CHARTS, Sheet.SOLVER));
        }

        /** The copy opens in the visitor's own workbench, where their earlier case stays under My cases. */
        private void openCopy(boolean runs) {
            SolverSession own = lab.session(tab.session().user());
            if (tab.change(() -> own.editor().openCopy(tab.document()))) {
                if (runs) {
                    own.play();
                }
                picture.leaveForWorkbench(own.editor().draft().opened());
            }
        }

        void refresh() {
            if (sharedView.isWithdrawn()) {
                replaceWithNotice(
                        "This link has been revoked",
                        "Its owner has withdrawn it. Copies that you made are still yours.");
                return;
            }
            state = tab.syncWithSession();
            List<Problem> problems = Messages.problemsOf(state);
            if (!described.equals(List.of(state.draft(), problems))) {
                described = List.of(state.draft(), problems);
                title.setText(DisplayText.title(tab.drawn().title()));
                picture.show(tab, problems);
                messages.show(problems);
                notes.render();
            }
            badge.setText(!sharedView.isLive() ? kind : sharedView.isOffAir() ? "Off air" : "Live");
            badge.setClassName("live", sharedView.isLive() && !sharedView.isOffAir());
            picture.dim(state.isStale());
            downloads.show(state);
            readings.render();
            charts.show(state);
            status.show(state);
        }
    }

    private static void describe(Form form) {
        if (!form.drawn().parameters().isEmpty()) {
            form.heading("Parameters");
            form.note(form.drawn().parameters().stream()
                    .map(parameter -> parameter.name() + " = " + NumberText.shown(parameter.value()))
                    .collect(Collectors.joining(" · ")));
        }
        if (!form.drawn().notes().isBlank()) {
            form.heading("Notes");
            form.markdown(form.drawn().notes());
        }
    }
}
