package eddyline.lab.database;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Comparator;
import javax.sql.DataSource;
import org.flywaydb.core.api.MigrationVersion;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.sqlite.SQLiteConfig;

/** Turns the H2 file of an earlier version into a SQLite file. */
final class H2Import {
    /** The tables of version 1, with their columns in SQLite's order. */
    private static final MigrationVersion EARLIEST = MigrationVersion.fromVersion("1.1");

    private H2Import() {}

    /**
     * Returns an up-to-date database in the scratch folder.
     *
     * @param content the file, open: opening it again would release its lock
     * @throws SettingException if the file cannot be read
     */
    static Path convert(Path file, FileChannel content, Path scratch) throws IOException {
        if (scratch.toAbsolutePath().toString().contains(";")) {
            throw new SettingException(
                    file + " cannot be imported from a path with a semicolon. Rename the folder for one start.");
        }
        // H2 writes to a file as it recovers from a crash, so it is given a copy.
        Files.copy(Channels.newInputStream(content), scratch.resolve(Restore.H2));
        Path converted = scratch.resolve(SqliteFile.NAME);
        SQLiteConfig settings = new SQLiteConfig();
        // The file is not used until it is complete, and is synced then.
        settings.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        DataSource sqlite = SqliteFile.source(converted, settings);
        try (Connection h2 = DriverManager.getConnection(
                "jdbc:h2:" + scratch.toAbsolutePath().resolve("eddyline")
                        + ";TRACE_LEVEL_FILE=0;MAX_COMPACT_TIME=0;DB_CLOSE_ON_EXIT=FALSE")) {
            MigrationVersion version = versionOf(h2);
            // The rows go into tables of their own version, so that later migrations see them.
            Schema.SQLITE.migrate(sqlite, version.isNewerThan("1") ? version : EARLIEST);
            try (Connection target = sqlite.getConnection()) {
                TableCopy.replaceAll(h2, target);
            }
        } catch (SQLException | DataAccessException failure) {
            throw new SettingException(
                    file + " cannot be imported, and is unchanged: "
                            + NestedExceptionUtils.getMostSpecificCause(failure).getMessage()
                            + ". Restore a backup in its place, or move it away to start without it.",
                    failure);
        }
        Schema.SQLITE.migrate(sqlite);
        return converted;
    }

    /** H2 opens a file that was cut short as an empty database, which must not pass for an empty lab. */
    private static MigrationVersion versionOf(Connection h2) throws SQLException {
        if (TableCopy.tablesOf(h2).isEmpty()) {
            throw new SQLException("it holds no tables, and may have been cut short");
        }
        return JdbcClient.create(new SingleConnectionDataSource(h2, true))
                .sql("select \"version\" from \"" + Schema.HISTORY + "\" where \"success\" and \"version\" is not null")
                .query((row, _) -> MigrationVersion.fromVersion(row.getString(1)))
                .list()
                .stream()
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new SQLException("its tables were never finished"));
    }
}
