package eddyline.lab.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.JdbcUtils;

/**
 * The advisory lock that keeps a second lab server off a PostgreSQL database. It is a lease: its session sends a
 * heartbeat, and one that is silent for the lease's length is ended, by PostgreSQL or by the next server to ask.
 */
final class ServerLock implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ServerLock.class);

    /** Any number would do, as long as every server asks for the same. */
    private static final long KEY = 0x45444459;

    private static final String HOLDER = "from pg_locks join pg_stat_activity using (pid) where locktype = 'advisory'"
            + " and granted and datname = current_database() and classid = 0 and objsubid = 1 and objid = " + KEY;

    private static final Duration HEARTBEAT = Duration.ofMillis(250);
    private static final Duration POLL = Duration.ofMillis(50);

    /** A server that was just stopped may take a moment to let go. */
    private static final Duration HANDOVER = Duration.ofSeconds(2);

    private final DataSource source;
    private final Duration lease;
    private final Runnable onLoss;
    private final ScheduledExecutorService heartbeat = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("database-lock").daemon().factory());

    private volatile boolean isClaimed;
    private volatile @Nullable Connection session;
    private volatile String lastFailure = "";

    /** When the last successful heartbeat was sent. The lease began no earlier than that. */
    private volatile long renewedNanos;

    ServerLock(DataSource source, Duration lease, Runnable onLoss) {
        this.source = source;
        this.lease = lease;
        this.onLoss = onLoss;
    }

    /**
     * The first call takes the lock, which from then on is kept, and taken again if lost.
     *
     * @throws SettingException if it is not held now
     */
    synchronized void claim() {
        if (!isClaimed) {
            acquire();
            isClaimed = true;
            var _ = heartbeat.scheduleWithFixedDelay(
                    this::renew, HEARTBEAT.toMillis(), HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS);
        } else if (isLost()) {
            throw new SettingException(reason());
        }
    }

    /** Always false for a worker, which does not take the lock. */
    boolean isLost() {
        return isClaimed && (session == null || System.nanoTime() - renewedNanos > lease.toNanos());
    }

    /** After a restart of the database the lock is back in a moment, so that is waited for. */
    void awaitIfLost(Duration longest) throws SQLException {
        long begun = System.nanoTime();
        while (isLost()) {
            if (System.nanoTime() - begun > longest.toNanos() || heartbeat.isShutdown()) {
                throw new SQLTransientConnectionException(reason());
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    private String reason() {
        return lastFailure.isEmpty() ? "PostgreSQL does not answer." : lastFailure;
    }

    private void renew() {
        Connection held = session;
        long sent = System.nanoTime();
        if (held != null && isValid(held)) {
            renewedNanos = sent;
            return;
        }
        if (heartbeat.isShutdown()) {
            // Closing aborts the connection, which is no loss.
            return;
        }
        try {
            if (held != null) {
                release();
                onLoss.run();
            }
            acquire();
            lastFailure = "";
            LOG.warn("The connection to PostgreSQL was lost, and is back.");
        } catch (RuntimeException | OutOfMemoryError failure) {
            lastFailure = Objects.requireNonNullElse(failure.getMessage(), "");
        }
        if (heartbeat.isShutdown()) {
            release();
        }
    }

    private boolean isValid(Connection connection) {
        try {
            return connection.isValid((int) lease.toSeconds());
        } catch (SQLException | OutOfMemoryError failure) {
            return false;
        }
    }

    private void acquire() {
        Connection connection = null;
        try {
            connection = source.getConnection();
            JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            var _ = sql.sql(PostgresServer.sessionTimeouts(lease, lease))
                    .query()
                    .listOfRows();
            renewedNanos = lock(sql);
            session = connection;
            connection = null;
        } catch (SQLException | DataAccessException failure) {
            throw new SettingException("PostgreSQL does not answer: " + failure.getMessage(), failure);
        } finally {
            JdbcUtils.closeConnection(connection);
        }
    }

    /** Waits for an inactive holder's lease to expire, but refuses an active one. Returns when the new lease began. */
    private long lock(JdbcClient sql) {
        long begun = System.nanoTime();
        Optional<String> firstHeard = lastHeardFromHolder(sql);
        while (true) {
            long asked = System.nanoTime();
            if (sql.sql("select pg_try_advisory_lock(" + KEY + ")")
                    .query(Boolean.class)
                    .single()) {
                return asked;
            }
            Optional<String> heard = lastHeardFromHolder(sql);
            boolean isAlive = heard.isPresent() && !heard.equals(firstHeard);
            if (asked - begun > (isAlive ? HANDOVER : HANDOVER.plus(lease)).toNanos() || heartbeat.isShutdown()) {
                throw new SettingException(
                        "Another server is using this database. Stop it, or add machines with 'eddyline worker'.");
            }
            endSilentHolder(sql);
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    private static Optional<String> lastHeardFromHolder(JdbcClient sql) {
        return sql.sql("select state_change::text " + HOLDER)
                .query(String.class)
                .optional();
    }

    /** PostgreSQL does not do so itself before version 14, nor for a session that set no time-out. */
    private void endSilentHolder(JdbcClient sql) {
        var _ = sql.sql("select pg_terminate_backend(pid) " + HOLDER
                        + " and usename = current_user and state_change < now() - interval '" + lease.toSeconds()
                        + " seconds'")
                .query()
                .listOfRows();
    }

    private void release() {
        Connection held = session;
        session = null;
        if (held != null) {
            try {
                // Unlike closing, this does not wait for a heartbeat that is under way.
                held.abort(Runnable::run);
            } catch (SQLException _) {
                // The lease will run out.
            }
        }
    }

    @Override
    public void close() {
        heartbeat.shutdown();
        release();
    }
}
