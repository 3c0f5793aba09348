package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.popover.Popover;
import com.vaadin.flow.component.popover.PopoverPosition;
import com.vaadin.flow.server.HttpStatusCode;
import com.vaadin.flow.server.streams.DownloadEvent;
import eddyline.lab.Result;
import eddyline.lab.SolverSession;
import eddyline.result.SummaryJson;
import eddyline.result.export.Csv;
import eddyline.result.export.Vtu;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** The menu of files to take away: the case, and its result while that is up to date. */
final class Downloads {
    private static final int NAME_LENGTH = 60;

    private interface Export {
        void write(Result result, Writer out) throws IOException;
    }

    private final SolverSession session;
    private final Button button = Widgets.iconButton("Download", "download", () -> {});
    private final List<Anchor> results;

    Downloads(SolverSession session) {
        this.session = session;
        results = List.of(
                link(
                        "Summary (JSON)",
                        "json",
                        (r, out) ->
                                out.write(SummaryJson.of(r.summary(), r.solved().measures()))),
                link("Fields for a spreadsheet (CSV)", "csv", (r, out) -> Csv.writeFields(r.snapshot(), out)),
                link("Fields for ParaView (VTU)", "vtu", (r, out) -> Vtu.write(r.snapshot(), out)));
        Div menu = styled(new Div(new Anchor(this::sendCase, "Case file (YAML)")), "downloads");
        results.forEach(menu::add);
        Popover popover = new Popover(menu);
        popover.setTarget(button);
        popover.setPosition(PopoverPosition.BOTTOM_END);
        popover.setAriaLabel("Files to download");
        menu.addClickListener(_ -> popover.close());
    }

    Component view() {
        return button;
    }

    void show(SolverSession.State state) {
        results.forEach(link -> link.setVisible(state.result() != null && !state.isStale()));
    }

    private void sendCase(DownloadEvent event) throws IOException {
        try (Writer out = open(event, "yaml")) {
            out.write(session.editor().draft().document().text());
        }
    }

    private Anchor link(String label, String extension, Export export) {
        return new Anchor(
                event -> {
                    Result result = session.state().result();
                    if (result == null) {
                        event.getResponse().setStatus(HttpStatusCode.NOT_FOUND.getCode());
                        return;
                    }
                    try (Writer out = open(event, extension)) {
                        export.write(result, out);
                    }
                },
                label);
    }

    /** The file is named after the title, in letters that every system and header accepts. */
    private Writer open(DownloadEvent event, String extension) {
        String title = session.editor().draft().drawn().title();
        String words = title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        String stem = words.substring(0, Math.min(words.length(), NAME_LENGTH)).replaceAll("^-|-$", "");
        event.setFileName((stem.isEmpty() ? "case" : stem) + "." + extension);
        event.setContentType("application/octet-stream");
        return new BufferedWriter(new OutputStreamWriter(event.getOutputStream(), StandardCharsets.UTF_8));
    }
}
