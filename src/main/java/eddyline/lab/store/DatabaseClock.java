package eddyline.lab.store;

import com.github.kagkarlsson.scheduler.Clock;
import java.time.Instant;

/**
 * The database's time, for db-scheduler, which compares times that different machines have written. Between readings
 * it goes by the monotonic clock, so this machine's time of day never counts.
 */
public final class DatabaseClock implements Clock {
    private record Reading(Instant time, long nanos) {}

    private final WorkerTable table;
    private volatile Reading last;

    public DatabaseClock(WorkerTable table) {
        this.table = table;
        last = read(table);
    }

    private static Reading read(WorkerTable table) {
        return new Reading(table.now(), System.nanoTime());
    }

    public void synchronise() {
        last = read(table);
    }

    @Override
    public Instant now() {
        Reading reading = last;
        return reading.time().plusNanos(System.nanoTime() - reading.nanos());
    }
}
