package eddyline.programs.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.FormatMethod;
import eddyline.lab.Child;
import eddyline.model.Decimals;
import eddyline.web.Client;
import eddyline.web.FrameTab;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * A class of a hundred on a server with a 2 GB heap, on loopback, for a bounded time. Run it with {@code ./eddyline
 * load [USERS [SECONDS [PAGES]]]}. It exits with 1 if a target is missed.
 */
public final class Load {
    private static final String CASE = Samples.cavity(64, "time: {end: 2000}").replace("[1, 0]", "[cos(t/3), 0]");
    private static final String SMALL_CASE = Samples.cavity(32, "");
    private static final Duration BETWEEN_ARRIVALS = Duration.ofMillis(200);
    private static final Duration SETTLING = Duration.ofSeconds(15);
    private static final Duration BETWEEN_CONTROLS = Duration.ofSeconds(10);
    private static final int ABANDON_SECONDS = 10;
    private static final int NEWCOMERS = 5;
    private static final int MEASURED_PAGES = 40;

    private final Child server;
    private final String address;
    private final Queue<Throwable> errors = new ConcurrentLinkedQueue<>();
    private final Queue<Double> controlSeconds = new ConcurrentLinkedQueue<>();
    private boolean hasMissed;

    /** One user, with the frames that they watch and their Pause and Run. */
    private record Student(FrameTab frames, Runnable pause, Runnable resume, Runnable leave) {}

    private Load(Child server) throws IOException {
        this.server = server;
        address = server.address();
    }

    public static void main(String[] arguments) throws Exception {
        int users = argument(arguments, 0, 100, 500);
        int seconds = argument(arguments, 1, 60, 600);
        int pages = argument(arguments, 2, users / 2, users);
        Path data = Files.createTempDirectory("eddyline-load");
        boolean hasMissed;
        try (Child server = new Child(
                List.of("-Xmx2g"),
                Map.of("EDDYLINE_ABANDON_SECONDS", "" + ABANDON_SECONDS),
                "serve",
                "--port",
                "0",
                "--data",
                data.toString())) {
            Load load = new Load(server);
            load.run(users, seconds, pages);
            System.out.printf("        Database file: %d MB%n", Files.size(data.resolve("eddyline.sqlite")) >> 20);
            hasMissed = load.hasMissed;
        } finally {
            var _ = FileSystemUtils.deleteRecursively(data);
        }
        System.exit(hasMissed ? 1 : 0);
    }

    private static int argument(String[] arguments, int index, int standard, int most) {
        return Math.clamp(index < arguments.length ? Integer.parseInt(arguments[index]) : standard, 0, most);
    }

    private void run(int users, int seconds, int pages) throws Exception {
        System.out.printf(
                "%d users, %d of them with whole pages, for %d s on %d cores%n",
                users, pages, seconds, Runtime.getRuntime().availableProcessors());
        var _ = newcomerSeconds();
        double idle = heapMegabytes();
        measurePages(idle);

        List<Student> students = new CopyOnWriteArrayList<>();
        inParallel(users, index -> {
            sleep(BETWEEN_ARRIVALS.multipliedBy(index));
            students.add(index * pages % users < pages ? withPage() : withScript());
        });
        sleep(SETTLING);
        long start = System.nanoTime();
        long end = start + Duration.ofSeconds(seconds).toNanos();
        List<Double> newcomers = new CopyOnWriteArrayList<>();
        inParallel(students.size() + NEWCOMERS, index -> {
            if (index < students.size()) {
                useControls(students.get(index), new Random(index), end);
            } else {
                sleep(Duration.ofSeconds(seconds)
                        .multipliedBy(index - students.size())
                        .dividedBy(NEWCOMERS));
                newcomers.add(newcomerSeconds());
            }
        });
        reportFrames(students, start, end);
        double[] controls = controlSeconds.stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double slowest = controls[(int) (0.95 * controls.length)];
        report(
                slowest <= 0.3,
                "%d controls: median %.0f ms, 95%% within %.0f ms",
                controls.length,
                1e3 * controls[controls.length / 2],
                1e3 * slowest);
        report(
                Collections.max(newcomers) <= 3,
                "A newcomer's 32 x 32 cavity, from Run to Converged: %s s",
                newcomers.stream().map(taken -> Decimals.show(taken, 2)).toList());

        double loaded = heapMegabytes();
        inParallel(students.size(), index -> students.get(index).leave().run());
        sleep(Duration.ofSeconds(ABANDON_SECONDS + 15));
        double after = heapMegabytes();
        report(
                after < idle + 0.1 * (loaded - idle),
                "Live heap: %.0f MB before, %.0f MB under load, %.0f MB after they left",
                idle,
                loaded,
                after);
        errors.forEach(Throwable::printStackTrace);
        System.err.print(server.errors());
        long logged =
                server.errors().lines().filter(line -> line.contains(" ERROR ")).count();
        report(
                errors.isEmpty() && logged == 0,
                "Errors: %d met by users, %d logged by the server",
                errors.size(),
                logged);
    }

