package eddyline.web.results;

import static eddyline.web.widget.Widgets.note;
import static eddyline.web.widget.Widgets.styled;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.popover.Popover;
import com.vaadin.flow.component.popover.PopoverPosition;
import com.vaadin.flow.server.streams.DownloadEvent;
import eddyline.export.Export;
import eddyline.export.Exports;
import eddyline.export.RunOutcome;
import eddyline.lab.database.OverLimit;
import eddyline.lab.schedule.UserTaskQueue;
import eddyline.lab.session.SolverSession;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.result.Profile;
import eddyline.study.ConvergenceFindings;
import eddyline.web.widget.Widgets;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.util.StreamUtils;

/** The menu of files to take away: the case, and its result while that is up to date. */
public final class Downloads {
    private static final int NAME_LENGTH = 50;
    private static final String NO_RESULT = "Run the case to get its results, pictures and report.";

    /** All that the menu depends on. */
    private record Offer(
            List<String> fields,
            boolean hasProfiles,
            boolean hasProbes,
            boolean hasSeries,
            boolean lacksBands,
            boolean isChanged) {}

    private final UserTaskQueue taskQueue;
    private final Function<CaseDocument, List<ConvergenceFindings>> bands;
    private final Button button = Widgets.iconButton("Download", "download", () -> {});
    private final Div menu = styled(new Div(), "downloads");
    private final Div results = new Div();
    private volatile SolverSession.@Nullable State state;
    private Optional<Offer> offered = Optional.empty();

    /** The studies that hold for a case give its report its error bands. */
    public Downloads(UserTaskQueue taskQueue, Function<CaseDocument, List<ConvergenceFindings>> bands) {
        this.taskQueue = taskQueue;
        this.bands = bands;
        menu.add(new Anchor(this::sendCase, "Case file (YAML)"), results);
        results.add(note(NO_RESULT));
        Popover popover = new Popover(menu);
        popover.setTarget(button);
        popover.setPosition(PopoverPosition.BOTTOM_END);
        popover.setAriaLabel("Files to download");
        menu.addClickListener(_ -> popover.close());
    }

    public Component view() {
        return button;
    }

    public void show(SolverSession.State present) {
        state = present;
        Optional<Offer> offer = RunOutcomes.caseWithResult(present)
                .map(spec -> new Offer(
                        spec.fieldsByInterest(),
                        !Profile.allOf(spec).isEmpty(),
                        spec.measures().stream().anyMatch(measure -> measure.overTime() == null),
                        RunOutcomes.instantsOf(present).size() > 1,
                        bands.apply(present.draft().document()).isEmpty()
                                && spec.mesh().importedFile().isEmpty(),
                        RunOutcomes.isChanged(present)));
        if (!offer.equals(offered)) {
            offered = offer;
            results.removeAll();
            offer.ifPresentOrElse(this::list, () -> results.add(note(NO_RESULT)));
        }
    }

    private void list(Offer offer) {
        if (offer.isChanged) {
            results.add(note(RunOutcome.NOT_REPRODUCIBLE));
        }
        results.add(link("Lab report (HTML)", Exports::report));
        if (offer.lacksBands) {
            results.add(note("Make a study first, and it will have error bands."));
        }
        if (Exports.canDraw()) {
            results.add(byField("Picture (PNG)", offer.fields, Exports::picture));
        }
        if (Exports.canDraw() && offer.hasSeries) {
            results.add(byField("Animation (GIF)", offer.fields, Exports::animation));
        }
        results.add(link("Fields for ParaView (VTU)", Exports::vtu));
        if (offer.hasSeries) {
            results.add(link("Time series for ParaView (ZIP)", files -> Export.zip("series.zip", files.series())));
        }
        results.add(link("Fields for a spreadsheet (CSV)", Exports::fields));
        if (offer.hasProfiles) {
            results.add(link("Profiles (CSV)", Exports::profiles));
        }
        if (offer.hasProbes) {
            results.add(link("Probes and measures (CSV)", Exports::probes));
        }
        results.add(link("Residuals (CSV)", Exports::residuals), link("Summary (JSON)", Exports::summary));
        results.add(link(
                "Everything (ZIP)",
                files -> Export.zip(
                        "results.zip",
                        Stream.concat(files.data().stream(), Stream.of(files.report()))
                                .toList())));
    }

    private Component byField(String label, List<String> fields, BiFunction<Exports, String, Export> file) {
        Div row = styled(new Div(new Span(label)), "by-field");
        for (String field : fields) {
            Anchor link = link(field, files -> file.apply(files, field));
            link.setAriaLabel(label + " of " + field);
            row.add(link);
        }
        return row;
    }

    private void sendCase(DownloadEvent event) throws IOException {
        SolverSession.State present = state;
        if (present != null) {
            try (OutputStream out = open(event, present.draft().drawn(), ".yaml")) {
                out.write(present.draft().document().portable().getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private Anchor link(String label, Function<Exports, Export> file) {
        return new Anchor(event -> send(event, file), label);
    }

    private void send(DownloadEvent event, Function<Exports, Export> choice) throws IOException {
        SolverSession.State present = state;
        RunOutcome run = present == null
                ? null
                : RunOutcomes.of(present, bands.apply(present.draft().document()))
                        .orElse(null);
        if (present == null || run == null) {
            event.getResponse().setStatus(HttpStatus.NOT_FOUND.value());
            return;
        }
        Export file = choice.apply(new Exports(run));
        // The file is made on the user's task queue and sent afterwards, so that a slow connection holds up nobody
        // else.
        try (UserTaskQueue.Download _ = taskQueue.beginDownload();
                FileChannel spool =
                        FileChannel.open(Files.createTempFile("eddyline", null), READ, WRITE, DELETE_ON_CLOSE)) {
            Future<FileChannel> made = taskQueue.submit(() -> make(file, spool));
            deliver(made, open(event, present.draft().drawn(), "-" + file.name()));
        } catch (OverLimit _) {
            event.getResponse().setStatus(HttpStatus.TOO_MANY_REQUESTS.value());
        }
    }

    /** Returns the spool, at its start. */
    private static FileChannel make(Export file, FileChannel spool) throws IOException {
        try (OutputStream out = new BufferedOutputStream(StreamUtils.nonClosing(Channels.newOutputStream(spool)))) {
            file.content().writeTo(out);
        }
        return spool.position(0);
    }

    private static void deliver(Future<FileChannel> made, OutputStream browser) {
        try {
            // The browser shows at once that the download has begun.
            browser.flush();
            Channels.newInputStream(made.get()).transferTo(browser);
            browser.close();
        } catch (IOException cancelledByUser) {
            made.cancel(false);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException fault) {
            throw new IllegalStateException("A file could not be made", fault);
        }
    }

    /** A title's letters and digits, in any script, with hyphens between its words. */
    public static String fileStem(String title) {
        String stem = Normalizer.normalize(title, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{Nd}]+", "-")
                .replaceFirst("^-?(.{0," + NAME_LENGTH + "}).*", "$1")
                .replaceFirst("-$", "");
        return stem.isEmpty() ? "case" : stem;
    }

    private static OutputStream open(DownloadEvent event, Case spec, String ending) {
        event.setFileName(fileStem(spec.title()) + ending);
        event.setContentType("application/octet-stream");
        return event.getOutputStream();
    }
}
