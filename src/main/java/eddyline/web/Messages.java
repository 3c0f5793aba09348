package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import eddyline.lab.Result;
import eddyline.lab.SolverSession;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.model.Side;
import eddyline.result.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

/** The errors and warnings under the picture, each with its line, cause and remedy. */
final class Messages {
    private static final Problem NOTHING_MOVES = Problem.warning(
            "boundaries",
            "Nothing drives the fluid, so it stays at rest.",
            "Click an edge and make it an inlet, or give a wall a velocity.");

    private static final Pattern ADD_TIME = Pattern.compile("\\badd(ing)? time\\b");

    private record Message(Problem problem, int line, boolean offersTransient, Optional<Side> wayOut) {}

    private final Desk desk;
    private final IntConsumer showLine;
    private final Div list = styled(new Div(), "messages");
    private final Set<List<String>> dismissed = new HashSet<>();
    private String opened = "";
    private List<Message> shown = List.of();

    Messages(Desk desk, IntConsumer showLine) {
        this.desk = desk;
        this.showLine = showLine;
        list.getElement().setAttribute("role", "log").setAttribute("aria-label", "Problems");
    }

    /** For a page without the case's text, where there is nothing to do about them. */
    static Messages toRead(Desk desk) {
        return new Messages(desk, _ -> {});
    }

    /** Those of the case, and those of the run while it is a run of this case; errors first. */
    static List<Problem> problemsOf(SolverSession.State state) {
        List<Problem> problems = new ArrayList<>(state.failures());
        Result result = state.result();
        if (result != null && !state.isStale()) {
            Summary summary = result.summary();
            Optional.ofNullable(summary.failure()).ifPresent(problems::add);
            addNew(problems, summary.warnings());
            if (summary.status().isSuccess()
                    && Edges.solvesFlow(result.solved())
                    && result.progress().cellPeclet() == 0) {
                problems.add(NOTHING_MOVES);
            }
        }
        // It is no news that an empty case lacks conditions.
        if (!Gallery.isBlank(state.draft().document())) {
            addNew(problems, state.draft().problems());
        }
        return problems.stream()
                .distinct()
                .sorted(Comparator.comparing(Problem::severity))
                .toList();
    }

    /** A run repeats what the check foresaw, with figures of its own, and a failure repeats the warning of it. */
    private static void addNew(List<Problem> problems, List<Problem> more) {
        problems.addAll(more.stream()
                .filter(next -> problems.stream()
                        .noneMatch(met -> adviceOf(met).equals(adviceOf(next)) && (met.isError() || !next.isError())))
                .toList());
    }

    /** What stays the same when a problem is met again, with other figures. */
    private static List<String> adviceOf(Problem problem) {
        return List.of(problem.key(), problem.remedy());
    }

    /** A flow with no steady state is put down to the missing time; a scalar's is put down to the scalar. */
    private static boolean advisesTime(Problem problem) {
        return problem.key().equals("time")
                || ADD_TIME.matcher(problem.remedy()).find();
    }

    /** An inlet is mostly made just before its outlet, and the side opposite is the usual place for that. */
    private Optional<Side> wayOutFor(Problem problem) {
        Case drawn = desk.drawn();
        List<Stretch> stretches = Stretch.allOf(drawn);
        List<Stretch> open = stretches.stream()
                .filter(stretch -> stretch.conditions().flow().type() != Boundary.Type.WALL)
                .toList();
        if (!problem.isError() || !problem.cause().contains("no way out") || open.size() != 1) {
            return Optional.empty();
        }
        Side inlet = open.getFirst().side();
        return stretches.stream()
                .filter(stretch -> !stretch.isAxis(drawn))
                .map(Stretch::side)
                .filter(side -> side != inlet && side.normal() == inlet.normal())
                .findFirst();
    }

    Component view() {
        return list;
    }

    void show(List<Problem> problems) {
        boolean isSteady = desk.draft().parsed() != null && desk.drawn().time() == null;
        if (!opened.equals(desk.draft().opened())) {
            opened = desk.draft().opened();
            dismissed.clear();
        }
        List<Message> messages = problems.stream()
                .filter(problem -> problem.isError() || !dismissed.contains(adviceOf(problem)))
                .map(problem -> new Message(
                        problem,
                        desk.document().locate(problem).line(),
                        isSteady && advisesTime(problem),
                        wayOutFor(problem)))
                .toList();
        if (!messages.equals(shown)) {
            shown = messages;
            list.removeAll();
            messages.forEach(message -> list.add(viewOf(message)));
        }
    }

    private Component viewOf(Message message) {
        Problem problem = message.problem();
        if (desk.canEdit() && message.wayOut().isPresent()) {
            return offerOutlet(message.wayOut().get());
        }
        String severity = problem.isError() ? "error" : "warning";
        Paragraph text = new Paragraph();
        if (!problem.key().isEmpty() && !message.offersTransient()) {
            text.add(styled(new Span(problem.key()), "place"));
        }
        text.add(problem.message());
        Div view = styled(new Div(Widgets.icon(severity), text), "message", severity);
        if (!desk.canEdit() || problem.key().isEmpty()) {
            return view;
        }
        Button action = message.offersTransient()
                ? styled(Widgets.button("Run as transient", "play", () -> runAsTransient(problem)), "primary")
                : new Button("Line " + message.line(), _ -> showLine.accept(message.line()));
        view.add(action);
        if (!problem.isError()) {
            view.add(Widgets.iconButton("Dismiss this warning", "close", () -> {
                dismissed.add(adviceOf(problem));
                show(shown.stream().map(Message::problem).toList());
            }));
        }
        return view;
    }

    private Component offerOutlet(Side side) {
        Button make = new Button(
                "Make the " + side.key() + " edge an outlet",
                _ -> desk.edit(Edit.append("boundaries", "{at: " + side.key() + ", type: outlet}")));
        return styled(
                new Div(
                        Widgets.icon("info"),
                        new Paragraph("The fluid now needs a way out. Click another edge and make it an outlet."),
                        make),
                "message");
    }

    private void runAsTransient(Problem reason) {
        boolean isOfTheFlow = reason.key().equals("time");
        Edit start = isOfTheFlow ? TimeForm.lopsidedStart(desk.draft()) : Edit.NONE;
        if (desk.edit(TimeForm.toTransient(desk.draft()).then(start))) {
            desk.session().play();
        }
    }
}
