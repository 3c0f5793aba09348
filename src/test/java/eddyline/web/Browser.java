package eddyline.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.FluentWait;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A visitor, who finds controls by their labels and waits for the page to answer before doing the next thing. */
public final class Browser implements AutoCloseable {
    /** Only a failure waits this long, so it can be generous to a busy machine. Shorten it with -Dpatience=SECONDS. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));

    /** Counts the frames that arrive, and keeps the sockets so that a test can cut them. */
    private static final String WATCH_SOCKETS = """
            window.framesSeen = 0;
            window.sockets = [];
            window.WebSocket = class extends WebSocket {
              constructor(...parts) {
                super(...parts);
                sockets.push(this);
                this.addEventListener('message', (event) => (framesSeen += event.data.byteLength > 0 ? 1 : 0));
              }
            };""";

    private static final String WAIT_FOR_IDLE = """
            const done = arguments[0];
            const busy = () => Object.values(window.Vaadin?.Flow?.clients ?? {}).some((client) => client.isActive());
            const look = () => (busy() ? setTimeout(look, 4) : requestAnimationFrame(() => setTimeout(done)));
            requestAnimationFrame(() => setTimeout(look));""";

    /** The first match of an XPath that shows and is enabled, with a place at which a click would reach it, if any. */
    private static final String FIND = """
            const matches = document.evaluate(arguments[0], document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
            const element = Array.from({ length: matches.snapshotLength }, (_, i) => matches.snapshotItem(i)).find(
              (one) => !one.hasAttribute('disabled') && one.checkVisibility({ visibilityProperty: true }));
            if (!element) return [];
            element.scrollIntoView({ block: 'nearest' });
            const box = element.getBoundingClientRect();
            const [x, y] = [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
            return element.contains(document.elementFromPoint(x, y)) ? [element, x, y] : [element];""";

    /** The same, after which a click that lands elsewhere does nothing, until {@code hasMissed} is asked. */
    private static final String AIM = "const found = (() => {" + FIND + "})();" + """
            if (found.length < 3) return found;
            const aiming = new AbortController();
            let missed = false;
            const guard = (event) => {
              if (event.isTrusted && !event.composedPath().includes(found[0])) {
                missed = true;
                event.stopImmediatePropagation();
                event.preventDefault();
              } else if (event.type === 'click') {
                aiming.abort();
              }
            };
            for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
              addEventListener(type, guard, { capture: true, signal: aiming.signal });
            }
            window.hasMissed = () => (aiming.abort(), missed);
            return found;""";

    private static final int MOST_ATTEMPTS = 4;
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(40);

    private final Path downloads = Site.scratchFolder();
    public final ChromeDriver driver = Chromium.start(downloads);

    public Browser() {
        driver.manage().timeouts().scriptTimeout(PATIENCE);
        driver.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", WATCH_SOCKETS));
    }

    /** Arrives as a newcomer, on a small laptop. */
    public void arrive() {
        forget();
        resize(1366, 768);
        useFingers(false);
        preferScheme("light");
        load();
    }

    /** Leaves the page, and drops all that the server and the page have stored in the browser. */
    public void forget() {
        driver.get("about:blank");
        String origin = Site.address().replaceFirst("/$", "");
        driver.executeCdpCommand(
                "Storage.clearDataForOrigin", Map.of("origin", origin, "storageTypes", "local_storage"));
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        var _ = consoleErrors();
    }

    public void load() {
        driver.get(Site.address());
        until(() -> !all(".drawing .edge").isEmpty());
        settle();
    }

    public void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    public void useFingers(boolean touches) {
        driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", touches));
    }

    /** Tracers and fading menus cost a software renderer dearly, so this visitor also prefers little motion. */
    public void preferScheme(String scheme) {
        List<?> features = List.of(
                Map.of("name", "prefers-color-scheme", "value", scheme),
                Map.of("name", "prefers-reduced-motion", "value", "reduce"));
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", features));
    }

    /** As a visitor who does not mind motion sees them from the start. */
    public void showTracers() {
        script("document.querySelector('eddy-stage').changeLook({ tracers: true })");
    }

    public void click(String label) {
        clickOn(controlNamed(label));
    }

    private static String controlNamed(String label) {
        return "(//vaadin-button | //button | //vaadin-checkbox | //a | //label[input])"
                + "[normalize-space(.)='%1$s' or @aria-label='%1$s' or span[@class='name']='%1$s']".formatted(label);
    }

