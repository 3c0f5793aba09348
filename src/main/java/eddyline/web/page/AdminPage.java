package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableRow;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.shared.Registration;
import eddyline.lab.Lab;
import eddyline.lab.Overview;
import eddyline.lab.account.Visitor;
import eddyline.model.Keywords;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.TablePane;
import eddyline.web.widget.Widgets;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operator's page: load, runs, workers and users. */
@Route("admin")
@PageTitle("Administration · Eddyline")
@JsModule("context://assets/eddyline.js")
final class AdminPage extends Div {
    private static final Duration REFRESH = Duration.ofSeconds(2);
    private static final List<String> RUN_HEADINGS =
            List.of("User", "Case", "State", "Cells", "Steps", "Processor time", "Action");

    /** A run or a study, with the texts that follow its owner's name. */
    private record Line(String id, String owner, List<String> texts, Runnable stop) {}

    private final Overview overview;
    private final Div figures = styled(new Div(), "figures");
    private final NativeTable runs = Widgets.styled(new NativeTable(), "runs-under-way");
    private final Paragraph noRuns = Widgets.note("No run is under way.");
    private final TablePane workers = new TablePane("There are none: this server does all the solving.");
    private final UserList users;

    /** Rows stay while their runs do, so that a button is never replaced under the pointer. */
    private final Map<String, NativeTableRow> rows = new HashMap<>();

    AdminPage(Lab lab) {
        overview = lab.overview();
        users = new UserList(lab, AdminPage::isAdmin);
        addClassName("admin");
        Header header = new Header(Widgets.brand(), new H1("Administration"), Widgets.pageLink("./", "Workbench"));
        add(header);
        if (!isAdmin()) {
            add(new Main(Widgets.pageLink("admin", "Give the admin key")));
            return;
        }
        if (overview.canBackUp()) {
            header.add(Widgets.pageLink("admin/backup", "Download a backup"));
        }
        NativeTableRow headings = runs.getHead().addRow();
        RUN_HEADINGS.forEach(heading -> headings.addHeaderCell().setText(heading));
        add(new Main(
                figures,
                new H2("Runs under way"),
                noRuns,
                runs,
                new H2("Workers"),
                workers.view(),
                new H2("Users, the latest first"),
                users.view()));
        refresh();
    }

    /** Asked with every request, as the operator may have changed the key. */
    private static boolean isAdmin() {
        return LivePage.member().filter(Visitor::isAdmin).isPresent();
    }

    @Override
    protected void onAttach(AttachEvent event) {
        event.getUI().setPollInterval((int) REFRESH.toMillis());
        Registration polling = event.getUI().addPollListener(_ -> {
            // PushFallback has just ended the polling if there is a push connection, but nothing is pushed to this
            // page.
            event.getUI().setPollInterval((int) REFRESH.toMillis());
            refresh();
        });
        addDetachListener(_ -> polling.remove());
    }

    private void refresh() {
        if (!isAdmin()) {
            return;
        }
        showLoad(overview.load());
        showRuns();
        workers.show(
                List.of("Worker", "Runs", "Room for"),
                overview.workers().stream()
                        .map(worker -> List.of(
                                worker.name(), NumberText.count(worker.busy()), NumberText.count(worker.slots())))
                        .toList(),
                "");
        users.refresh();
    }

    private void showLoad(Overview.Load load) {
        double share = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getProcessCpuLoad();
        figures.removeAll();
        addFigure(
                Math.round(100 * Math.max(0, share)) + "%",
                "of " + NumberText.count(Runtime.getRuntime().availableProcessors(), "core"));
        addFigure(NumberText.count(load.solving()), "solving, " + load.queued() + " in the queue");
        addFigure(
                DisplayText.megabytes(load.memoryBytes()), "reserved, of " + DisplayText.megabytes(load.memoryLimit()));
        addFigure(NumberText.count(load.sessions()), "sessions, of " + NumberText.count(load.users(), "user"));
        addFigure(DisplayText.megabytes(load.storedBytes()), "stored");
    }

    private void addFigure(String value, String meaning) {
        figures.add(new Div(styled(new Span(value), "value"), styled(new Span(meaning), "note")));
    }

    private void showRuns() {
        List<Line> lines = Stream.concat(
                        overview.runs().stream().map(this::lineOf),
                        overview.studies().stream().map(this::lineOf))
                .toList();
        Set<String> gone = new HashSet<>(rows.keySet());
        for (Line line : lines) {
            gone.remove(line.id());
            List<NativeTableCell> cells =
                    rows.computeIfAbsent(line.id(), _ -> newRow(line.stop())).getDataCells();
            cells.getFirst().setText(UserList.nameOf(line.owner(), overview.nameOf(line.owner())));
            IntStream.range(0, line.texts().size())
                    .forEach(
                            column -> cells.get(column + 1).setText(line.texts().get(column)));
        }
        gone.forEach(id -> Optional.ofNullable(rows.remove(id)).ifPresent(Component::removeFromParent));
        runs.setVisible(!lines.isEmpty());
        noRuns.setVisible(lines.isEmpty());
    }

    private Line lineOf(Overview.RunLine run) {
        String state = run.queuePlace() > 0
                ? "number " + run.queuePlace() + " in the queue"
                : run.isOnWorker() ? "on a worker" : Keywords.key(run.phase());
        List<String> texts = List.of(
                DisplayText.title(run.title()),
                state,
                NumberText.count(run.cells()),
                NumberText.count(run.steps()),
                timeOf(run.cpuSeconds()));
        return new Line(run.id(), run.owner(), texts, () -> overview.stop(run.id()));
    }

    private Line lineOf(Overview.StudyLine study) {
        List<String> texts = List.of(
                DisplayText.title(study.title()), "study · " + study.doing(), "", "", timeOf(study.cpuSeconds()));
        return new Line(study.owner(), study.owner(), texts, () -> overview.stopStudies(study.owner()));
    }

    private static String timeOf(double seconds) {
        return NumberText.count(Math.round(seconds)) + " s";
    }

    private NativeTableRow newRow(Runnable stop) {
        NativeTableRow row = runs.getBody().addRow();
        RUN_HEADINGS.forEach(_ -> row.addDataCell());
        row.getDataCells().getLast().add(new Button("Stop", _ -> {
            if (isAdmin()) {
                stop.run();
                refresh();
            }
        }));
        return row;
    }
}
