package eddyline.lab.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** The embedded database: a SQLite file in the data folder, in which a commit returns only once it is on disk. */
final class SqliteFile implements AutoCloseable {
    static final String NAME = "eddyline.sqlite";

    private static final int CONNECTIONS = 8;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    /** A write-ahead log that has grown past this, as it does during a backup, is cut back afterwards. */
    private static final int LOG_BYTES = 32 << 20;

    private final FolderLock lock;
    private final HikariDataSource pool;

    private SqliteFile(FolderLock lock, HikariDataSource pool) {
        this.lock = lock;
        this.pool = pool;
    }

    /** First takes in any backup or H2 file that lies in the folder. Throws a {@link SettingException} if it cannot. */
    static SqliteFile open(Path folder) {
        createPrivately(folder);
        try {
            FolderLock lock = FolderLock.take(folder);
            try {
                SqliteLibrary.load(folder);
                if (lock.isSole()) {
                    new Restore(folder).run();
                }
                return new SqliteFile(lock, connect(folder.resolve(NAME)));
            } catch (IOException | SQLException | RuntimeException failure) {
                lock.close();
                throw failure;
            }
        } catch (IOException | SQLException | DataAccessException | HikariPool.PoolInitializationException failure) {
            throw new SettingException(
                    "The database in " + folder + " cannot be opened: "
                            + NestedExceptionUtils.getMostSpecificCause(failure).getMessage()
                            + ". Check that the folder is writable, or restore a backup.",
                    failure);
        }
    }

    /** It will hold users' private cases. One that exists keeps the permissions that the operator gave it. */
    static void createPrivately(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                var permissions =
                        Files.getFileAttributeView(Files.createDirectories(folder), PosixFileAttributeView.class);
                if (permissions != null) {
                    permissions.setPermissions(PosixFilePermissions.fromString("rwx------"));
                }
            }
        } catch (IOException failure) {
            throw new SettingException(
                    folder + " is not a folder, and cannot be made one. Choose another with --data.", failure);
        }
    }

    private static HikariDataSource connect(Path file) {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        // On macOS, an ordinary sync stops at the drive's cache.
        settings.enableFullSync(true);
        settings.enforceForeignKeys(true);
        // A transaction that reads first could otherwise be refused its write without waiting.
        settings.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        settings.setBusyTimeout((int) LONGEST_WAIT.toMillis());
        settings.setJournalSizeLimit(LOG_BYTES);
        settings.setGetGeneratedKeys(false);
        HikariConfig config = new HikariConfig();
        config.setDataSource(source(file, settings));
        config.setMaximumPoolSize(CONNECTIONS);
        config.setConnectionTimeout(LONGEST_WAIT.toMillis());
        // The last connection to close removes the log, which a full disk would have no room to make again.
        config.setMaxLifetime(0);
        return new HikariDataSource(config);
    }

    static DataSource source(Path file, SQLiteConfig settings) {
        SQLiteDataSource source = new SQLiteDataSource(settings);
        // As a URI, so that a question mark in the path does not start a list of options.
        source.setUrl("jdbc:sqlite:" + file.toAbsolutePath().toUri());
        return source;
    }

    HikariDataSource pool() {
        return pool;
    }

    /** Writes a consistent copy as a zip file, while others go on reading and writing. */
    void backUp(OutputStream out) throws IOException {
        Path copy = Files.createTempFile("eddyline-backup", ".sqlite");
        try {
            JdbcClient.create(pool)
                    .sql("vacuum into ?")
                    .param(copy.toAbsolutePath().toString())
                    .update();
            ZipOutputStream zip = new ZipOutputStream(out);
            // Fields of doubles hardly shrink.
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(Restore.BACKUP));
            Files.copy(copy, zip);
            zip.finish();
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    @Override
    public synchronized void close() {
        if (!pool.isClosed()) {
            pool.close();
            lock.close();
        }
    }
}
