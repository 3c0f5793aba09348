package eddyline.web.page;

import eddyline.lab.Lab;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.web.editing.Scene;
import eddyline.web.results.StatusBar;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.NumberText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.HtmlUtils;

/** A shared picture for a frame in a course page. Browsers keep cookies from such frames, so it uses no session. */
@RestController
class Embeds {
    /** Mirrors Showing in frontend/src/embed.ts. */
    record Showing(String title, String caption, Scene scene, String look, boolean isLive) {}

    private final Lab lab;

    Embeds(Lab lab) {
        this.lab = lab;
    }

    @GetMapping(path = "/embed/{id}", produces = "text/html;charset=UTF-8")
    String page(@PathVariable String id) {
        return """
                <!doctype html>
                <html lang="en">
                <base href="../">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Eddyline</title>
                <link rel="icon" href="assets/logo.svg">
                <link rel="stylesheet" href="assets/eddyline.css">
                <script type="module" src="assets/eddyline.js"></script>
                <eddy-embed share="%s"></eddy-embed>
                </html>
                """.formatted(HtmlUtils.htmlEscape(id));
    }

    @GetMapping("/embed/{id}/scene")
    ResponseEntity<Showing> scene(@PathVariable String id) {
        return ResponseEntity.of(lab.sharing().open(id).map(sharedView -> {
            SolverSession.State state = sharedView.state();
            return new Showing(
                    DisplayText.title(state.draft().drawn().title()),
                    (sharedView.isOffAir() ? "Off air · " : "") + captionOf(state),
                    Scene.of(state.draft(), List.of()),
                    sharedView.look(),
                    sharedView.isLive());
        }));
    }

    /** A fixed copy never changes, so its frame asks only whether the link still stands. */
    @RequestMapping(path = "/embed/{id}/scene", method = RequestMethod.HEAD)
    ResponseEntity<Void> check(@PathVariable String id) {
        return (lab.sharing().exists(id) ? ResponseEntity.ok() : ResponseEntity.notFound()).build();
    }

    /** The numbers always come with the run's status, so that none is mistaken for a final one. */
    private static String captionOf(SolverSession.State state) {
        RunResult result = state.result();
        if (result == null || state.isStale()) {
            return "No result yet";
        }
        Stream<String> measures = state.draft().drawn().measures().stream()
                .flatMap(measure -> result.valueOf(measure).stream()
                        .mapToObj(value -> measure.name() + " = " + NumberText.shown(value)));
        return Stream.concat(Stream.of(StatusBar.statusOf(state)), measures).collect(Collectors.joining(" · "));
    }
}
