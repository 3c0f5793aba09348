package eddyline.lab;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Counts something by network address, and says when an address has had its share for the hour. */
final class Throttle {
    /** All addresses together get this many shares, which also bounds the map. */
    private static final int SHARES = 10;

    private final int perHour;
    private final Map<String, Integer> counts = new HashMap<>();
    private long total;
    private long hourBegan = System.nanoTime();

    Throttle(int perHour) {
        this.perHour = perHour;
    }

    synchronized boolean allows(String address) {
        if (System.nanoTime() - hourBegan > Duration.ofHours(1).toNanos()) {
            hourBegan = System.nanoTime();
            counts.clear();
            total = 0;
        }
        return counts.getOrDefault(address, 0) < perHour && total < (long) SHARES * perHour;
    }

    /** Counts one, if it is allowed. */
    synchronized boolean take(String address) {
        boolean isAllowed = allows(address);
        if (isAllowed) {
            counts.merge(address, 1, Integer::sum);
            total++;
        }
        return isAllowed;
    }
}
