package eddyline.lab.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** H2 in the data folder, or a PostgreSQL server, with its tables brought up to date. */
public final class Database implements AutoCloseable {
    private static final int CONNECTIONS = 12;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final int H2_ALREADY_OPEN = 90020;

    final JdbcClient sql;
    private final HikariDataSource pool;
    private final boolean isEmbedded;
    private final AtomicLong syncsAsked = new AtomicLong();
    private long syncsDone;
    private final @Nullable PostgresServer postgres;

    private Database(HikariDataSource pool, @Nullable PostgresServer postgres) {
        this.pool = pool;
        this.postgres = postgres;
        isEmbedded = postgres == null;
        sql = JdbcClient.create(pool);
    }

    /**
     * Opens the database, and creates or upgrades its tables.
     *
     * @param postgres a JDBC address, or empty for H2 in the folder
     * @throws SettingException if it cannot
     */
    public static Database open(Path folder, String postgres) {
        PostgresServer server = postgres.isEmpty() ? null : new PostgresServer(postgres);
        Database database = new Database(server == null ? connect(folder) : server.pool(), server);
        try {
            database.migrate();
        } catch (FlywayException unusable) {
            database.close();
            throw new SettingException(
                    "The database cannot be brought up to date, and may be from a later version of Eddyline: "
                            + unusable.getMessage(),
                    unusable);
        }
        return database;
    }

    /** "retry" reopens the file, which Java closes for everyone if one thread is interrupted while reading it. */
    private static String embeddedAddress(Path folder) {
        String file = folder.toAbsolutePath().resolve("eddyline").toString();
        if (file.contains(";")) {
            throw new SettingException("The data folder's path must not hold a semicolon. Choose another.");
        }
        createPrivately(folder);
        return "jdbc:h2:retry:" + file + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT="
                + LONGEST_WAIT.toMillis();
    }

    /** It will hold users' private cases. One that exists keeps the permissions that the operator gave it. */
    private static void createPrivately(Path folder) {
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

    private static HikariDataSource connect(Path folder) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(embeddedAddress(folder));
        config.setMaximumPoolSize(CONNECTIONS);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(LONGEST_WAIT.toMillis());
        try {
            return new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            if (cause instanceof SQLException refusal && refusal.getErrorCode() == H2_ALREADY_OPEN) {
                throw new SettingException(
                        "A server is using " + folder + ". Stop it first, or choose another folder with --data.",
                        failure);
            }
            throw new SettingException(
                    "The database in " + folder + " cannot be opened: " + cause.getMessage()
                            + ". Check that the folder is writable, or restore a backup.",
                    failure);
        }
    }

    private void migrate() {
        Flyway.configure(getClass().getClassLoader())
                .dataSource(pool)
                .locations(isEmbedded ? new String[] {"db/common"} : new String[] {"db/common", "db/postgresql"})
                .placeholders(
                        isEmbedded
                                ? Map.of("bytes", "blob", "text", "varchar")
                                : Map.of("bytes", "bytea", "text", "text"))
                .ignoreMigrationPatterns(new String[0])
                .load()
                .migrate();
    }

    /**
     * Two servers would both resume every run. H2 locks its file. PostgreSQL holds a lock until its connection ends, so
     * call this again now and then, in case the database has restarted.
     */
    public void claimForServer() {
        if (postgres != null) {
            postgres.claimForServer();
        }
    }

    public boolean isEmbedded() {
        return isEmbedded;
    }

    public DataSource source() {
        return pool;
    }

    /**
     * Returns once all that was committed before the call is on disk, which H2 would otherwise put off for up to a
     * second. Callers that arrive together share one flush.
     */
    public void sync() {
        if (!isEmbedded) {
            return;
        }
        long ticket = syncsAsked.incrementAndGet();
        synchronized (this) {
            if (syncsDone < ticket) {
                long covered = syncsAsked.get();
                sql.sql("checkpoint sync").update();
                syncsDone = covered;
            }
        }
    }

    /** Writes a consistent copy of the embedded database as a zip file, while it is in use. */
    public void backUpTo(Path zip) {
        sql.sql("backup to ?").param(zip.toAbsolutePath().toString()).update();
    }

    public boolean answers() {
        if (postgres != null) {
            return postgres.answers();
        }
        try {
            return sql.sql("select 1").query(Integer.class).single() == 1;
        } catch (DataAccessException down) {
            return false;
        }
    }

    @Override
    public void close() {
        if (postgres != null) {
            postgres.close();
        } else {
            pool.close();
        }
    }
}
