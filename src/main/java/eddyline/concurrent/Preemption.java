package eddyline.concurrent;

/**
 * Cooperative preemption. Long computations call {@link #point} every few milliseconds, which calls the handler that
 * their caller set. The handler may block, to let others have the core, or throw {@link Cancelled}. Without a handler a
 * point does nothing, and no point changes a result.
 */
public final class Preemption {
    /** The loop iterations between points; it must be a power of two. */
    private static final int ITERATIONS_BETWEEN_POINTS = 256;

    private static final ScopedValue<Runnable> HANDLER = ScopedValue.newInstance();

    private Preemption() {}

    /** Does some work with a handler, which is called on this thread only, and often: it must be quick. */
    public static void run(Runnable handler, Runnable work) {
        ScopedValue.where(HANDLER, handler).run(work);
    }

    /** Calls the handler, if any. It is cheap enough to call every few microseconds. */
    public static void point() {
        HANDLER.orElse(Preemption::doNothing).run();
    }

    private static void doNothing() {
        // No handler is set.
    }

    /** For a loop whose iterations, counted from 0, are too short for a point each. */
    public static void point(int iteration) {
        if ((iteration & (ITERATIONS_BETWEEN_POINTS - 1)) == ITERATIONS_BETWEEN_POINTS - 1) {
            point();
        }
    }
}
