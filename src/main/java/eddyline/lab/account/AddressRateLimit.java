package eddyline.lab.account;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** An hourly rate limit for each network address, with a second limit on all addresses together. */
final class AddressRateLimit {
    /** The limit on all addresses together, as a multiple of the limit on one. */
    private static final int TOTAL_LIMIT_FACTOR = 10;

    /** Beyond this many, the address that has been quiet for longest is forgotten. */
    private static final int MOST_ADDRESSES = 100_000;

    /** An IPv6 host picks the rest of its address freely. */
    private static final int IPV6_NETWORK_BYTES = 8;

    private final int perHour;
    private final int reducedPerHour;
    private final SequencedMap<String, Integer> counts = new LinkedHashMap<>();
    private long total;
    private long hourBegan = System.nanoTime();

    /** Once the total limit is reached, every address is refused. */
    AddressRateLimit(int perHour) {
        this(perHour, 0);
    }

    private AddressRateLimit(int perHour, int reducedPerHour) {
        this.perHour = perHour;
        this.reducedPerHour = reducedPerHour;
    }

    /** Once the total limit is reached, each address keeps a tenth of its own, so nobody can lock the others out. */
    static AddressRateLimit withoutGlobalCutoff(int perHour) {
        return new AddressRateLimit(perHour, Math.ceilDiv(perHour, TOTAL_LIMIT_FACTOR));
    }

    synchronized boolean allows(String address) {
        if (System.nanoTime() - hourBegan > Duration.ofHours(1).toNanos()) {
            hourBegan = System.nanoTime();
            counts.clear();
            total = 0;
        }
        int limit = total < (long) TOTAL_LIMIT_FACTOR * perHour ? perHour : reducedPerHour;
        return counts.getOrDefault(networkOf(address), 0) < limit;
    }

    /** Counts one, if it is allowed. */
    synchronized boolean take(String address) {
        boolean isAllowed = allows(address);
        if (isAllowed) {
            String network = networkOf(address);
            counts.putLast(network, counts.getOrDefault(network, 0) + 1);
            total++;
            if (counts.size() > MOST_ADDRESSES) {
                counts.pollFirstEntry();
            }
        }
        return isAllowed;
    }

    private static String networkOf(String address) {
        try {
            InetAddress parsed = InetAddress.ofLiteral(address);
            return parsed instanceof Inet6Address
                    ? HexFormat.of().formatHex(parsed.getAddress(), 0, IPV6_NETWORK_BYTES)
                    : parsed.getHostAddress();
        } catch (IllegalArgumentException notAnAddress) {
            return address;
        }
    }
}
