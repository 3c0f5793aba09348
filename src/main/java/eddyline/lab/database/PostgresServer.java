package eddyline.lab.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * The connections to a PostgreSQL server. A connection may be cut without either end being told, so both ends give up
 * on one that has been silent for too long.
 */
final class PostgresServer implements AutoCloseable {
    private static final int CONNECTIONS = 12;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    /** The pool tries each idle connection this often, which also keeps it in a firewall's table. */
    private static final Duration KEEPALIVE = Duration.ofSeconds(30);

    /** A session that has missed several keepalives has lost its client, and only uses up a connection slot. */
    private static final Duration IDLE_SESSION_TIMEOUT = KEEPALIVE.multipliedBy(4);

    private final String address;
    private final Duration timeout;
    private final HikariDataSource pool;
    private final ServerLock lock;
    private final DataSource guardedPool;

    /**
     * @param timeout the silence after which a connection counts as cut, in whole seconds
     * @throws SettingException if there is no database at this JDBC address
     */
    PostgresServer(String address, Duration timeout) {
        this.address = address;
        this.timeout = timeout;
        Duration wait = timeout.compareTo(LONGEST_WAIT) < 0 ? timeout : LONGEST_WAIT;
        pool = openPool(wait);
        Properties forLock = driverProperties(timeout);
        // A query is then one message, so a cut cannot leave the session in the middle of one, where it is not idle.
        forLock.setProperty("preferQueryMode", "simple");
        lock = new ServerLock(
                new DriverManagerDataSource(address, forLock),
                timeout,
                () -> pool.getHikariPoolMXBean().softEvictConnections());
        guardedPool = new DelegatingDataSource(pool) {
            @Override
            public Connection getConnection() throws SQLException {
                lock.awaitIfLost(wait);
                return super.getConnection();
            }
        };
    }

    private HikariDataSource openPool(Duration wait) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(address);
        config.setDataSourceProperties(driverProperties(timeout));
        config.setConnectionInitSql(sessionTimeouts(timeout, IDLE_SESSION_TIMEOUT));
        config.setMaximumPoolSize(CONNECTIONS);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(wait.toMillis());
        config.setValidationTimeout(wait.toMillis() / 2);
        config.setKeepaliveTime(KEEPALIVE.toMillis());
        try {
            return new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new SettingException(
                    "PostgreSQL cannot be used: " + cause.getMessage() + " Check the setting 'database'.", failure);
        }
    }

    /** This end's time-outs. Those that the operator has written into the address win. */
    private Properties driverProperties(Duration forAnswers) {
        Properties properties = new Properties();
        properties.setProperty("connectTimeout", String.valueOf(timeout.toSeconds()));
        properties.setProperty("loginTimeout", String.valueOf(timeout.toSeconds()));
        properties.setProperty("socketTimeout", String.valueOf(forAnswers.toSeconds()));
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("socketFactory", WriteTimeoutSocketFactory.class.getName());
        return properties;
    }

    /**
     * The statement that sets PostgreSQL's own time-outs for a session, as far as its version has them. Those of TCP
     * notice a machine that has gone. Those for idleness also work behind a proxy that keeps the connection open.
     */
    static String sessionTimeouts(Duration timeout, Duration idle) {
        return """
                select set_config(name, wanted, false) from pg_settings join (values
                  ('tcp_keepalives_idle', '%1$ds'), ('tcp_keepalives_interval', '5s'), ('tcp_keepalives_count', '3'),
                  ('tcp_user_timeout', '%1$ds'), ('idle_in_transaction_session_timeout', '%2$ds'),
                  ('idle_session_timeout', '%2$ds')) as timeouts (name, wanted) using (name)""".formatted(timeout.toSeconds(), idle.toSeconds());
    }

    /** A server that has lost its lock gets no connection, since another may be writing the same runs. */
    DataSource pool() {
        return guardedPool;
    }

    /** For an upgrade of the tables, whose statements may rightly take long. */
    DataSource withoutTimeout() {
        return new DriverManagerDataSource(address, driverProperties(Duration.ZERO));
    }

    /** Throws a {@link SettingException} if this server does not hold the lock. */
    void claimForServer() {
        lock.claim();
    }

    /** Whether the server can store its work there now. A standby answers, but takes no writes. */
    boolean isWritable() {
        try {
            return !lock.isLost()
                    && JdbcClient.create(pool)
                            .sql("select not current_setting('transaction_read_only')::boolean")
                            .query(Boolean.class)
                            .single();
        } catch (DataAccessException down) {
            return false;
        }
    }

    @Override
    public void close() {
        lock.close();
        pool.close();
    }
}
