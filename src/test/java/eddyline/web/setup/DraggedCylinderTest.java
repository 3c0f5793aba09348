package eddyline.web.setup;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.web.BrowserFixture;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The first thing that a newcomer tries. */
class DraggedCylinderTest extends BrowserFixture {
    private static final double WIDTH = 3;
    private static final double HEIGHT = 1.2;
    private static final int STEPS_AT_EACH_PLACE = 15;

    /** In the stream, into its own wake, against a side, at the outlet and near the inlet. */
    private static final double[][] PLACES = {
        {1, 0.7}, {1.45, 0.55}, {2, 1.1}, {2.9, 0.35}, {0.3, 0.25}, {1, 0.5},
    };

    @Test
    void theWakeRunsOnWhereverItsCylinderIsDragged() {
        // At full pace it could reach its end between two drags.
        sessionOf(page).editor().edit(null, document -> document.set("time.end", "6000"));
        sessionOf(page).setPace(Pace.FULL);
        page.click("Run");
        page.until(() -> result() != null && result().steps() > STEPS_AT_EACH_PLACE);

        for (double[] place : PLACES) {
            Point from = centre();
            page.drag(from.x() / WIDTH, from.y() / HEIGHT, place[0] / WIDTH, place[1] / HEIGHT);
            page.until(() -> Math.hypot(centre().x() - place[0], centre().y() - place[1]) < 0.05);
            page.until(() -> result().solved().equals(document().toCase()));
            long steps = result().steps();
            page.until(() -> phase() != Phase.RUNNING || result().steps() > steps + STEPS_AT_EACH_PLACE);

            assertThat(phase()).as("at %s", centre()).isEqualTo(Phase.RUNNING);
            double fastest = Arrays.stream(result().snapshot().cellValues("speed"))
                    .filter(speed -> !Double.isNaN(speed))
                    .max()
                    .orElseThrow();
            assertThat(fastest).as("at %s", centre()).isBetween(1.0, 4.0);
        }
    }

    private static Point centre() {
        return ((Shape.Circle) document().toCase().shapes().getFirst().outline()).center();
    }

    private static RunResult result() {
        return sessionOf(page).state().result();
    }

    private static Phase phase() {
        return sessionOf(page).state().phase();
    }
}
