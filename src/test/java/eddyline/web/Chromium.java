package eddyline.web;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Starts a headless browser. A missing one fails the test. */
final class Chromium {
    /** Even unseen, the browser's own toolbar takes seconds to start, and each new renderer compiles the page anew. */
    private static final List<String> UNWANTED_FEATURES = List.of(
            "InitialWebUI",
            "PreloadTopChromeWebUI",
            "WebUIOmniboxPopup",
            "WebUIOmniboxAimPopup",
            "WebUIReloadButton",
            "SpareRendererForSitePerProcess",
            "BackForwardCache");

    private Chromium() {}

    static ChromeDriver start(Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(find("EDDYLINE_BROWSER", "chromium", "chromium-browser", "google-chrome"))
                .addArguments("--headless=new", "--disable-gpu", "--disable-dev-shm-usage", "--hide-scrollbars")
                .addArguments("--disable-extensions", "--disable-component-extensions-with-background-pages")
                .addArguments("--disable-features=" + String.join(",", UNWANTED_FEATURES))
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.SEVERE);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(find("EDDYLINE_BROWSER_DRIVER", "chromedriver"))
                .build();
        return new ChromeDriver(service, options);
    }

    private static File find(String variable, String... names) {
        Stream<Path> onPath = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable);
        return Optional.ofNullable(System.getenv(variable))
                .map(Path::of)
                .or(onPath::findFirst)
                .orElseThrow(() -> new AssertionError("Install " + names[0] + ", or set " + variable + " to its path."))
                .toFile();
    }
}
