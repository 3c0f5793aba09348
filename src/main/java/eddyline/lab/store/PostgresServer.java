package eddyline.lab.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The connections to a PostgreSQL server, and the lock that keeps a second lab server off its database. */
final class PostgresServer implements AutoCloseable {
    private static final int CONNECTIONS = 12;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final String LOCK_TAKEN = "55P03";

    /** Any number would do, as long as every server asks for the same. */
    private static final long SERVER_LOCK = 0x45444459;

    private final HikariDataSource pool;
    private @Nullable Connection claim;

    /** Throws a {@link SettingException} if there is no database at this JDBC address. */
    PostgresServer(String address) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(address);
        config.setMaximumPoolSize(CONNECTIONS);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(LONGEST_WAIT.toMillis());
        try {
            pool = new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new SettingException(
                    "PostgreSQL cannot be used: " + cause.getMessage() + " Check the setting 'database'.", failure);
        }
    }

    HikariDataSource pool() {
        return pool;
    }

    /** The lock lasts until its connection ends, so call this again now and then, in case the database has restarted. */
    synchronized void claimForServer() {
        try {
            if (claim != null && claim.isValid((int) LONGEST_WAIT.toSeconds())) {
                return;
            }
            if (claim != null) {
                pool.evictConnection(claim);
                claim = null;
            }
            claim = locked(pool.getConnection());
        } catch (SQLException failure) {
            throw new SettingException(
                    LOCK_TAKEN.equals(failure.getSQLState())
                            ? "Another server is using this database. Stop it, or add machines with 'eddyline worker'."
                            : "PostgreSQL does not answer: " + failure.getMessage(),
                    failure);
        }
    }

    private Connection locked(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            // A server that was just killed may take a moment to let go.
            statement.execute("set lock_timeout = '2s'");
            statement.execute("select pg_advisory_lock(" + SERVER_LOCK + ")");
            return connection;
        } catch (SQLException taken) {
            pool.evictConnection(connection);
            throw taken;
        }
    }

    /** Whether the server can store its work there now. */
    boolean answers() {
        try (Connection connection = pool.getConnection()) {
            return connection.isValid((int) LONGEST_WAIT.toSeconds());
        } catch (SQLException down) {
            return false;
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
