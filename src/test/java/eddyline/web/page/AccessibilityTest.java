package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.web.BrowserFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class AccessibilityTest extends BrowserFixture {
    /** Colours are judged once they have stopped fading in. */
    private static final String AUDIT = """
            const done = arguments[0];
            const ending = document.getAnimations().filter((one) => one.effect.getTiming().iterations < Infinity);
            Promise.allSettled(ending.map((one) => one.finished)).then(() => axe.run()).then(({ violations }) => done(violations
              .filter(({ impact }) => impact === 'serious' || impact === 'critical')
              .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`))));""";

    public static void audit() throws IOException {
        if (page.script("return window.axe ? 1 : null") == null) {
            page.script(Files.readString(Path.of("frontend/node_modules/axe-core/axe.min.js")));
        }
        assertThat((List<?>) page.driver.executeAsyncScript(AUDIT)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"light", "dark"})
    void axeFindsNothingSerious(String scheme) throws IOException {
        page.preferScheme(scheme);

        page.click("Step");
        page.until(() ->
                !page.curves("Residuals").isEmpty() && !page.all(".replay").isEmpty());
        page.tap(0.55 / 3, 0.5);
        page.click("Physics");
        page.click("View");
        audit();

        page.type("Viscosity μ", "-1");
        page.click("YAML");
        page.click("Balances");
        page.click("Equations");
        audit();

        page.click("Gallery");
        audit();
    }

    @Test
    void nothingSpillsSidewaysOnAnyScreen() {
        for (int[] size : new int[][] {{1366, 650}, {1920, 1080}, {1024, 768}, {768, 1024}}) {
            page.resize(size[0], size[1]);
            page.settle();
            assertThat((List<?>) page.script("""
                            return [document.documentElement, ...document.querySelectorAll('.workbench > *, .toolbar')]
                              .filter((part) => part.scrollWidth > part.clientWidth + 1)
                              .map((part) => part.className || part.tagName);"""))
                    .as("at %d × %d", size[0], size[1])
                    .isEmpty();
        }
    }

    @Test
    void axeFindsNothingSeriousInTheLabsDialogsOrASharedPage() throws IOException {
        for (String dialog : List.of("My cases", "Account")) {
            page.click(dialog);
            audit();
            page.click("Close");
        }
        page.click("Share");
        page.click("A fixed copy");
        page.until(() -> !page.all("eddy-copyable input").isEmpty());
        audit();

        page.driver.get(page.all("eddy-copyable input").getFirst().getDomProperty("value"));
        page.awaitText("header", "Shared copy");
        audit();
    }
}