    private void measurePages(double before) throws Exception {
        List<PageRobot> open = Stream.generate(() -> new PageRobot(Client.visitor(address), ""))
                .limit(MEASURED_PAGES)
                .toList();
        System.out.printf(
                Locale.ROOT,
                "        A page with its session and push socket: %.2f MB%n",
                (heapMegabytes() - before) / open.size());
        open.forEach(PageRobot::close);
    }

    private static PageRobot pageWith(Client browser, String text) {
        PageRobot page = new PageRobot(browser, "");
        page.click("YAML");
        page.typeYaml(page.yaml(), text);
        page.click("Set-up");
        return page;
    }

    private Student withPage() {
        Client browser = Client.visitor(address);
        PageRobot page = pageWith(browser, CASE);
        page.click("Run");
        FrameTab frames = watching(browser, "");
        return new Student(frames, () -> page.click("Pause"), () -> page.click("Run"), () -> {
            frames.close();
            page.close();
        });
    }

    private Student withScript() {
        Client script;
        try (PageRobot page = new PageRobot(Client.visitor(address), "")) {
            script = Client.script(address, page.newToken());
        }
        String run = script.start(CASE);
        FrameTab frames = watching(script, "?run=" + run);
        BiConsumer<String, String> order = (method, path) -> assertThat(
                        script.send(method, "api/runs/" + run + path, "").statusCode())
                .isEqualTo(200);
        return new Student(frames, () -> order.accept("POST", "/pause"), () -> order.accept("POST", "/resume"), () -> {
            frames.close();
            order.accept("DELETE", "");
        });
    }

    private static FrameTab watching(Client client, String query) {
        FrameTab frames = new FrameTab(client, query, "omega");
        frames.keepAsking();
        return frames;
    }

    private void useControls(Student student, Random random, long end) {
        // Consecutive seeds give nearly the same first number.
        var _ = random.nextLong();
        sleep(Duration.ofMillis(random.nextLong(BETWEEN_CONTROLS.toMillis())));
        while (System.nanoTime() < end) {
            controlSeconds.add(secondsFor(student.pause()));
            controlSeconds.add(secondsFor(student.resume()));
            sleep(Duration.ofNanos(Math.min(BETWEEN_CONTROLS.toNanos(), end - System.nanoTime())));
        }
    }

    private double newcomerSeconds() {
        try (PageRobot page = pageWith(Client.visitor(address), SMALL_CASE)) {
            return secondsFor(() -> {
                page.click("Run");
                page.awaitText("Converged");
            });
        }
    }

    private void reportFrames(List<Student> students, long start, long end) {
        DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
        long longestGap = 0;
        for (Student student : students) {
            long[] times = student.frames().frames.stream()
                    .filter(frame -> frame.bytes() > 0 && frame.nanos() >= start && frame.nanos() <= end)
                    .mapToLong(FrameTab.Arrival::nanos)
                    .toArray();
            rates.accept(times.length * 1e9 / (end - start));
            for (int i = 0; i <= times.length; i++) {
                longestGap =
                        Math.max(longestGap, (i == times.length ? end : times[i]) - (i == 0 ? start : times[i - 1]));
            }
        }
        report(
                rates.getMin() >= 1,
                "Frames a second: %.1f on average, %.1f for the worst-served user; longest gap %.2f s",
                rates.getAverage(),
                rates.getMin(),
                longestGap / 1e9);
    }

    @FormatMethod
    private void report(boolean isMet, String format, Object... figures) {
        hasMissed |= !isMet;
        System.out.println((isMet ? "met     " : "MISSED  ") + String.format(Locale.ROOT, format, figures));
    }

    /** Counting the objects collects the garbage first. */
    private double heapMegabytes() throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Process count = new ProcessBuilder(jcmd.toString(), "" + server.pid(), "GC.class_histogram").start();
        String total = new String(count.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        return Double.parseDouble(total.substring(total.lastIndexOf(' '))) / (1 << 20);
    }

    private void inParallel(int count, IntConsumer task) {
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            IntStream.range(0, count)
                    .forEach(index -> threads.execute(() -> {
                        try {
                            task.accept(index);
                        } catch (RuntimeException | AssertionError failure) {
                            errors.add(failure);
                        }
                    }));
        }
    }

    private static double secondsFor(Runnable action) {
        long start = System.nanoTime();
        action.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static void sleep(Duration time) {
        try {
            Thread.sleep(time);
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }
}
