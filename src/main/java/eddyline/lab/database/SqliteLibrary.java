package eddyline.lab.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.util.FileSystemUtils;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. Left to itself, the driver unpacks it in the temporary folder, fails if that is mounted
 * noexec, and leaves a megabyte there each time the process is killed.
 */
final class SqliteLibrary {
    /** The driver's own setting for where it unpacks. */
    private static final String UNPACK_IN = "org.sqlite.tmpdir";

    private static boolean isLoaded;

    private SqliteLibrary() {}

    /** Throws a {@link SettingException} if it cannot. */
    static synchronized void load(Path dataFolder) {
        if (isLoaded) {
            return;
        }
        Path temporary = Path.of(System.getProperty(UNPACK_IN, System.getProperty("java.io.tmpdir")));
        SettingException failure = new SettingException("SQLite's library cannot be loaded from " + temporary + " or "
                + dataFolder + ": they may be full, or mounted noexec. Name another folder with the Java option -D"
                + UNPACK_IN + "=DIR, or use PostgreSQL.");
        for (Path parent : List.of(temporary, dataFolder)) {
            try {
                loadFrom(Files.createTempDirectory(parent, "eddyline-sqlite"));
                isLoaded = true;
                return;
            } catch (Exception unusable) {
                failure.addSuppressed(unusable);
            }
        }
        throw failure;
    }

    private static void loadFrom(Path folder) throws Exception {
        String given = System.setProperty(UNPACK_IN, folder.toString());
        try {
            Path trial = Files.createFile(folder.resolve("trial"));
            if (!trial.toFile().setExecutable(true) || !Files.isExecutable(trial)) {
                throw new IOException("Nothing in " + folder + " may be executed");
            }
            SQLiteJDBCLoader.initialize();
        } finally {
            var _ = given == null ? System.clearProperty(UNPACK_IN) : System.setProperty(UNPACK_IN, given);
            // A library that is loaded no longer needs its file.
            var _ = FileSystemUtils.deleteRecursively(folder.toFile());
        }
    }
}
