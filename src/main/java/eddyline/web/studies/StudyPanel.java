package eddyline.web.studies;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.server.streams.DownloadEvent;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SessionStudies;
import eddyline.model.Problem;
import eddyline.study.Findings;
import eddyline.study.StudyRequest;
import eddyline.web.catalog.CaseLink;
import eddyline.web.catalog.Lessons;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Typeset;
import eddyline.web.widget.Widgets;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Studies, comparisons and the inspectors. It covers the picture, and leaves the case's panels in reach. */
public final class StudyPanel {
    private record Inputs(StudyRequest request, @Nullable Findings findings, Draft draft) {}

    private final TabContext context;
    private final SessionStudies studies;
    private final ComparisonView comparison;
    private final Map<StudyView<?>, NativeButton> tabs = new LinkedHashMap<>();
    private final Section panel = styled(new Section(), "studies");
    private final Span doing = styled(new Span(), "doing");
    private final ProgressBar bar = new ProgressBar();
    private final Button cancel;
    private final Button again;
    private final Anchor export = new Anchor(this::sendTable, "Table (CSV)");
    private final Paragraph notice = styled(new Paragraph(), "message", "warning");
    private final Typeset question = Typeset.markdown();
    private final Paragraph answer = new Paragraph();
    private final Details reveal = new Details("Show the answer", answer);
    private final Div lesson = styled(new Div(question, reveal), "lesson");
    private final Paragraph meanwhile = Widgets.note("");
    private @Nullable Inputs described;

    public StudyPanel(TabContext context) {
        this.context = context;
        studies = context.session().studies();
        cancel = Widgets.button("Cancel", "stop", () -> after(studies::cancel));
        again = Widgets.button("Run again", "play", () -> studies.shown().ifPresent(state -> ask(state.request())));
        comparison = new ComparisonView(context, this::ask);
        Div choices = styled(new Div(), "tabs");
        Div body = styled(new Div(lesson), "body");
        for (StudyView<?> view : List.of(
                new ConvergenceView(context, this::ask),
                comparison,
                new AdviceView(context, this::ask),
                new InspectionView(context, this::ask),
                new StagesView(context, this::ask))) {
            NativeButton tab = new NativeButton(view.label, _ -> open(view));
            tabs.put(view, tab);
            choices.add(tab);
            body.add(view.layout);
        }
        body.add(meanwhile);
        bar.getElement().setAttribute("aria-label", "Progress");
        notice.getElement().setAttribute("role", "status");
        body.getElement().setAttribute("tabindex", "0");
        panel.getElement().setAttribute("aria-label", "Studies");
        Button share = styled(Widgets.button("Link", "link", this::share), "quiet");
        Button close = Widgets.iconButton("Back to the picture", "close", () -> after(studies::hide));
        panel.add(styled(new Div(choices, doing, bar, cancel, again, export, share, close), "bar"), notice, body);
    }

    public Component view() {
        return panel;
    }

    /** For the top bar. */
    public Component[] buttons() {
        return tabs.keySet().stream()
                .filter(view -> view.label.matches("Study|Compare|Inspect"))
                .map(view -> styled(
                        Widgets.button(view.label, view.label.toLowerCase(Locale.ROOT), () -> open(view)),
                        "quiet",
                        "study-opener"))
                .toArray(Component[]::new);
    }

    private void open(StudyView<?> view) {
        Optional<StudyRequest> ofLesson =
                Lessons.of(context.drawn()).map(Lessons.Lesson::request).filter(view.kind::isInstance);
        ask(studies.latest(view.kind)
                .map(SessionStudies.State::request)
                .or(() -> ofLesson)
                .orElseGet(() -> view.first(context.drawn())));
    }

    private void share() {
        studies.shown()
                .ifPresent(state -> CaseLinks.offer(new CaseLink(
                        studies.isShownOutOfDate() ? state.document() : context.document(),
                        state.request(),
                        comparison.layout.isVisible() && comparison.results.isVisible()
                                ? comparison.plots.choices()
                                : null)));
    }

    /** Shows what a link's sender saw, once its case is open. */
    void follow(CaseLink link) {
        Optional.ofNullable(link.choices()).ifPresent(comparison.plots::adopt);
        Optional.ofNullable(link.request()).ifPresent(this::ask);
    }

    private void ask(StudyRequest request) {
        after(() -> studies.show(request));
    }

    /** The panel answers at once, without waiting for the next push. */
    private void after(Runnable action) {
        action.run();
        show();
    }

    public void show() {
        SessionStudies.State state = studies.shown().orElse(null);
        panel.setVisible(state != null);
        // A :has() rule would do, but would have the browser restyle the whole picture with every frame.
        panel.getParent().ifPresent(page -> page.setClassName("studying", state != null));
        if (state == null) {
            return;
        }
        boolean isRunning = state.phase() == Phase.RUNNING;
        boolean isStale = studies.isShownOutOfDate();
        Problem failure = state.failure();
        doing.setText(state.doing());
        bar.setVisible(isRunning);
        bar.setValue(Math.clamp(state.fraction(), 0, 1));
        cancel.setVisible(isRunning);
        again.setVisible(isStale || (state.phase() == Phase.STOPPED && failure == null));
        notice.setText(
                isStale
                        ? "Out of date: the case has changed since this was started."
                        : failure != null ? failure.message() : state.phase() == Phase.STOPPED ? "Cancelled." : "");
        notice.setVisible(!notice.getText().isEmpty());
        panel.setClassName("outdated", isStale);
        Inputs inputs = new Inputs(state.request(), state.findings(), context.draft());
        if (!inputs.equals(described)) {
            described = inputs;
            describe(state);
        }
        boolean hasResults =
                tabs.keySet().stream().anyMatch(view -> view.layout.isVisible() && view.results.isVisible());
        export.setVisible(hasResults);
        meanwhile.setVisible(isRunning && !hasResults);
    }

    private void describe(SessionStudies.State state) {
        Optional<Lessons.Lesson> taught = Lessons.of(context.drawn());
        String text = taught.map(Lessons.Lesson::answer).orElse("");
        lesson.setVisible(taught.isPresent());
        question.show(context.drawn().notes());
        if (!text.equals(answer.getText())) {
            answer.setText(text);
            reveal.setOpened(false);
        }
        tabs.forEach((view, tab) -> {
            boolean isFront = view.kind.isInstance(state.request());
            tab.getElement().setAttribute("aria-pressed", Boolean.toString(isFront));
            view.layout.setVisible(isFront);
            if (isFront) {
                view.show(state.request(), state.findings());
                meanwhile.setText(view.whileWorking());
            }
        });
    }

    private void sendTable(DownloadEvent event) throws IOException {
        Optional<Findings> findings = studies.shown().map(SessionStudies.State::findings);
        event.setFileName("table.csv");
        event.setContentType("application/octet-stream");
        try (Writer out = new OutputStreamWriter(event.getOutputStream(), StandardCharsets.UTF_8)) {
            if (findings.isPresent()) {
                findings.get().table().writeCsv(out);
            }
        }
    }
}
