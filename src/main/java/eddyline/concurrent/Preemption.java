package eddyline.concurrent;

/**
 * Cooperative preemption. Long computations pass a {@link #point} every few milliseconds, and there call the handler of
 * whoever started them. It may block, to let others have the core, or throw {@link Cancelled}. Without a handler a point
 * does nothing, and no point changes a result.
 */
public final class Preemption {
    /** A power of two. */
    private static final int TURNS_BETWEEN_POINTS = 256;

    private static final ScopedValue<Runnable> HANDLER = ScopedValue.newInstance();

    private Preemption() {}

    /** Does some work with a handler, which is called on this thread only, and often: it must be quick. */
    public static void run(Runnable handler, Runnable work) {
        ScopedValue.where(HANDLER, handler).run(work);
    }

    /** Belongs wherever some microseconds have passed since the last. */
    public static void point() {
        HANDLER.orElse(Preemption::carryOn).run();
    }

    private static void carryOn() {
        // Nobody has asked for a say.
    }

    /** For a loop whose turns, counted from 0, are too short for a point each. */
    public static void point(int turn) {
        if ((turn & (TURNS_BETWEEN_POINTS - 1)) == TURNS_BETWEEN_POINTS - 1) {
            point();
        }
    }
}
