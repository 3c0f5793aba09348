package eddyline.lab.database;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.PreparedStatementSetter;

/**
 * Runs SQLite's writes in the order of their arrival. It takes one writer at a time, and by itself has the others sleep
 * and try again, so that a save could wait behind any number of later ones.
 */
final class QueuedWrites extends JdbcTemplate {
    private final Lock fairLock = new ReentrantLock(true);

    QueuedWrites(DataSource source) {
        super(source);
    }

    @Override
    protected int update(PreparedStatementCreator statement, @Nullable PreparedStatementSetter parameters) {
        fairLock.lock();
        try {
            return super.update(statement, parameters);
        } finally {
            fairLock.unlock();
        }
    }
}
