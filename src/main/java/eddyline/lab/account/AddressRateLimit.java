package eddyline.lab.account;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** Counts something by network address, and says when an address has had its share for the hour. */
final class AddressRateLimit {
    /** How many full shares all addresses together may take. */
    private static final int SHARES = 10;

    /** Beyond this many, the address that has been quiet for longest is forgotten. */
    private static final int MOST_ADDRESSES = 100_000;

    /** An IPv6 host picks the rest of its address freely. */
    private static final int IPV6_NETWORK_BYTES = 8;

    private final int perHour;
    private final int reducedPerHour;
    private final SequencedMap<String, Integer> counts = new LinkedHashMap<>();
    private long total;
    private long hourBegan = System.nanoTime();

    /** Once all addresses together have had their shares, none gets more. */
    AddressRateLimit(int perHour) {
        this(perHour, 0);
    }

    private AddressRateLimit(int perHour, int reducedPerHour) {
        this.perHour = perHour;
        this.reducedPerHour = reducedPerHour;
    }

    /** Once all addresses together have had their shares, each still gets a tenth of one, whatever the others do. */
    static AddressRateLimit withoutCommonLimit(int perHour) {
        return new AddressRateLimit(perHour, Math.ceilDiv(perHour, SHARES));
    }

    synchronized boolean allows(String address) {
        if (System.nanoTime() - hourBegan > Duration.ofHours(1).toNanos()) {
            hourBegan = System.nanoTime();
            counts.clear();
            total = 0;
        }
        int share = total < (long) SHARES * perHour ? perHour : reducedPerHour;
        return counts.getOrDefault(networkOf(address), 0) < share;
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
