package eddyline.web.catalog;

import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.web.BrowserFixture;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import javax.imageio.ImageIO;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;

/**
 * Retakes the gallery's thumbnails and the manual's screenshot from the real page. It is no test, and runs only when
 * named: {@code ./eddyline test -Dtest=Pictures}. Add {@code -Donly=NAME} for one case.
 */
class GalleryPictures extends BrowserFixture {
    private static final int THUMBNAIL_HEIGHT = 220;

    static List<String> examples() {
        return Gallery.items().stream()
                .filter(item -> !item.isBlank() && item.name().matches(System.getProperty("only", ".*")))
                .map(Gallery.Item::name)
                .toList();
    }

    @Test
    void workbench() throws IOException {
        page.showTracers();
        page.click("Run");
        page.until(() -> sessionOf(page).state().result() != null
                && sessionOf(page).state().result().snapshot().time() > 12);
        ImageIO.write(screenshot(), "png", new File("docs/images/workbench.png"));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void thumbnail(String name) throws IOException {
        SolverSession session = sessionOf(page);
        Gallery.items().stream()
                .filter(item -> item.name().equals(name))
                .forEach(item -> session.editor().open(item.document()));
        page.driver.get("about:blank");
        session.setPace(Pace.FULL);
        session.play();
        Awaitility.await()
                .atMost(Duration.ofMinutes(10))
                .until(() -> session.state().phase() == Phase.ENDED);
        page.load();
        page.showTracers();
        boolean isPlot = session.state().draft().drawn().domain().isOneDimensional();
        page.until(() -> page.pixels(isPlot ? "lines" : "heatmap") != 0);
        page.resize(isPlot ? 1130 : 1600, isPlot ? 660 : 768);
        page.settle();
        while (!isPlot && page.picture().height < THUMBNAIL_HEIGHT) {
            Rectangle paper = page.picture();
            WheelInput.ScrollOrigin left =
                    WheelInput.ScrollOrigin.fromViewport(paper.x + 1, paper.y + paper.height / 2);
            new Actions(page.driver).scrollFromOrigin(left, 0, -100).perform();
            page.settle();
        }
        page.script("document.querySelectorAll('.edge, .gauge').forEach((part) => (part.style.display = 'none'))");
        Rectangle paper = page.picture();
        int width = isPlot ? paper.width : Math.min(paper.width, 3 * paper.height);
        BufferedImage cut = screenshot().getSubimage(paper.x, paper.y, width, paper.height);
        double scale = Math.min(2.0 * THUMBNAIL_HEIGHT / width, (double) THUMBNAIL_HEIGHT / paper.height);
        BufferedImage small =
                new BufferedImage((int) (width * scale), (int) (paper.height * scale), BufferedImage.TYPE_INT_RGB);
        small.getGraphics()
                .drawImage(cut.getScaledInstance(small.getWidth(), small.getHeight(), Image.SCALE_SMOOTH), 0, 0, null);
        ImageIO.write(small, "jpg", new File("src/main/resources/META-INF/resources/assets/gallery/" + name + ".jpg"));
    }

    private static BufferedImage screenshot() throws IOException {
        return ImageIO.read(new ByteArrayInputStream(page.driver.getScreenshotAs(OutputType.BYTES)));
    }
}
