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
 * Seats runs while there is memory for them, and queues the rest. A watched run goes before an unwatched one. A run that
 * fits passes one that does not, but gives its seat back as soon as that lets the other in, so neither waits in vain.
 */
public final class MemoryAdmission {
    /** What the room needs of a run. No method may wait for a lock that is held while the room is called. */
    public interface Guest {
        String owner();

        boolean isFromScript();

        boolean isWatched();

        /** Whether it has work to do with its seat, rather than being at rest. */
        boolean isBusy();

        /** It has its seat. */
        void wake();

        /** It should unload and leave, and ask again if it is still busy. */
        void giveWay();
    }

    /** What a waiting guest asks for, and those who were seated past it. */
    private record Wish(long bytes, Set<Guest> overtakers) {}

    private final long memory;
    private final int seats;
    private final int scriptSeatsPerUser;
    private final Map<Guest, Long> seated = new LinkedHashMap<>();
    private final Map<Guest, Wish> waiting = new LinkedHashMap<>();
    private long heldElsewhere;

    public MemoryAdmission(long memory, int seats, int scriptSeatsPerUser) {
        this.memory = memory;
        this.seats = seats;
        this.scriptSeatsPerUser = scriptSeatsPerUser;
    }

    /** Whether the guest now has a seat of this size. If not, it has none, and is woken when it gets one. */
    public synchronized boolean admit(Guest guest, long bytes) {
        Long held = seated.get(guest);
        if (held != null && bytes - held <= Math.max(0, free())) {
            seated.put(guest, bytes);
            return true;
        }
        seated.remove(guest);
        Wish earlier = waiting.get(guest);
        if (earlier == null || earlier.bytes() != bytes) {
            waiting.put(guest, new Wish(bytes, new HashSet<>()));
            seatThoseWaiting();
        }
        return seated.containsKey(guest);
    }

    public synchronized void leave(Guest guest) {
        waiting.remove(guest);
        waiting.values().forEach(wish -> wish.overtakers().remove(guest));
        if (seated.remove(guest) != null) {
            seatThoseWaiting();
        }
    }

    /** For a paused run that is about to go on. It has kept its seat, but must not jump its owner's own queue. */
    public synchronized void rejoin(Guest guest) {
        if (!hasTurn(guest)) {
            guest.giveWay();
        }
    }

    /** From 1; 0 if it is not waiting. */
    public synchronized int placeOf(Guest guest) {
        return waiting.containsKey(guest) ? queue().indexOf(guest) + 1 : 0;
    }

    public synchronized int queueLength() {
        return waiting.size();
    }

    public synchronized long free() {
        return memory - heldElsewhere - taken();
    }

    private long taken() {
        return seated.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Takes note of the memory that studies, idle results and shared copies hold. */
    public synchronized void review(long bytesElsewhere) {
        heldElsewhere = bytesElsewhere;
        seatThoseWaiting();
    }

    /** For a study, which is refused rather than queued. The next review counts what it really took. */
    public synchronized boolean reserve(long bytes) {
        boolean fits = bytes <= Math.max(0, free()) || clear(bytes - free(), _ -> false);
        heldElsewhere += fits ? bytes : 0;
        return fits;
    }

    private List<Guest> queue() {
        Map<Boolean, List<Guest>> byWatch =
                waiting.keySet().stream().collect(Collectors.partitioningBy(Guest::isWatched));
        return Stream.of(true, false)
                .flatMap(watched -> byWatch.getOrDefault(watched, List.of()).stream())
                .toList();
    }

    private void seatThoseWaiting() {
        List<Wish> passed = new ArrayList<>();
        for (Guest guest : queue()) {
            if (!hasTurn(guest)) {
                continue;
            }
            Wish wish = Objects.requireNonNull(waiting.get(guest));
            // An empty room always does, as the quota has said that the run fits by itself.
            long lacking = wish.bytes() == 0 ? 0 : Math.min(wish.bytes() - free(), taken());
            if (lacking <= 0 && seated.size() < seats) {
                waiting.remove(guest);
                seated.put(guest, wish.bytes());
                passed.forEach(earlier -> earlier.overtakers().add(guest));
                guest.wake();
            } else if (clear(lacking, other -> outranks(guest, wish, other))) {
                // Those who give way ask again at once, and must not get back what they have just freed.
                return;
            } else {
                passed.add(wish);
            }
        }
    }

    private static boolean outranks(Guest guest, Wish wish, Guest other) {
        boolean isWatched = guest.isWatched();
        return isWatched == other.isWatched() ? wish.overtakers().contains(other) : isWatched;
    }

    /** Only so many of a user's scripts' runs may be solving. */
    private boolean hasTurn(Guest guest) {
        return !guest.isFromScript()
                || seated.keySet().stream()
                                .filter(other -> other.isFromScript()
                                        && other.isBusy()
                                        && other.owner().equals(guest.owner()))
                                .count()
                        < scriptSeatsPerUser;
    }

    /** Has runs at rest give way, and then busy ones that must, but only if that frees enough. */
    private boolean clear(long lacking, Predicate<Guest> mustYield) {
        List<Guest> leaving = new ArrayList<>();
        long freed = 0;
        for (boolean busy : List.of(false, true)) {
            for (Map.Entry<Guest, Long> seat : seated.entrySet()) {
                Guest other = seat.getKey();
                if (other.isBusy() == busy && (!busy || mustYield.test(other)) && seat.getValue() > 0) {
                    leaving.add(other);
                    freed += seat.getValue();
                    if (freed >= lacking) {
                        leaving.forEach(Guest::giveWay);
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
