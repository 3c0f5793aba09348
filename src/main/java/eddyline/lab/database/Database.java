package eddyline.lab.database;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.SQLExceptionTranslator;

/**
 * SQLite in the data folder, or a PostgreSQL server, with its tables brought up to date. In both, a write is on disk
 * when its statement returns.
 */
public final class Database implements AutoCloseable {
    private static final Duration COPYING_TIMEOUT = Duration.ofMinutes(5);

    public final JdbcClient sql;
    private final DataSource source;
    private final DiskMonitor disk;

    // One of the two is set.
    private final @Nullable SqliteFile sqlite;
    private final @Nullable PostgresServer postgres;

    private Database(
            DataSource source, DiskMonitor disk, @Nullable SqliteFile sqlite, @Nullable PostgresServer postgres) {
        this.source = source;
        this.disk = disk;
        this.sqlite = sqlite;
        this.postgres = postgres;
        JdbcTemplate statements = sqlite == null ? new JdbcTemplate(source) : new QueuedWrites(source);
        SQLExceptionTranslator usual = statements.getExceptionTranslator();
        statements.setExceptionTranslator((task, statement, failure) ->
                disk.isDiskFullError(failure) ? new DiskFull(failure) : usual.translate(task, statement, failure));
        sql = JdbcClient.create(statements);
    }

    /** For a command that copies a whole lab, whose statements may take longer than a server's. */
    public static Database open(Path folder, String postgres) {
        return open(folder, postgres, COPYING_TIMEOUT);
    }

    /**
     * Opens the database, and creates or upgrades its tables.
     *
     * @param postgres a JDBC address, or empty for SQLite in the folder
     * @param timeout how long PostgreSQL may not answer before the connection counts as lost
     * @throws SettingException if it cannot
     */
    public static Database open(Path folder, String postgres, Duration timeout) {
        DiskMonitor disk = new DiskMonitor(postgres.isEmpty() ? folder : null);
        try {
            if (postgres.isEmpty()) {
                SqliteFile file = SqliteFile.open(folder);
                return new Database(file.pool(), disk, file, null).migrated(Schema.SQLITE, file.pool());
            }
            PostgresServer server = new PostgresServer(postgres, timeout);
            return new Database(server.pool(), disk, null, server).migrated(Schema.POSTGRESQL, server.withoutTimeout());
        } catch (SettingException failure) {
            if (disk.isDiskFullError(failure)) {
                throw new SettingException(
                        "The disk that holds " + (postgres.isEmpty() ? folder : "PostgreSQL's data")
                                + " is full. Nothing is lost: make room, and start again.",
                        failure);
            }
            throw failure;
        }
    }

    private Database migrated(Schema schema, DataSource connections) {
        try {
            schema.migrate(connections);
            return this;
        } catch (SettingException unusable) {
            close();
            throw unusable;
        }
    }

    /**
     * Two servers would both resume every run. The embedded database's folder is locked while it is open. PostgreSQL's
     * lock may be lost with a connection. It is then taken again, and a later call throws until it has been.
     */
    public void claimForServer() {
        if (postgres != null) {
            postgres.claimForServer();
        }
    }

    public boolean isEmbedded() {
        return sqlite != null;
    }

    public DataSource source() {
        return source;
    }

    /** Writes a zip file of the embedded database, while it is in use. Unpacked in a data folder, it restores the lab. */
    public void backUp(OutputStream out) throws IOException {
        Objects.requireNonNull(sqlite).backUp(out);
    }

    public boolean isReachable() {
        if (postgres != null) {
            return postgres.isWritable();
        }
        try {
            return sql.sql("select count(*) from " + Schema.HISTORY)
                            .query(Integer.class)
                            .single()
                    > 0;
        } catch (DataAccessException down) {
            return false;
        }
    }

    public boolean isDiskFull() {
        return disk.isFull();
    }

    @Override
    public void close() {
        if (postgres != null) {
            postgres.close();
        }
        if (sqlite != null) {
            sqlite.close();
        }
    }
}
