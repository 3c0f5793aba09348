package eddyline.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seats runs while there is memory for them, and queues the rest. A watched run goes before an unwatched one. */
final class Room {
    /** What the room needs of a run. No method may wait for a lock that is held while the room is called. */
    interface Guest {
        String owner();

        boolean isFromScript();

        boolean isWatched();

        boolean isRunning();

        /** It has its seat. */
        void wake();

        /** It should unload and leave, and ask again if it is still running. */
        void giveWay();
    }

    private final long memory;
    private final int seats;
    private final int scriptSeatsPerUser;
    private final Map<Guest, Long> seated = new LinkedHashMap<>();
    private final Map<Guest, Long> waiting = new LinkedHashMap<>();
    private long heldElsewhere;

    Room(long memory, int seats, int scriptSeatsPerUser) {
        this.memory = memory;
        this.seats = seats;
        this.scriptSeatsPerUser = scriptSeatsPerUser;
    }

    /** Whether the guest now has a seat of this size. If not, it has none, and is woken when it gets one. */
    synchronized boolean admit(Guest guest, long bytes) {
        Long held = seated.get(guest);
        if (held != null && bytes - held <= Math.max(0, free())) {
            seated.put(guest, bytes);
            return true;
        }
        seated.remove(guest);
        if (!Objects.equals(waiting.put(guest, bytes), bytes)) {
            seatThoseWaiting();
        }
        return seated.containsKey(guest);
    }

    synchronized void leave(Guest guest) {
        waiting.remove(guest);
        if (seated.remove(guest) != null) {
            seatThoseWaiting();
        }
    }

    /** From 1; 0 if it is not waiting. */
    synchronized int placeOf(Guest guest) {
        return waiting.containsKey(guest) ? queue().indexOf(guest) + 1 : 0;
    }

    synchronized int queueLength() {
        return waiting.size();
    }

    synchronized long free() {
        return memory
                - heldElsewhere
                - seated.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Takes note of the memory that studies and idle results hold. */
    synchronized void review(long bytesElsewhere) {
        heldElsewhere = bytesElsewhere;
        seatThoseWaiting();
    }

    /** For a study, which is refused rather than queued. The next review counts what it really took. */
    synchronized boolean reserve(long bytes) {
        boolean fits = bytes <= Math.max(0, free()) || clearFor(false, bytes - free());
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
        boolean mayClear = true;
        for (Guest guest : queue()) {
            long bytes = waiting.getOrDefault(guest, 0L);
            if (guest.isFromScript() && !hasTurnFor(guest.owner())) {
                continue;
            }
            // With nobody seated there is nothing to wait for, and the quota has said that it fits by itself.
            if (seated.size() < seats && (bytes <= Math.max(0, free()) || seated.isEmpty())) {
                waiting.remove(guest);
                seated.put(guest, bytes);
                guest.wake();
            } else if (mayClear) {
                mayClear = !clearFor(guest.isWatched(), bytes - free());
            }
        }
    }

    /** Whether one more of the owner's scripts' runs may be solving. */
    synchronized boolean hasTurnFor(String owner) {
        return seated.keySet().stream()
                        .filter(guest -> guest.isFromScript()
                                && guest.isRunning()
                                && guest.owner().equals(owner))
                        .count()
                < scriptSeatsPerUser;
    }

    /** Runs at rest give way to any, and unwatched ones to a watched one, but only if that makes enough room. */
    private boolean clearFor(boolean isWatched, long lacking) {
        List<Guest> leaving = new ArrayList<>();
        long freed = 0;
        for (boolean running : isWatched ? List.of(false, true) : List.of(false)) {
            for (Map.Entry<Guest, Long> seat : seated.entrySet()) {
                Guest other = seat.getKey();
                if (other.isRunning() == running && !(running && other.isWatched()) && seat.getValue() > 0) {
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
