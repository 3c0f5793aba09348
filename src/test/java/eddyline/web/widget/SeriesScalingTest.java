package eddyline.web.widget;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.Point;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SeriesScalingTest {
    @Test
    void aSmallLineIsMagnifiedAndSaysSoButRoundOffIsNot() {
        Map<String, List<Point>> lines = Map.of(
                "drag", line(4), "probe", line(0.5), "lift", line(-0.03125), "noise", line(1e-15), "zero", line(0));

        assertThat(SeriesScaling.toCommonScale(lines))
                .isEqualTo(Map.of(
                        "drag",
                        line(4),
                        "probe",
                        line(0.5),
                        "lift × 100",
                        line(-3.125),
                        "noise",
                        line(1e-15),
                        "zero",
                        line(0)));
    }

    private static List<Point> line(double peak) {
        return List.of(new Point(0, peak / 2), new Point(1, peak));
    }
}
