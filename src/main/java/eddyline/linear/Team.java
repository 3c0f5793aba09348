package eddyline.linear;

/**
 * Shares loops among the threads that the caller has been allowed. A simulation owns no thread, so the others are
 * borrowed for no longer than one task. The parts of a loop must not depend on where it is split: that is what keeps
 * results the same on any number of threads. A loop within a shared loop is not shared again.
 */
public final class Team {
    /** Fewer elements than this take less time than handing them to another core. */
    private static final long LEAST_SHARED_WORK = 20_000;

    private static final ScopedValue<Crew> CREW = ScopedValue.newInstance();
    private static final Crew ALONE = new Crew(1);

    /** A stretch of a loop. Stretches that run at the same time have different workers, numbered from 0. */
    public interface Stretch {
        void run(int worker, int from, int to);
    }

    private Team() {}

    /** Runs a task whose loops may use up to a number of threads. */
    public static void run(int threads, Runnable task) {
        if (threads <= 1) {
            task.run();
            return;
        }
        Crew crew = new Crew(threads);
        try {
            ScopedValue.where(CREW, crew).run(task);
        } finally {
            crew.dismiss();
        }
    }

    /** The most workers that a loop will have, for sizing workspaces. */
    public static int size() {
        return CREW.orElse(ALONE).size;
    }

    /** Runs a loop from 0 to {@code count}, each turn of which touches about {@code weight} elements. */
    public static void share(int count, int weight, Stretch stretch) {
        int workers = workers(count, weight);
        if (workers == 1) {
            stretch.run(0, 0, count);
        } else {
            CREW.get().share(count, workers, stretch);
        }
    }

    /** How many workers such a loop would have now. */
    static int workers(int count, int weight) {
        long worthwhile = Math.min(count, (long) count * weight / LEAST_SHARED_WORK);
        if (worthwhile < 2) {
            return 1;
        }
        Crew crew = CREW.orElse(ALONE);
        return crew.isBusy() ? 1 : (int) Math.min(crew.size, worthwhile);
    }

    /** Where a part begins if {@code count} things are cut into nearly equal parts. */
    static int boundary(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }
}
