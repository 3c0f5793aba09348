package eddyline.programs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code ./eddyline benchmark} runs, from the project's folder: measures speed and prints Markdown tables. */
final class Benchmark {
    private Benchmark() {}

    private static Map<String, Runnable> parts() {
        Map<String, Runnable> parts = new LinkedHashMap<>();
        parts.put("openfoam", SideBySide::print);
        parts.put("scaling", Targets::scaling);
        parts.put("drawings", Targets::drawings);
        parts.put("threads", Targets::threads);
        parts.put("memory", Targets::memory);
        parts.put("vectors", Targets::vectors);
        return parts;
    }

    public static void main(String[] arguments) throws IOException {
        Map<String, Runnable> parts = parts();
        List<String> chosen = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
        if (!parts.keySet().containsAll(chosen)) {
            System.err.println("Usage: eddyline benchmark [PART...]\nThe parts are " + String.join(", ", parts.keySet())
                    + "; by default all run. Run nothing else meanwhile.");
            System.exit(chosen.contains("--help") ? 0 : 2);
        }
        System.out.printf(
                "Measured on %s with %d cores, under %s and Java %s.%n",
                processor(),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                Runtime.version());
        boolean failed = false;
        for (String name : chosen) {
            try {
                parts.get(name).run();
            } catch (IllegalStateException failure) {
                System.err.println("\nThe part '" + name + "' stopped: " + failure.getMessage());
                failed = true;
            }
        }
        System.exit(failed ? 1 : 0);
    }

    private static String processor() throws IOException {
        Path description = Path.of("/proc/cpuinfo");
        try (Stream<String> lines = Files.isReadable(description) ? Files.lines(description) : Stream.empty()) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(System.getProperty("os.arch"));
        }
    }
}
