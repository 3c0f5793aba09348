package eddyline.programs.load;

import com.sun.management.OperatingSystemMXBean;
import eddyline.lab.record.Pace;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.support.ui.Select;

/**
 * Prints the speed figures of docs/workbench.md. It is no test, and runs only when named: {@code ./eddyline test
 * -Dtest=FrameRates}. It needs Linux. Run nothing else meanwhile.
 */
class FrameRates extends BrowserFixture {
    private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("warm-up", 90));
    private static final Duration SPELL = Duration.ofSeconds(25);
    private static final int SLIDER_MOVES = 7;

    private static final String CAVITY = """
            title: A cavity of 256 × 256 cells
            parameters: {lid: {value: 1, min: 0.5, max: 2}}
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 256, y: 256}
            flow: {viscosity: 0.001}
            boundaries: [{at: top, velocity: [lid, 0]}]
            time: {end: 1000}
            measures: {u_min: {min: u, along: [[0.5, 0], [0.5, 1]]}}
            """;

    private static final String PAINT_SLOWLY = """
            window.quickly = { requestAnimationFrame, cancelAnimationFrame };
            window.requestAnimationFrame = (paint) => setTimeout(() => paint(performance.now()), 500);
            window.cancelAnimationFrame = clearTimeout;""";

    /** Throws the lid's slider from end to end, and times the painted frame whose top speed shows the change. */
    private static final String TIME_SLIDER = """
            const done = arguments[0];
            const slider = document.querySelector('.slider input[type=range]');
            const topSpeed = () => parseFloat(document.querySelector('.colour-bar').ariaLabel.split(' to ')[1]);
            const [before, start] = [topSpeed(), performance.now()];
            slider.value = slider.valueAsNumber === Number(slider.max) ? 0 : slider.max;
            slider.dispatchEvent(new Event('input', { bubbles: true }));
            const look = () => {
              if (Math.abs(topSpeed() / before - 1) > 0.1) setTimeout(() => done(performance.now() - start));
              else requestAnimationFrame(look);
            };
            look();""";

    /** Running totals, all in seconds but the steps. */
    private record Tally(
            double wall, double server, double compiling, double solverThreads, double stepping, long steps) {
        /** The time spent stepping is told only now and then, so this waits until it has just been. */
        static Tally of(SolverSession session) throws InterruptedException, IOException {
            double stale = session.state().result().summary().seconds();
            while (session.state().result().summary().seconds() == stale) {
                Thread.sleep(4);
            }
            RunResult result = session.state().result();
            return new Tally(
                    System.nanoTime() / 1e9,
                    ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                                            .getProcessCpuTime()
                                    / 1e9
                            - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9,
                    cpuSeconds("C[12] Compiler.*"),
                    cpuSeconds("solver-.*"),
                    result.summary().seconds(),
                    result.steps());
        }

        Tally since(Tally before) {
            return new Tally(
                    wall - before.wall,
                    server - before.server,
                    compiling - before.compiling,
                    solverThreads - before.solverThreads,
                    stepping - before.stepping,
                    steps - before.steps);
        }
    }

    /** Of this process's threads by name, the JVM's own among them. */
    private static double cpuSeconds(String names) throws IOException {

        Predicate<String> isWanted = Pattern.compile(names).asMatchPredicate();
        long nanos = 0;
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                try {
                    if (isWanted.test(Files.readString(thread.resolve("comm")).strip())) {
                        nanos += Long.parseLong(
                                Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
                    }
                } catch (NoSuchFileException ended) { // Idle threads come and go.
                }
            }
        }
        return nanos / 1e9;
    }

    @Test
    void measure() throws InterruptedException, IOException {
        SolverSession session = sessionOf(page);
        session.editor().open(CaseDocument.parse(CAVITY));
        session.setPace(Pace.FULL);
        page.awaitText("h1", "256");
        page.showTracers();
        page.click("Run");
        Thread.sleep(WARM_UP);

        System.out.println(
                "| The tab is | Frames a second | Steps a second | Server beyond the solver | Of which the JIT compiler |");
        System.out.println("|---|---|---|---|---|");
        print("watching", page.framesSeen(), watch(session));
        page.script(PAINT_SLOWLY);
        print("slow", page.framesSeen(), watch(session));
        page.script("Object.assign(window, quickly)");
        long frames = page.framesSeen();
        String hidden = page.driver.getWindowHandle();
        page.driver.switchTo().newWindow(WindowType.TAB);
        Tally unseen = watch(session);
        page.driver.close();
        page.driver.switchTo().window(hidden);
        print("hidden", frames, unseen);

        new Select(page.all(".field select").getFirst()).selectByValue("speed");
        List<Long> delays = new ArrayList<>();
        for (int move = 0; move < SLIDER_MOVES; move++) {
            Thread.sleep(Duration.ofSeconds(1));
            delays.add(((Number) page.driver.executeAsyncScript(TIME_SLIDER)).longValue());
        }
        System.out.println("| Milliseconds from a slider to the picture, in order: " + delays);
    }

    private static Tally watch(SolverSession session) throws InterruptedException, IOException {
        Tally before = Tally.of(session);
        Thread.sleep(SPELL);
        return Tally.of(session).since(before);
    }

    private static void print(String tab, long framesBefore, Tally spent) {
        // At full speed the solver's thread is always busy, and the time that is not stepping goes on watching.
        double solving = spent.solverThreads() * spent.stepping() / spent.wall();
        System.out.printf(
                "| %s | %.1f | %.0f | %.1f%% of a core | %.1f%% |%n",
                tab,
                (page.framesSeen() - framesBefore) / spent.wall(),
                spent.steps() / spent.wall(),
                100 * (spent.server() - solving) / spent.wall(),
                100 * spent.compiling() / spent.wall());
    }
}