    /**
     * Waits until nothing covers it, and aims again if it has moved away from under the pointer. This takes far fewer
     * calls to the browser than {@link WebElement#click}.
     */
    public void clickOn(String xpath) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            List<?> found = find(AIM, xpath, 3);
            mouse("mousePressed", found.get(1), found.get(2));
            mouse("mouseReleased", found.get(1), found.get(2));
            if (!Boolean.TRUE.equals(script("return window.hasMissed?.()"))) {
                settle();
                return;
            }
        }
        throw new AssertionError("It never holds still: " + xpath);
    }

    /** Holds the mouse button down on a control while something else happens. */
    public void clickSlowly(String label, Runnable meanwhile) {
        List<?> found = find(FIND, controlNamed(label), 3);
        mouse("mousePressed", found.get(1), found.get(2));
        meanwhile.run();
        mouse("mouseReleased", found.get(1), found.get(2));
        settle();
    }

    private void mouse(String type, Object x, Object y) {
        driver.executeCdpCommand(
                "Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }

    private List<?> find(String search, String xpath, int parts) {
        return patiently().withMessage(xpath).until(_ -> {
            List<?> found = (List<?>) script(search, xpath);
            return found.size() >= parts ? found : null;
        });
    }

    public void pick(String label, String option) {
        String menu = "//vaadin-select[label='%s']".formatted(label);
        clickOn(menu + "/vaadin-select-value-button");
        clickOn(menu + "//vaadin-select-list-box/vaadin-select-item[@label='%s']".formatted(option));
        until(() -> all("vaadin-select[opened], vaadin-select[closing]").isEmpty());
    }

    public void type(String label, String text) {
        typeWithoutEnter(label, text);
        press(Keys.ENTER);
    }

    public void typeWithoutEnter(String label, String text) {
        use("//vaadin-text-field[label='%s']/input".formatted(label), input -> {
            // Key by key, each letter would cost a frame.
            script("arguments[0].focus(); arguments[0].select()", input);
            driver.executeCdpCommand("Input.insertText", Map.of("text", text));
        });
    }

    public void press(CharSequence... keys) {
        driver.switchTo().activeElement().sendKeys(keys);
        settle();
    }

    public void openFromGallery(String title) {
        click("Gallery");
        click(title);
        until(() -> text("h1").equals(title) && all("vaadin-dialog").isEmpty());
    }

    public void openFile(String yaml) throws IOException {
        Path file = Files.writeString(Site.scratchFolder().resolve("case.yaml"), yaml);
        click("Gallery");
        driver.findElement(By.cssSelector("vaadin-dialog vaadin-upload"))
                .getShadowRoot()
                .findElement(By.cssSelector("input[type=file]"))
                .sendKeys(file.toString());
        until(() -> all("vaadin-dialog").isEmpty());
        settle();
    }

    /** Clicks at fractions of the picture's width and height, from its lower left corner. */
    public void tap(double across, double up) {
        moveTo(new Actions(driver, Duration.ZERO), across, up).click().perform();
        settle();
    }

    /** Drags through places given as for {@link #tap}, two numbers each. */
    public void drag(double... path) {
        Actions actions =
                moveTo(new Actions(driver, Duration.ZERO), path[0], path[1]).clickAndHold();
        for (int i = 2; i < path.length; i += 2) {
            moveTo(actions, path[i], path[i + 1]);
        }
        actions.release().perform();
        settle();
    }

    public Actions moveTo(Actions actions, double across, double up) {
        Rectangle paper = picture();
        return actions.moveToLocation(
                (int) Math.round(paper.x + across * paper.width), (int) Math.round(paper.y + (1 - up) * paper.height));
    }

    public Rectangle picture() {
        return driver.findElement(By.className("paper")).getRect();
    }

    public Path download() throws IOException {
        return download("Case file (YAML)", ".yaml");
    }

    public Path download(String label, String ending) throws IOException {
        click("Download");
        click(label);
        until(() ->
                Stream.of(Objects.requireNonNull(downloads.toFile().list())).anyMatch(name -> name.endsWith(ending)));
        try (Stream<Path> files = Files.list(downloads)) {
            Path file = files.filter(path -> path.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
            return Files.move(file, Site.scratchFolder().resolve(file.getFileName()));
        }
    }

    public String text(String selector) {
        return String.valueOf(script("return document.querySelector(arguments[0])?.innerText ?? ''", selector));
    }

    public void awaitText(String selector, String part) {
        patiently()
                .withMessage(() -> "“" + part + "” in " + selector + ", which reads “" + text(selector) + "”")
                .until(_ -> text(selector).contains(part));
    }

    /** Waits for a value to differ from what it is now. */
    public void awaitChange(Supplier<Object> value) {
        Object before = value.get();
        until(() -> !value.get().equals(before));
    }

    /** What is painted on one of the picture's canvases, as a checksum; 0 if it is blank. */
    public long pixels(String layer) {
        return number("""
                const canvas = document.querySelector('canvas.' + arguments[0]);
                const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                return new Int32Array(data.buffer).reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0, 0);""", layer);
    }

    public long framesSeen() {
        return number("return framesSeen");
    }

    /** The curves of the chart in a tab, as SVG paths. */
    public String curves(String tab) {
        return String.valueOf(script(
                "return [...document.querySelectorAll(arguments[0])].map((path) => path.getAttribute('d')).join()",
                "[aria-label=" + tab + "] .apexcharts-line"));
    }

    public List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    public List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    public Object script(String source, Object... arguments) {
        return driver.executeScript(source, arguments);
    }

    private long number(String source, Object... arguments) {
        return ((Number) script(source, arguments)).longValue();
    }

    public void until(BooleanSupplier condition) {
        patiently().until(_ -> condition.getAsBoolean());
    }

    private FluentWait<WebDriver> patiently() {
        return new WebDriverWait(driver, PATIENCE, BETWEEN_LOOKS).ignoring(WebDriverException.class);
    }

    public void use(String xpath, Consumer<WebElement> action) {
        patiently().withMessage(xpath).until(_ -> {
            action.accept((WebElement) find(FIND, xpath, 1).getFirst());
            return true;
        });
        settle();
    }

    public void settle() {
        driver.executeAsyncScript(WAIT_FOR_IDLE);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
