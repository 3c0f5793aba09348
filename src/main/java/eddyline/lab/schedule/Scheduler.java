package eddyline.lab.schedule;

import eddyline.concurrent.Cancelled;
import eddyline.concurrent.Preemption;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A fair-share scheduler that divides the cores between users, in time slices. The next slice goes to the user who has
 * had the least processor time, however many jobs they have, and among their jobs to a short one. A user who has been
 * idle gets a second's credit, so a small case is done at once however busy the server is.
 *
 * <p>A slice that goes on for too long, as one step of a large case may, is suspended at a {@link Preemption#point} and
 * takes turns with the others. It keeps its thread meanwhile, and a new thread replaces it in the pool.
 */
public final class Scheduler implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final long MILLISECOND = 1_000_000;

    /** The most credit that an idle user gets, and the processor time up to which a job counts as short. */
    private static final long IDLE_CREDIT = 1000 * MILLISECOND;

    /** Each slice ends with a new picture, so these also set the frame rate. */
    private static final long LONGEST_SLICE = 40 * MILLISECOND;

    private static final long SHORTEST_SLICE = 2 * MILLISECOND;
    /** Slices are sized so that every ready job gets one in this time: latency against switching overhead. */
    private static final long ROUND = 250 * MILLISECOND;

    /** A slice is first preempted after this long, so that one of ordinary steps never is. */
    private static final long FIRST_PREEMPTION = 100 * MILLISECOND;

    /** A slice with no preemption point for this long stops counting against the cores; the OS shares them instead. */
    private static final long OVERRUN = 200 * MILLISECOND;

    /** How often the supervisor of a held slice is asked again. */
    private static final long HOLD_POLL = 100 * MILLISECOND;

    private static final int TURNS_PER_RESERVED_TURN = 4;

    private final int cores;
    private final ThreadFactory factory =
            Thread.ofPlatform().name("solver-", 1).daemon().factory();
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    // All guarded by this.
    private final Set<Job> waiting = new LinkedHashSet<>();
    private final Set<Job> running = new HashSet<>();
    private final Map<Job, Turn> suspended = new LinkedHashMap<>();
    private final Map<String, Long> usedByUser = new HashMap<>();
    private final Map<String, Long> lastServed = new HashMap<>();
    private long virtualTime;
    private long turns;
    private boolean closed;

    /** What becomes of a slice that has used up a turn and is not finished. */
    public enum Verdict {
        CONTINUE,
        /** It stays suspended, using no processor time, and its supervisor is asked again shortly. */
        HOLD,
        /** It is ended by a {@link Cancelled}, as it also is when the scheduler closes. */
        CANCEL
    }

    /** Work that is done in slices, which never overlap. */
    public final class Job {
        private final String user;
        private final LongConsumer slice;
        private final Supplier<Verdict> supervisor;
        private final boolean isUnsliced;
        private long used;
        private long lastCost;
        private long due;
        private long started;

        private Job(String user, LongConsumer slice, Supplier<Verdict> supervisor, boolean isUnsliced) {
            this.supervisor = supervisor;
            this.isUnsliced = isUnsliced;
            this.user = user;
            this.slice = slice;
        }

        /** Asks for one more slice, after a delay. An earlier request that is still open is only brought forward. */
        public void wake(long delayNanos) {
            synchronized (Scheduler.this) {
                long wanted = System.nanoTime() + delayNanos;
                if (waiting.add(this) || wanted - due < 0) {
                    due = wanted;
                    // A running job needs no notification: its thread looks for the next job anyway, and has a warm
                    // cache.
                    if (!running.contains(this)) {
                        Scheduler.this.notifyAll();
                    }
                }
            }
        }

        private boolean isSlow() {
            // One that is suspended may hold a lock for which the slow ones are waiting.
            return isUnsliced || (lastCost > OVERRUN && !suspended.containsKey(this));
        }

        /** When it wants its next turn. */
        private long due() {
            Turn turn = suspended.get(this);
            return turn == null ? due : turn.resumeAt;
        }
    }

    public Scheduler(int cores) {
        this.cores = cores;
        // For each core: one, two for slices that have overrun or are known to, and one for unsliced work.
        for (int thread = 0; thread < 4 * cores; thread++) {
            addThread();
        }
    }

    private void addThread() {
        Thread thread = factory.newThread(this::serve);
        threads.add(thread);
        thread.start();
    }

    /** The slice is told how many nanoseconds it should take. */
    public Job job(String user, LongConsumer slice) {
        return job(user, slice, () -> Verdict.CONTINUE);
    }

    /** The supervisor is asked, on the slice's own thread, whenever a long slice has used up a turn. */
    public Job job(String user, LongConsumer slice, Supplier<Verdict> supervisor) {
        return new Job(user, slice, supervisor, false);
    }

    /** For work that may take a minute at a stretch. It has its own threads, so that no slice waits for it. */
    Job unslicedJob(String user, Runnable work) {
        return new Job(user, _ -> work.run(), () -> Verdict.CONTINUE, true);
    }

    /** The processor time that this thread has had. */
    public static long cpuNanos() {
        return THREADS.getCurrentThreadCpuTime();
    }

    /** One slice, on the thread that took it. */
    private final class Turn {
        private final Job job;
        private final Semaphore resumed = new Semaphore(0);
        private long nanos;
        private long preemptAt;
        private long resumeAt;
        private long cpuCharged;
        private boolean isThreadReplaced;

        Turn(Job job, long nanos) {
            this.job = job;
            this.nanos = nanos;
        }

        void take() {
            cpuCharged = cpuNanos();
            preemptAt = System.nanoTime() + FIRST_PREEMPTION;
            try {
                Preemption.run(job.isUnsliced ? () -> {} : this::preemptIfDue, () -> job.slice.accept(nanos));
            } catch (Cancelled unwanted) {
                // A job that has anything to drop has done so.
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
                LOG.error("A slice failed", fault);
            }
            charge(job, cpuNanos() - cpuCharged);
        }

        private void preemptIfDue() {
            if (System.nanoTime() - preemptAt < 0) {
                return;
            }
            Verdict verdict = job.supervisor.get();
            while (verdict != Verdict.CANCEL && suspend(verdict == Verdict.HOLD ? HOLD_POLL : 0)) {
                resumed.acquireUninterruptibly();
                verdict = job.supervisor.get();
                if (verdict == Verdict.CONTINUE) {
                    preemptAt = System.nanoTime() + nanos;
                    return;
                }
            }
            throw new Cancelled();
        }

        /** False if the scheduler is closed. */
        private boolean suspend(long delayNanos) {
            synchronized (Scheduler.this) {
                if (closed) {
                    return false;
                }
                if (!isThreadReplaced) {
                    addThread();
                    isThreadReplaced = true;
                }
                long cpu = cpuNanos();
                charge(job, cpu - cpuCharged);
                cpuCharged = cpu;
                resumeAt = System.nanoTime() + delayNanos;
                suspended.put(job, this);
                // With nobody else waiting, this gives it its next turn without a change of thread.
                resumeThoseNext();
                Scheduler.this.notifyAll();
                return true;
            }
        }
    }

    private void serve() {
        while (takeTurn()) {
            // A variable here would keep the last job's run in memory for as long as this thread is idle.
        }
        threads.remove(Thread.currentThread());
    }

    /** False once the scheduler is closed, or another thread serves in place of this one. */
    private boolean takeTurn() {
        Turn turn = nextTurn();
        if (turn == null) {
            return false;
        }
        turn.take();
        if (turn.isThreadReplaced) {
            synchronized (this) {
                // This thread will not look for the next job.
                notifyAll();
            }
        }
        return !turn.isThreadReplaced;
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
        return Math.max(usedByUser.getOrDefault(user, Long.MIN_VALUE), virtualTime - IDLE_CREDIT);
    }

    private synchronized @Nullable Turn nextTurn() {
        while (!closed) {
            long looked = System.nanoTime();
            Job next = resumeThoseNext();
            if (next != null) {
                long nanos = begin(next);
                waiting.remove(next);
                return new Turn(next, nanos);
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, untilSomethingChanges(looked));
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                return null;
            }
        }
        return null;
    }

    /** Gives suspended slices their turns, until there is no place or a new slice is next, whose job it returns. */
    private @Nullable Job resumeThoseNext() {
        while (true) {
            Job next = next();
            Turn turn = next == null ? null : suspended.get(next);
            if (turn == null) {
                return next;
            }
            turn.nanos = begin(turn.job);
            suspended.remove(turn.job);
            turn.resumed.release();
        }
    }

    private @Nullable Job next() {
        long now = System.nanoTime();
        long quick = running.stream()
                .filter(job -> !job.isSlow() && now - job.started < OVERRUN)
                .count();
        long unsliced = running.stream().filter(job -> job.isUnsliced).count();
        boolean takesSlow = running.size() - quick - unsliced < cores;
        List<Job> ready = due(now).filter(job -> job.isUnsliced ? unsliced < cores : takesSlow || !job.isSlow())
                .toList();
        Job next = choose(ready, now);
        return next != null && (next.isSlow() || quick < cores) ? next : null;
    }

    private Stream<Job> wantingTurns() {
        return Stream.concat(suspended.keySet().stream(), waiting.stream().filter(job -> !suspended.containsKey(job)));
    }

    private Stream<Job> due(long now) {
        return wantingTurns().filter(job -> now - job.due() >= 0 && !running.contains(job));
    }

    /**
     * Picks the user with the least processor time, except that one who has waited twice a fair round goes first. Every
     * few turns that exception is skipped, or on an overloaded server it would always apply.
     */
    private @Nullable Job choose(List<Job> ready, long now) {
        Comparator<Job> longestWait = Comparator.comparingLong(job -> job.due() - now);
        return ready.stream()
                .filter(_ -> turns % TURNS_PER_RESERVED_TURN != 0)
                .filter(job -> Math.min(now - job.due(), now - lastServed.getOrDefault(job.user, job.due()))
                        > 2 * Math.max(ROUND, job.lastCost * ready.size() / cores))
                .min(longestWait)
                .or(() -> ready.stream()
                        .min(Comparator.<Job>comparingLong(job -> usedBy(job.user))
                                .thenComparing(job -> job.used > IDLE_CREDIT)
                                .thenComparing(longestWait)))
                .orElse(null);
    }

    /** Returns the nanoseconds that the turn should take. */
    private long begin(Job job) {
        long now = System.nanoTime();
        List<Job> ready = due(now).toList();
        long least = ready.stream()
                .filter(other -> !other.isSlow())
                .mapToLong(other -> usedBy(other.user))
                .min()
                .orElse(usedBy(job.user));
        virtualTime = Math.max(virtualTime, Math.min(least, usedBy(job.user)));
        running.add(job);
        job.started = now;
        turns++;
        lastServed.put(job.user, now);
        if (waiting.size() + suspended.size() > 1) {
            notifyAll();
        }
        return Math.clamp(ROUND * cores / Math.max(1, ready.size()), SHORTEST_SLICE, LONGEST_SLICE);
    }

    private long untilSomethingChanges(long now) {
        long idle = waiting.isEmpty() && suspended.isEmpty() ? Long.MAX_VALUE : OVERRUN;
        return wantingTurns()
                .mapToLong(job -> job.due() - now)
                .filter(wait -> wait > 0)
                .reduce(idle, Math::min);
    }

    /** Drops the accounts of users who have been idle long enough to have full credit. */
    public synchronized void forgetIdleUsers() {
        usedByUser.values().removeIf(used -> used <= virtualTime - IDLE_CREDIT);
        lastServed.keySet().retainAll(usedByUser.keySet());
    }

    /** Cancels long slices, and waits a little for the rest. No thread is interrupted, as it may be writing. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            suspended.values().forEach(turn -> turn.resumed.release());
            suspended.clear();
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
