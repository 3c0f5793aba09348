package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import eddyline.web.Samples;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What the page says while the server is out of reach, and what impatient clicks do. */
class PoorConnectionTest extends BrowserFixture {
    private static final String DROP_OUTLINE = """
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(['A wedge\\n1 0\\n0 0.5\\n0 -0.5\\n'], 'wedge.dat'));
            document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));""";

    private static void setOffline(boolean offline) {
        page.driver.executeCdpCommand("Network.enable", Map.of());
        page.driver.executeCdpCommand(
                "Network.emulateNetworkConditions",
                Map.of("offline", offline, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
    }

    @AfterEach
    void reconnect() {
        setOffline(false);
        page.driver.executeCdpCommand("Network.disable", Map.of());
    }

    @Test
    void anEditMadeOfflineIsNotCalledSavedUntilItIs() {
        page.awaitText("header", "Saved");
        setOffline(true);
        page.driver.findElement(By.cssSelector(".slider input[type=range]")).sendKeys(Keys.HOME);
        for (int width : new int[] {390, 820, 1920, 1280}) {
            page.resize(width, 844);
            page.awaitText("header", "Offline: not saving");
            assertThat(page.text("header")).doesNotContain("Saved");
        }

        setOffline(false);
        page.until(() -> yamlAt("parameters.Re.value").equals("5"));
        page.awaitText("header", "Saved");
        assertThat(page.text("header")).doesNotContain("Offline");
        assertThat(page.consoleErrors()).allMatch(error -> error.contains("ERR_INTERNET_DISCONNECTED"));
    }

    @Test
    void aServerThatStopsAnsweringIsNoticedWithoutAnEdit() {
        page.driver.executeCdpCommand("Network.enable", Map.of());
        page.driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of("*")));
        page.script("""
                window.workingSocket = WebSocket;
                window.WebSocket = class { constructor() { setTimeout(() => this.onclose?.()); } close() {} };
                sockets.findLast((socket) => socket.url.includes('frames')).close();""");
        page.awaitText("header", "Offline: not saving");

        page.driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of()));
        page.script("window.WebSocket = workingSocket");
        page.awaitText("header", "Saved");
        var _ = page.consoleErrors();
    }

    @Test
    void aDoubleClickAddsOneShape() {
        open(CaseDocument.parse(Samples.cavity(8, "")));
        page.script(DROP_OUTLINE);
        page.use(
                "//vaadin-button[.='Add shape']",
                button -> new Actions(page.driver).doubleClick(button).perform());
        page.until(() -> page.all("vaadin-dialog").isEmpty());
        assertThat(document().sizeAt("shapes")).isEqualTo(1);
    }

    @Test
    void aSecondPressBeforeTheAnswerCountsOnlyOnAButtonMadeForRepeating() {
        open(CaseDocument.parse(
                Samples.cavity(8, "shapes: [{name: post, circle: {center: [0.3, 0.3], radius: 0.2}}]")));
        page.tap(0.3, 0.3);
        pressTwice("Duplicate");
        assertThat(document().sizeAt("shapes")).isEqualTo(2);

        page.click("Duplicate");
        pressTwice("Undo");
        assertThat(document().sizeAt("shapes")).isEqualTo(1);
    }

    /** As with the Enter key, the browser counts no double click. */
    private static void pressTwice(String label) {
        page.use(
                "//vaadin-button[@aria-label='%s']".formatted(label),
                button -> page.script("arguments[0].click(); arguments[0].click()", button));
    }
}
