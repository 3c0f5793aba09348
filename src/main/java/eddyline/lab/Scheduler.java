package eddyline.lab;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shares the cores between users, in slices. The next slice goes to the user who has had the least processor time,
 * however many jobs they have, and among their jobs to a short one. Someone who has been idle is a second behind the
 * others, so a small case is done at once however busy the server is.
 */
final class Scheduler implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final long MILLISECOND = 1_000_000;

    /** The most that idleness earns, and the processor time for which a job counts as short. */
    private static final long CREDIT = 1000 * MILLISECOND;

    /** Each slice ends with a new picture, so these also set the frame rate. */
    private static final long LONGEST_SLICE = 40 * MILLISECOND;

    private static final long SHORTEST_SLICE = 2 * MILLISECOND;
    private static final long ROUND = 250 * MILLISECOND;

    /** One step of a large case can take seconds. Such a slice gives up its place, and the system shares the core. */
    private static final long OVERRUN = 200 * MILLISECOND;

    private static final int TURNS_PER_RESERVED_TURN = 4;

    private final int cores;
    private final List<Thread> threads;

    // All guarded by this.
    private final Set<Job> waiting = new LinkedHashSet<>();
    private final Set<Job> running = new HashSet<>();
    private final Map<String, Long> usedByUser = new HashMap<>();
    private final Map<String, Long> lastServed = new HashMap<>();
    private long frontier;
    private long turns;
    private boolean closed;

    /** Work that is done in slices, which never overlap. */
    final class Job {
        private final String user;
        private final LongConsumer slice;
        private final boolean isUnsliced;
        private long used;
        private long lastCost;
        private long due;
        private long started;

        private Job(String user, LongConsumer slice, boolean isUnsliced) {
            this.isUnsliced = isUnsliced;
            this.user = user;
            this.slice = slice;
        }

        /** Asks for one more slice, after a delay. An earlier request that is still open is only brought forward. */
        void wake(long delayNanos) {
            synchronized (Scheduler.this) {
                long wanted = System.nanoTime() + delayNanos;
                if (waiting.add(this) || wanted - due < 0) {
                    due = wanted;
                    // Whoever is at work on it will look for the next job anyway, and has this one in its cache.
                    if (!running.contains(this)) {
                        Scheduler.this.notifyAll();
                    }
                }
            }
        }

        private boolean isSlow() {
            return isUnsliced || lastCost > OVERRUN;
        }
    }

    Scheduler(int cores) {
        this.cores = cores;
        ThreadFactory factory = Thread.ofPlatform().name("solver-", 1).daemon().factory();
        // For each core: one, two for slices that have overrun or are known to, and one for unsliced work.
        threads = Stream.generate(() -> factory.newThread(this::serve))
                .limit(4L * cores)
                .toList();
        threads.forEach(Thread::start);
    }

    /** The slice is told how many nanoseconds it should take. */
    Job job(String user, LongConsumer slice) {
        return new Job(user, slice, false);
    }

    /** For work that may take a minute at a stretch. It has places of its own, so that no slice waits for it. */
    Job unslicedJob(String user, Runnable work) {
        return new Job(user, _ -> work.run(), true);
    }

    /** The processor time that this thread has had. */
    static long cpuNanos() {
        return THREADS.getCurrentThreadCpuTime();
    }

    private record Turn(Job job, long nanos) {}

    private void serve() {
        while (takeTurn()) {
            // A variable here would keep the last job's run in memory for as long as this thread is idle.
        }
    }

    /** False once the scheduler is closed. */
    private boolean takeTurn() {
        Turn turn = nextTurn();
        if (turn == null) {
            return false;
        }
        long before = cpuNanos();
        try {
            turn.job().slice.accept(turn.nanos());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            LOG.error("A slice failed", fault);
        }
        charge(turn.job(), cpuNanos() - before);
        return true;
    }

    private synchronized void charge(Job job, long cost) {
        running.remove(job);
        job.used += cost;
        job.lastCost = cost;
        usedByUser.put(job.user, usedBy(job.user) + cost);
        // Its wait begins now, not when it asked during its own slice.
        long now = System.nanoTime();
        job.due = job.due - now > 0 ? job.due : now;
    }

    private long usedBy(String user) {
        return Math.max(usedByUser.getOrDefault(user, Long.MIN_VALUE), frontier - CREDIT);
    }

    private synchronized @Nullable Turn nextTurn() {
        while (!closed) {
            long now = System.nanoTime();
            long quick = running.stream()
                    .filter(job -> !job.isSlow() && now - job.started < OVERRUN)
                    .count();
            long unsliced = running.stream().filter(job -> job.isUnsliced).count();
            boolean takesSlow = running.size() - quick - unsliced < cores;
            List<Job> ready = waiting.stream()
                    .filter(job -> now - job.due >= 0 && !running.contains(job))
                    .filter(job -> job.isUnsliced ? unsliced < cores : takesSlow || !job.isSlow())
                    .toList();
            Job next = choose(ready, now);
            if (next != null && (next.isSlow() || quick < cores)) {
                return begin(next, ready.size(), now);
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, untilSomethingChanges(now));
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                return null;
            }
        }
        return null;
    }

    /**
     * However many newcomers there are, a user who has waited out twice their fair turn goes first. On a server so busy
     * that everyone has, some turns still go to whoever has had least.
     */
    private @Nullable Job choose(List<Job> ready, long now) {
        Comparator<Job> longestWait = Comparator.comparingLong(job -> job.due - now);
        return ready.stream()
                .filter(_ -> turns % TURNS_PER_RESERVED_TURN != 0)
                .filter(job -> Math.min(now - job.due, now - lastServed.getOrDefault(job.user, job.due))
                        > 2 * Math.max(ROUND, job.lastCost * ready.size() / cores))
                .min(longestWait)
                .or(() -> ready.stream()
                        .min(Comparator.<Job>comparingLong(job -> usedBy(job.user))
                                .thenComparing(job -> job.used > CREDIT)
                                .thenComparing(longestWait)))
                .orElse(null);
    }

    private Turn begin(Job job, int ready, long now) {
        long least = waiting.stream()
                .filter(other -> now - other.due >= 0 && !other.isSlow() && !running.contains(other))
                .mapToLong(other -> usedBy(other.user))
                .min()
                .orElse(usedBy(job.user));
        frontier = Math.max(frontier, Math.min(least, usedBy(job.user)));
        waiting.remove(job);
        running.add(job);
        job.started = now;
        turns++;
        lastServed.put(job.user, now);
        if (!waiting.isEmpty()) {
            notifyAll();
        }
        return new Turn(job, Math.clamp(ROUND * cores / ready, SHORTEST_SLICE, LONGEST_SLICE));
    }

    private long untilSomethingChanges(long now) {
        long idle = waiting.isEmpty() ? Long.MAX_VALUE : OVERRUN;
        return waiting.stream()
                .mapToLong(job -> job.due - now)
                .filter(wait -> wait > 0)
                .reduce(idle, Math::min);
    }

    /** Forgets those who have been idle long enough to be newcomers again. */
    synchronized void tidy() {
        usedByUser.values().removeIf(used -> used <= frontier - CREDIT);
        lastServed.keySet().retainAll(usedByUser.keySet());
    }

    /** Waits a little for the slices under way. Nothing is interrupted, as it may be writing. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        Instant deadline = Instant.now().plusSeconds(3);
        try {
            for (Thread thread : threads) {
                var _ = thread.join(Duration.between(Instant.now(), deadline));
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
