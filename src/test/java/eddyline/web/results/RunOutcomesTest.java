package eddyline.web.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.export.Export;
import eddyline.export.Exports;
import eddyline.export.RunOutcome;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.study.StudyRequest;
import eddyline.web.Client;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** What a session's downloads hold. */
class RunOutcomesTest {
    private final SolverSession session =
            Site.sessionOf(Client.visitor(Site.address()).cookie());

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1)).until(condition);
    }

    private void runToTheEnd() {
        session.setPace(Pace.FULL);
        session.play();
        until(() -> session.state().phase() == Phase.ENDED);
    }

    private Exports exports() {
        SolverSession.State state = session.state();
        RunOutcome run = RunOutcomes.of(
                        state, session.studies().bandsFor(state.draft().document()))
                .orElseThrow();
        return new Exports(run);
    }

    private static byte[] bytesOf(Export file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file.content().writeTo(out);
        return out.toByteArray();
    }

    private String reportAfter(String request) throws IOException {
        session.studies().show(StudyRequest.parse(request));
        until(() -> session.studies().shown().orElseThrow().phase() == Phase.ENDED);
        return new String(bytesOf(exports().report()), UTF_8);
    }

    @Test
    void theReportShowsTheGridAndTheTimeStepStudy() throws IOException {
        session.editor().open(CaseDocument.parse(Samples.ROD + "time: {end: 0.1, step: 0.01}\n"));
        runToTheEnd();

        assertThat(reportAfter("step")).contains("with three time steps", "mesh has not been estimated");
        assertThat(reportAfter("grid"))
                .contains("on three meshes", "with three time steps")
                .doesNotContain("mesh has not been estimated");
    }

    @Test
    void anAnimationBeginsWithTheShapesOfItsFirstInstant() throws IOException {
        CaseDocument plate = CaseDocument.parse("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 16, y: 16}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: hole, circle: {center: [0.25, 0.5], radius: 0.15}}]
                time: {end: 0.03, step: 0.01}
                """);
        session.editor().open(plate);
        runToTheEnd();
        int[] unmoved = firstFrame();

        session.step();
        until(() -> session.state().result() != null && session.state().result().steps() == 1);
        session.editor().edit(null, document -> document.set("shapes.0.circle.center", "[0.75, 0.5]"));
        runToTheEnd();

        assertThat(firstFrame()).isEqualTo(unmoved);
    }

    private int[] firstFrame() throws IOException {
        BufferedImage frame =
                ImageIO.read(new ByteArrayInputStream(bytesOf(exports().animation("T"))));
        return frame.getRGB(0, 0, frame.getWidth(), frame.getHeight(), null, 0, frame.getWidth());
    }
}
