package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.Lab;
import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import eddyline.web.Site;
import eddyline.web.widget.NumberText;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Rectangle;

/** A student who has scanned the lecture's QR code, and has only fingers. */
class PhoneTest extends BrowserFixture {
    private static final String CHANNEL = """
            title: A channel
            parameters: {mu: {value: 0.1, min: 0.1, max: 1}}
            domain: {x: [0, 2], y: [0, 1]}
            mesh: {x: 32, y: 16}
            flow: {viscosity: mu}
            boundaries: [{at: top, velocity: [1, 0]}, {at: right, type: outlet}]
            """;

    @ParameterizedTest
    @CsvSource({"390, 844", "844, 390"})
    void opensALinkRunsSlidesDrawsSetsAnInletAndReadsTheDrag(int width, int height) {
        open(CaseDocument.parse(CHANNEL));
        String link =
                Site.bean(Lab.class).sharing().shareLive(sessionOf(page), "{}").id();
        page.forget();
        page.resize(width, height);
        page.useFingers(true);
        page.driver.get(Site.address() + "c/" + link);

        page.click("Run it");
        page.awaitText("header", "Saved");
        page.awaitText("footer", "Converged");
        assertThat(page.picture().width).as("the picture's width").isGreaterThan(330);

        touch(page.all(".slider input[type=range]").getFirst().getRect(), 0.03, 0.5, 0.5, 0.5, 1.05, 0.5);
        page.until(() -> yamlAt("parameters.mu.value").equals("1"));

        touch(page.picture(), -0.02, 0.5);
        page.pick("Flow condition", "Inlet");
        page.type("Velocity u", "2");
        assertThat(document().text()).contains("inlet", "[2, 0]");

        page.click("Circle");
        touch(page.picture(), 0.4, 0.5, 0.45, 0.5, 0.5, 0.5);
        page.click("Measure its drag");
        assertThat(yamlAt("shapes.0.circle")).isEqualTo("{center: [0.8, 0.5], radius: 0.2}");

        page.click("Overview");
        page.until(() -> page.text("footer").matches("(?s)Converged.*mid-run.*"));
        page.click("Run");
        page.until(() -> page.text("footer").matches("(?s)Converged(?!.*mid-run).*"));
        Rectangle reading = page.all(".reading .value").getFirst().getRect();
        assertThat(reading.y + reading.height).as("the drag is in sight").isBetween(1, height);
        double solved = sessionOf(page)
                .state()
                .result()
                .summary()
                .measures()
                .get(document().keysAt("measures").getFirst());
        assertThat(solved).isPositive();
        assertThat(page.text(".reading .value")).isEqualTo(NumberText.shown(solved, 6));
    }

    /** Puts a finger down, moves it through places given as fractions of the box from its lower left, and lifts it. */
    private static void touch(Rectangle box, double... path) {
        for (int i = 0; i < path.length; i += 2) {
            Map<String, Double> place =
                    Map.of("x", box.x + path[i] * box.width, "y", box.y + (1 - path[i + 1]) * box.height);
            dispatch(i == 0 ? "touchStart" : "touchMove", List.of(place));
        }
        dispatch("touchEnd", List.of());
        page.settle();
    }

    private static void dispatch(String type, List<?> fingers) {
        page.driver.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", fingers));
    }
}
