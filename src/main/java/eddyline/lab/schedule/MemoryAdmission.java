package eddyline.lab.schedule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Admission control: reserves memory for runs while there is enough, and queues the rest. Watched runs go first. A run
 * that fits may overtake one that does not, but is evicted as soon as that lets the other in, so neither starves.
 */
public final class MemoryAdmission {
    /** A run, as admission sees it. No method may wait for a lock that is held during calls to this class. */
    public interface Run {
        String owner();

        boolean isFromApi();

        boolean isWatched();

        /** Whether it is using its reservation, rather than paused or finished. */
        boolean isBusy();

        /** Called when its reservation is granted. */
        void wake();

        /** Tells it to unload and release its reservation, and to ask again if it still has work. */
        void evict();
    }

    /** The memory that a queued run needs, and the runs that were admitted ahead of it. */
    private record Request(long bytes, Set<Run> overtakers) {}

    private final long memory;
    private final int maxRuns;
    private final int maxApiRunsPerUser;
    private final Map<Run, Long> reservations = new LinkedHashMap<>();
    private final Map<Run, Request> waiting = new LinkedHashMap<>();
    private long heldElsewhere;

    public MemoryAdmission(long memory, int maxRuns, int maxApiRunsPerUser) {
        this.memory = memory;
        this.maxRuns = maxRuns;
        this.maxApiRunsPerUser = maxApiRunsPerUser;
    }

    /** Whether the run now has a reservation of this size. If not, it is queued, and woken when admitted. */
    public synchronized boolean admit(Run run, long bytes) {
        Long held = reservations.get(run);
        if (held != null && bytes - held <= Math.max(0, free())) {
            reservations.put(run, bytes);
            return true;
        }
        reservations.remove(run);
        Request earlier = waiting.get(run);
        if (earlier == null || earlier.bytes() != bytes) {
            waiting.put(run, new Request(bytes, new HashSet<>()));
            admitWaiting();
        }
        return reservations.containsKey(run);
    }

    public synchronized void release(Run run) {
        waiting.remove(run);
        waiting.values().forEach(request -> request.overtakers().remove(run));
        if (reservations.remove(run) != null) {
            admitWaiting();
        }
    }

    /** For a paused run that resumes. It kept its reservation, but must not bypass its owner's limit on API runs. */
    public synchronized void evictIfOverUserLimit(Run run) {
        if (!isWithinUserLimit(run)) {
            run.evict();
        }
    }

    /** From 1; 0 if it is not waiting. */
    public synchronized int placeOf(Run run) {
        return waiting.containsKey(run) ? queue().indexOf(run) + 1 : 0;
    }

    public synchronized int queueLength() {
        return waiting.size();
    }

    public synchronized long free() {
        return memory - heldElsewhere - reservedBytes();
    }

    private long reservedBytes() {
        return reservations.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Sets the memory that studies, idle results and shared copies hold. */
    public synchronized void setBytesHeldElsewhere(long bytesElsewhere) {
        heldElsewhere = bytesElsewhere;
        admitWaiting();
    }

    /** For a study, which is refused rather than queued. The next {@link #setBytesHeldElsewhere} corrects the figure. */
    public synchronized boolean reserve(long bytes) {
        boolean fits = bytes <= Math.max(0, free()) || evictToFree(bytes - free(), _ -> false);
        heldElsewhere += fits ? bytes : 0;
        return fits;
    }

    private List<Run> queue() {
        Map<Boolean, List<Run>> byWatch = waiting.keySet().stream().collect(Collectors.partitioningBy(Run::isWatched));
        return Stream.of(true, false)
                .flatMap(watched -> byWatch.getOrDefault(watched, List.of()).stream())
                .toList();
    }

    private void admitWaiting() {
        List<Request> overtaken = new ArrayList<>();
        for (Run run : queue()) {
            if (!isWithinUserLimit(run)) {
                continue;
            }
            Request request = Objects.requireNonNull(waiting.get(run));
            // A run always fits when no other has memory, since RunLimits has already checked its size.
            long shortfall = request.bytes() == 0 ? 0 : Math.min(request.bytes() - free(), reservedBytes());
            if (shortfall <= 0 && reservations.size() < maxRuns) {
                waiting.remove(run);
                reservations.put(run, request.bytes());
                overtaken.forEach(earlier -> earlier.overtakers().add(run));
                run.wake();
            } else if (evictToFree(shortfall, other -> outranks(run, request, other))) {
                // Evicted runs ask again at once, and must not get back the memory that they have just freed.
                return;
            } else {
                overtaken.add(request);
            }
        }
    }

    private static boolean outranks(Run run, Request request, Run other) {
        boolean isWatched = run.isWatched();
        return isWatched == other.isWatched() ? request.overtakers().contains(other) : isWatched;
    }

    /** Only a limited number of one user's API runs may be solving at once. */
    private boolean isWithinUserLimit(Run run) {
        return !run.isFromApi()
                || reservations.keySet().stream()
                                .filter(other -> other.isFromApi()
                                        && other.isBusy()
                                        && other.owner().equals(run.owner()))
                                .count()
                        < maxApiRunsPerUser;
    }

    /** Evicts idle runs, and then the busy ones that may be evicted, but only if that frees enough. */
    private boolean evictToFree(long shortfall, Predicate<Run> isEvictable) {
        List<Run> evicted = new ArrayList<>();
        long freed = 0;
        for (boolean busy : List.of(false, true)) {
            for (Map.Entry<Run, Long> reservation : reservations.entrySet()) {
                Run other = reservation.getKey();
                if (other.isBusy() == busy && (!busy || isEvictable.test(other)) && reservation.getValue() > 0) {
                    evicted.add(other);
                    freed += reservation.getValue();
                    if (freed >= shortfall) {
                        evicted.forEach(Run::evict);
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
