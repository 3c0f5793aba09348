package eddyline.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A PostgreSQL server of the tests' own, on a free loopback port. It starts when first needed, and ends with the JVM. */
public final class Postgres {
    private static final Path PROGRAMS = findPrograms();
    private static final int PORT = start();
    private static final AtomicInteger DATABASES = new AtomicInteger();

    private Postgres() {}

    /** The JDBC address of a new, empty database. */
    public static String newDatabase() {
        String name = "lab" + DATABASES.incrementAndGet();
        try (Connection connection = DriverManager.getConnection(addressOf("postgres"));
                Statement statement = connection.createStatement()) {
            statement.execute("create database " + name);
        } catch (SQLException failure) {
            throw new AssertionError(failure);
        }
        return addressOf(name);
    }

    private static String addressOf(String database) {
        return "jdbc:postgresql://127.0.0.1:" + PORT + "/" + database + "?user=eddyline";
    }

    /** Runs one of PostgreSQL's client programs on a database. */
    public static void client(String program, String jdbcAddress, String... arguments) {
        run(
                List.of(PROGRAMS.resolve(program).toString(), "--dbname=" + jdbcAddress.substring("jdbc:".length())),
                arguments);
    }

    private static Path findPrograms() {
        File[] debian = Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        return Stream.concat(
                        Arrays.stream(debian)
                                .sorted(Comparator.reverseOrder())
                                .map(version -> version.toPath().resolve("bin")),
                        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                                .map(Path::of))
                .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Install PostgreSQL, or put the folder of initdb on PATH."));
    }

    private static int start() {
        try {
            Path folder = Files.createTempDirectory("eddyline-postgres");
            List<String> asOwner = List.of();
            // PostgreSQL refuses to run as root.
            if (System.getProperty("user.name").equals("root")) {
                Files.setOwner(
                        folder,
                        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
                asOwner = List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups");
            }
            List<String> control = Stream.concat(
                            asOwner.stream(),
                            Stream.of(PROGRAMS.resolve("pg_ctl").toString(), "-D", folder.toString()))
                    .toList();
            int port = freePort();
            run(control, "init", "-o", "--username=eddyline --auth=trust --encoding=UTF8 --locale=C --no-sync");
            run(
                    control,
                    "start",
                    "-l",
                    folder.resolve("log").toString(),
                    "-o",
                    "-h 127.0.0.1 -p " + port + " -k '' -F");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                run(control, "stop", "-m", "immediate");
                var _ = FileSystemUtils.deleteRecursively(folder.toFile());
            }));
            return port;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static void run(List<String> command, String... arguments) {
        try {
            Process process = new ProcessBuilder(Stream.concat(command.stream(), Stream.of(arguments))
                            .toList())
                    .directory(new File("/"))
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }
}
