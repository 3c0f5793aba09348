package eddyline.programs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A process that has run to its end and printed one JSON object.
 *
 * @param peakMegabytes resident, in millions of bytes; NaN where the system does not tell
 */
record Launch(JsonNode json, double seconds, double peakMegabytes) {
    private static final int POLL_MILLISECONDS = 10;

    /** Exit status 1 is accepted, since a shortened run misses its case's expected values. */
    static Launch of(List<String> command, String javaOptions) {
        try {
            Path output = Files.createTempFile("eddyline", ".json");
            Path errors = Files.createTempFile("eddyline", ".txt");
            try {
                ProcessBuilder builder = new ProcessBuilder(command)
                        .redirectOutput(output.toFile())
                        .redirectError(errors.toFile());
                builder.environment().merge("EDDYLINE_JAVA_OPTS", javaOptions, (own, added) -> own + " " + added);
                long start = System.nanoTime();
                Process process = builder.start();
                double peak = awaitPeak(process);
                double seconds = (System.nanoTime() - start) / 1e9;
                if (process.exitValue() > 1 || Files.size(output) == 0) {
                    throw new IllegalStateException(
                            String.join(" ", command) + " failed:\n" + Files.readString(errors));
                }
                return new Launch(new JsonMapper().readTree(Files.readString(output)), seconds, peak);
            } finally {
                Files.delete(output);
                Files.delete(errors);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** The launcher replaces itself with the JVM, so its process is the one to watch. */
    private static double awaitPeak(Process process) throws InterruptedException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        double peak = Double.NaN;
        while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            try {
                for (String line : Files.readAllLines(status)) {
                    if (line.startsWith("VmHWM:")) {
                        peak = Long.parseLong(
                                        line.substring(6, line.length() - 2).strip())
                                * 1024
                                / 1e6;
                    }
                }
            } catch (IOException endedOrNotLinux) {
                // The last reading stands.
            }
        }
        return peak;
    }
}
