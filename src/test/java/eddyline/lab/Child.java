package eddyline.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One of Eddyline's commands in a process of its own, so that it can be killed. */
public final class Child implements AutoCloseable {
    private final Process process;
    private final Path output;

    /** Returns once it has printed its first line. */
    public Child(List<String> javaOptions, Map<String, String> environment, String... arguments) throws IOException {
        this(javaOptions, System.getProperty("java.class.path"), environment, arguments);
    }

    Child(List<String> javaOptions, String classPath, Map<String, String> environment, String... arguments)
            throws IOException {
        output = Files.createTempFile("eddyline", ".out");
        List<String> command =
                new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
        command.addAll(javaOptions);
        command.add("--enable-native-access=ALL-UNNAMED");
        command.addAll(List.of("-cp", classPath, "eddyline.cli.Main"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(new File(output + ".err"));
        builder.environment().putAll(environment);
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        await().atMost(Duration.ofMinutes(3)).until(() -> !process.isAlive() || output().endsWith("\n"));
        assertThat(output()).as(errors()).endsWith("\n");
    }

    /** With a JVM that is quick to start. */
    public static Child of(Map<String, String> environment, String... arguments) throws IOException {
        return new Child(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g"), environment, arguments);
    }

    public String output() throws IOException {
        return Files.readString(output);
    }

    public String errors() throws IOException {
        return Files.readString(Path.of(output + ".err"));
    }

    /** Of a server, with a closing slash. */
    public String address() throws IOException {
        return output().replaceAll("(?s).*http://localhost(\\S+).*", "http://127.0.0.1$1/");
    }

    public long pid() {
        return process.pid();
    }

    /** As Ctrl+C does. */
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    /** As kill -9 does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.deleteIfExists(output);
        Files.deleteIfExists(Path.of(output + ".err"));
    }
}
