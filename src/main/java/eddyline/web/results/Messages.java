package eddyline.web.results;

import com.vaadin.flow.component.Component;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.model.Fix;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Summary;
import eddyline.web.catalog.Gallery;
import eddyline.web.editing.Coefficients;
import eddyline.web.editing.EdgeLabels;
import eddyline.web.editing.OutdatedSettings;
import eddyline.web.editing.Selection;
import eddyline.web.form.Form;
import eddyline.web.form.TabContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The errors and warnings under the picture, each with its line, cause and remedy. */
public final class Messages {
    private static final Problem NOTHING_MOVES = Problem.warning(
            ProblemCode.NOTHING_DRIVES_FLOW,
            "boundaries",
            "Nothing drives the fluid, so it stays at rest.",
            "Select an edge and make it an inlet, or give a wall a velocity.");

    private final TabContext tab;
    private final IntConsumer showLine;
    private final Form list;
    private final Set<List<String>> dismissed = new HashSet<>();
    private String opened = "";
    private List<Problem> current = List.of();

    public Messages(TabContext tab, IntConsumer showLine) {
        this.tab = tab;
        this.showLine = showLine;
        list = new Form(tab, this::describe);
        list.view().setClassName("messages");
        list.view().getElement().setAttribute("role", "log").setAttribute("aria-label", "Problems");
    }

    /** For a page without the case's text, where there is nothing to do about them. */
    public static Messages toRead(TabContext tab) {
        return new Messages(tab, _ -> {});
    }

    /** Those of the case, and those of the run while it is a run of this case; errors first. */
    public static List<Problem> problemsOf(SolverSession.State state) {
        List<Problem> problems = new ArrayList<>(state.failures());
        RunResult result = state.result();
        if (result != null && !state.isStale()) {
            Summary summary = result.summary();
            Optional.ofNullable(summary.failure()).ifPresent(problems::add);
            addNew(problems, summary.warnings());
            if (summary.status().isSuccess()
                    && EdgeLabels.solvesFlow(result.solved())
                    && result.progress().cellPeclet() == 0) {
                problems.add(NOTHING_MOVES);
            }
        }
        // It is no news that an empty case lacks conditions.
        if (!Gallery.isBlank(state.draft().document())) {
            addNew(problems, state.draft().problems());
            problems.addAll(Coefficients.outdatedIn(state.draft()));
            problems.addAll(OutdatedSettings.in(state.draft()));
        }
        return problems.stream()
                .distinct()
                .sorted(Comparator.comparing(Problem::severity))
                .toList();
    }

    /** Skips duplicates: a run repeats the check's problems with other figures, and a failure repeats its warning. */
    private static void addNew(List<Problem> problems, List<Problem> more) {
        problems.addAll(more.stream()
                .filter(next -> problems.stream()
                        .noneMatch(
                                met -> identityOf(met).equals(identityOf(next)) && (met.isError() || !next.isError())))
                .toList());
    }

    /** What stays the same when a problem is met again, with other figures. */
    private static List<String> identityOf(Problem problem) {
        return List.of(problem.key(), problem.code().key());
    }

    public Component view() {
        return list.view();
    }

    public void show(List<Problem> problems) {
        if (!opened.equals(tab.draft().opened())) {
            opened = tab.draft().opened();
            dismissed.clear();
        }
        current = problems;
        list.render();
    }

    private void describe(Form form) {
        for (Problem problem : current) {
            if (problem.isError() || !dismissed.contains(identityOf(problem))) {
                describe(form, problem);
            }
        }
    }

    private void describe(Form form, Problem problem) {
        Fix fix = tab.canEdit() ? problem.fix() : null;
        if (fix != null && problem.code() == ProblemCode.NO_OUTLET) {
            // An inlet is mostly made just before its outlet, so this is the next step and no mistake.
            form.control(MessageRow.class, "way out", () -> new MessageRow("info"))
                    .show("", "The fluid now needs a way out. Select another edge and make it an outlet.")
                    .offerFix(fix, () -> apply(fix));
            return;
        }
        boolean offersRun = fix != null && fix.runs();
        String severity = problem.isError() ? "error" : "warning";
        String identity = String.join(" ", severity, problem.code().key(), problem.key(), fix == null ? "" : "fix");
        MessageRow row = form.control(MessageRow.class, identity, () -> new MessageRow(severity))
                .show(offersRun ? "" : problem.key(), problem.message());
        if (!tab.canEdit() || (problem.key().isEmpty() && problem.code() != ProblemCode.SYNTAX_ERROR)) {
            return;
        }
        if (fix != null) {
            row.offerFix(fix, () -> apply(fix));
        }
        if (!offersRun) {
            int line = tab.document().locate(problem).line();
            row.offerLine(line, () -> showLine.accept(line));
            entryOf(problem).ifPresent(entry -> row.linkPlace(() -> tab.select(entry)));
        }
        if (!problem.isError()) {
            row.onDismiss(() -> {
                dismissed.add(identityOf(problem));
                list.render();
            });
        }
    }

    /** The shape, boundary or measure that a problem lies in. */
    private Optional<Selection> entryOf(Problem problem) {
        String id = Stream.of(problem.key().split("\\.", -1)).limit(2).collect(Collectors.joining("."));
        return Optional.of(Selection.withId(id))
                .filter(selection ->
                        selection instanceof Selection.Entry && tab.document().has(id));
    }

    private void apply(Fix fix) {
        if (tab.edit(fix::applyTo) && fix.runs()) {
            tab.session().play();
        }
    }
}
