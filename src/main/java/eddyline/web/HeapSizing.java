package eddyline.web;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;

/**
 * Keeps the heap at four to five times what is in use, within its limit. The collector would shrink it to just the size
 * at which it starts marking again, and with the short-lived fields of a watched run it would then never stop.
 */
final class HeapSizing {
    private static final String LEAST_FREE = "MinHeapFreeRatio";
    private static final String MOST_FREE = "MaxHeapFreeRatio";

    private HeapSizing() {}

    /** Unless the operator has set either share. */
    static void reserveHeadroom() {
        HotSpotDiagnosticMXBean machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (Stream.of(LEAST_FREE, MOST_FREE)
                .allMatch(name -> machine.getVMOption(name).getOrigin() == VMOption.Origin.DEFAULT)) {
            machine.setVMOption(MOST_FREE, "80");
            machine.setVMOption(LEAST_FREE, "75");
        }
    }
}
