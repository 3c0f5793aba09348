package eddyline.linear;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

public final class Allocation {
    /** Room for the closures that shared loops make, but not for a vector. */
    public static final long NO_ARRAYS = 1000;

    private Allocation() {}

    /** In bytes: the least of a few tries, as the virtual machine itself allocates now and then. */
    public static long of(Runnable action) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 3; attempt++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            action.run();
            least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
