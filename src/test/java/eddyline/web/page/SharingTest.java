package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.sun.net.httpserver.HttpServer;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.study.StudyRequest;
import eddyline.web.BrowserFixture;
import eddyline.web.Client;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.support.ui.Select;

/** My cases, links and the admin page, as people use them. */
class SharingTest extends BrowserFixture {
    private static final String MARKUP = "<img src=x onerror='window.ran=1'><b id=bold>\"&amp;";

    private static String copyable(int index) {
        page.until(() -> page.all("eddy-copyable input").size() > index);
        return page.all("eddy-copyable input").get(index).getDomProperty("value");
    }

    private static void visit(String address) {
        page.driver.get(address);
        page.until(() -> !page.all(".drawing .edge").isEmpty());
    }

    private static void assertMarkupStayedText(String where) {
        page.awaitText(where, MARKUP);
        assertThat(page.script("return window.ran ?? document.querySelector('#bold, img[src=x]')"))
                .isNull();
    }

    @Test
    void aColleagueSeesTheViewAndResultAndTakesACopyAndMarkupStaysText() throws IOException {
        SolverSession owner = sessionOf(page);
        owner.editor()
                .open(CaseDocument.parse(Samples.cavity(16, ""))
                        .setText("title", MARKUP)
                        .setText("notes", MARKUP));
        page.awaitText("h1", MARKUP);
        page.click("Run");
        page.awaitText("footer", "Converged");
        new Select(page.driver.findElement(By.cssSelector(".field select"))).selectByValue("p");
        page.click("Share");
        page.click("A fixed copy");
        String link = copyable(0);
        String frame = copyable(1);
        assertMarkupStayedText("vaadin-dialog");
        assertThat(readQrCode()).isEqualTo(link);

        page.arrive();
        visit(link);
        page.until(() -> page.pixels("heatmap") != 0);
        assertMarkupStayedText("h1");
        assertThat(page.script("return document.querySelector('.field select').value"))
                .isEqualTo("p");
        assertThat(page.text("footer")).contains("Converged");
        page.click("Make my own copy");
        page.awaitText("header", "My cases");
        page.click("My cases");
        assertMarkupStayedText("vaadin-dialog");
        page.click("Close");
        sessionOf(page).editor().edit(null, document -> document.setText("title", "Mine"));
        assertThat(owner.state().draft().drawn().title()).isEqualTo(MARKUP);

        // Another name for the same machine makes the course page another site, whose frames get no cookies.
        HttpServer course = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        course.createContext("/", exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(frame.getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        course.start();
        try {
            page.driver.get("http://localhost:" + course.getAddress().getPort() + "/");
            page.driver.switchTo().frame(0);
            page.until(() -> page.pixels("heatmap") != 0);
            assertMarkupStayedText("h1");
            assertThat(page.script("return document.cookie")).isEqualTo("");
        } finally {
            course.stop(0);
            page.load();
        }
    }

    private static String readQrCode() throws IOException {
        byte[] png = page.driver.findElement(By.className("qr")).getScreenshotAs(OutputType.BYTES);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        try {
            return new QRCodeReader()
                    .decode(new BinaryBitmap(
                            new HybridBinarizer(new RGBLuminanceSource(image.getWidth(), image.getHeight(), pixels))))
                    .getText();
        } catch (ReaderException unreadable) {
            throw new AssertionError(unreadable);
        }
    }

    @Test
    void casesAreRenamedDuplicatedAndDeletedAndALinkCarriesOneAnywhere() {
        sessionOf(page).editor().open(CaseDocument.parse(Samples.ROD));
        page.awaitText("h1", "A private rod");
        page.click("Share");
        page.click("Self-contained");
        String link = copyable(0);
        page.click("Close");
        page.click("My cases");
        page.click("Rename A private rod");
        page.type("New name", "Rod");
        page.click("Duplicate Rod");
        page.click("Delete Rod");
        page.click("Delete it");
        page.awaitText("h1", "Rod (copy)");

        page.arrive();
        page.driver.get(link);
        page.click("Open it");
        page.awaitText("h1", "A private rod");
        assertThat(document().text()).isEqualTo(Samples.ROD);
    }

    @Test
    void aMistypedAddressLeadsBackToTheWorkbench() {
        page.driver.get(Site.address() + "no/such/place");
        page.awaitText("h1", "There is no such page");
        page.click("Open the workbench");
        page.until(() -> !page.all(".drawing .edge").isEmpty());
    }

    @Test
    void theAdminSeesWhoRunsWhatAndCanStopIt() throws IOException {
        page.click("Account");
        page.type("Your name (optional)", MARKUP);
        page.click("Make a token");
        Client script = Client.script(Site.address(), copyable(0));
        String run = script.start(CaseDocument.parse(Samples.ENDLESS)
                .setText("title", "Too long " + MARKUP)
                .text());

        SolverSession session = sessionOf(page);
        session.editor().open(CaseDocument.parse(Samples.ENDLESS).setText("title", "Studied"));
        session.studies().show(StudyRequest.parse("grid"));

        page.driver.get(Site.address() + "admin");
        assertThat(page.consoleErrors()).singleElement().asString().contains("403");
        page.driver.findElement(By.name("admin-key")).sendKeys(Site.adminKey() + Keys.ENTER);
        page.awaitText("main", "Too long");
        assertMarkupStayedText("main");
        page.use("//tr[contains(., 'Too long')]//vaadin-button", WebElement::click);

        assertThat(script.awaitEnd(run).get("failure").asString()).contains("administrator");
        page.use("//tr[contains(., 'Studied')]//vaadin-button", WebElement::click);
        page.until(() -> session.studies().shown().orElseThrow().phase() == Phase.STOPPED);
        assertThat(session.studies().shown().orElseThrow().failure().cause()).contains("administrator");
    }
}
