package eddyline.programs.benchmark;

import eddyline.model.CaseDocument;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A case file with settings as for {@code --set}, to be run through the launcher or in this JVM. */
record BenchmarkCase(Path file, List<String> settings) {
    static final Path RESOURCES = Path.of("src", "test", "resources", "benchmark");

    /** A run in this JVM, timed from the case's text to its measures. */
    record Timed(Simulation simulation, double seconds) {
        double measure(String name) {
            return simulation.summary().measures().get(name);
        }
    }

    static BenchmarkCase shipped(String name) {
        return new BenchmarkCase(Path.of("cases", name + ".yaml"), List.of());
    }

    static BenchmarkCase own(String name) {
        return new BenchmarkCase(RESOURCES.resolve(name + ".yaml"), List.of());
    }

    BenchmarkCase with(String key, Object value) {
        return new BenchmarkCase(
                file,
                Stream.concat(settings.stream(), Stream.of(key + "=" + value)).toList());
    }

    BenchmarkCase square(int cells) {
        return with("mesh.x", cells).with("mesh.y", cells);
    }

    /** The fastest of some whole processes, on one solver thread. */
    Launch launch(int runs, String javaOptions) {
        List<String> command =
                new ArrayList<>(List.of("./eddyline", "run", file.toString(), "--json", "--threads", "1"));
        settings.forEach(setting -> command.addAll(List.of("--set", setting)));
        Launch best = Stream.generate(() -> Launch.of(command, javaOptions))
                .limit(runs)
                .min(Comparator.comparingDouble(Launch::seconds))
                .orElseThrow();
        if (!best.json().get("failure").isNull()) {
            throw new IllegalStateException(
                    file + ": " + best.json().get("failure").asString());
        }
        return best;
    }

    /** The least time of some runs in this JVM, with the last run's results. */
    Timed solve(int runs, int threads) {
        double least = Double.POSITIVE_INFINITY;
        for (int run = 1; run < runs; run++) {
            least = Math.min(least, solveOnce(threads).seconds);
        }
        Timed last = solveOnce(threads);
        return new Timed(last.simulation, Math.min(least, last.seconds));
    }

    private Timed solveOnce(int threads) {
        String text = text();
        long start = System.nanoTime();
        CaseDocument document = CaseDocument.parse(text);
        for (String setting : settings) {
            String[] keyAndValue = setting.split("=", 2);
            document = document.with(keyAndValue[0], keyAndValue[1]);
        }
        Simulation simulation = Simulations.start(document.toCase(), threads);
        while (simulation.status() == Status.RUNNING) {
            simulation.step();
        }
        if (!simulation.summary().status().isSuccess()) {
            throw new IllegalStateException(this + ": " + simulation.summary().failure());
        }
        return new Timed(simulation, (System.nanoTime() - start) / 1e9);
    }

    private String text() {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
