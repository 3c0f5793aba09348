package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.web.Browser;
import eddyline.web.BrowserFixture;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.By;
import org.openqa.selenium.Cookie;
import org.openqa.selenium.WindowType;

/** Gives each test a browser that has been nowhere, for the pages before one is let in. */
abstract class AccessFixture {
    static final Browser page = BrowserFixture.page;

    String firstTab;

    @BeforeEach
    void forget() {
        page.forget();
        page.resize(1366, 768);
        page.preferScheme("light");
        firstTab = page.driver.getWindowHandle();
    }

    @AfterEach
    void leave() {
        for (String tab : page.driver.getWindowHandles()) {
            if (!tab.equals(firstTab)) {
                page.driver.switchTo().window(tab).close();
            }
        }
        page.driver.switchTo().window(firstTab);
        assertThat(page.consoleErrors()).noneMatch(error -> error.contains("Uncaught"));
        page.forget();
    }

    /** For a control that loads another page. */
    static void submit(String label) {
        By control = By.xpath("(//button | //a)[normalize-space(.)='%s']".formatted(label));
        page.until(() -> {
            page.driver.findElement(control).click();
            return true;
        });
    }

    static void fill(String field, String text) {
        page.until(() -> !page.all("[name=" + field + "]").isEmpty());
        page.driver.findElement(By.name(field)).sendKeys(text);
    }

    static void awaitWorkbench(String owner) {
        page.until(() -> !page.all(".drawing .edge").isEmpty());
        page.awaitText("header .owner", owner);
        page.settle();
    }

    static String newTab(String address) {
        page.driver.switchTo().newWindow(WindowType.TAB);
        page.resize(1366, 768);
        page.preferScheme("light");
        page.driver.get(address);
        return page.driver.getWindowHandle();
    }

    /** Closing a browser drops the cookies that have no date. */
    static void closeAndReopen(String address) {
        var cookies = page.driver.manage().getCookies();
        page.driver.get("about:blank");
        for (Cookie cookie : cookies) {
            if (cookie.getExpiry() == null) {
                page.driver.executeCdpCommand(
                        "Network.deleteCookies", Map.of("name", cookie.getName(), "url", address));
            }
        }
        page.driver.get(address);
    }

    static String copyable() {
        page.until(() -> !page.all("eddy-copyable input").isEmpty());
        return page.all("eddy-copyable input").getFirst().getDomProperty("value");
    }
}
