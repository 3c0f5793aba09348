package eddyline.solver;

import eddyline.concurrent.Preemption;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Measures the live heap of random runs beside their {@link MemoryEstimate}. It needs a JVM of its own, in which every
 * collection is complete. Each line has the seed, the estimate, the heap, the estimate before meshing, and the methods.
 */
final class HeapSurvey {
    /** The heap is collected and measured whenever it may have grown past its peak by this share, and 4 MB. */
    private static final double RESOLUTION = 0.25;

    private final long empty = liveBytes();
    private long peak;

    private HeapSurvey() {}

    /** Takes the first seed, the count of cases, the fewest and the most cells, and the most steps. */
    public static void main(String[] arguments) {
        int first = Integer.parseInt(arguments[0]);
        double fewest = Double.parseDouble(arguments[2]);
        double most = Double.parseDouble(arguments[3]);
        for (int seed = first; seed < first + Integer.parseInt(arguments[1]); seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
            int cells = (int) (fewest * Math.pow(most / fewest, random.nextDouble()));
            Case spec = Solved.parse(RandomWorkload.yaml(seed, cells));
            // Every third has less memory than it would like.
            long limit = seed % 3 == 0
                    ? MemoryEstimate.of(spec, Long.MAX_VALUE) * 3 / 4
                    : MemoryLimit.ofHeap().bytes();
            try {
                loadClassesFor(seed);
                System.out.println(seed + " " + new HeapSurvey().measure(spec, limit, Integer.parseInt(arguments[4])));
            } catch (CaseException methodsDoNotGoTogether) {
                // Such a case takes no memory to speak of.
            }
        }
    }

    private static void loadClassesFor(int seed) {
        Simulations.start(Solved.parse(RandomWorkload.yaml(seed, 200))).step();
    }

    /** Holds what a run on the server does: a result on show and a checkpoint, while it makes the next of each. */
    private String measure(Case spec, long limit, int steps) {
        AtomicLong estimate = new AtomicLong();
        StringBuilder methods = new StringBuilder();
        Preemption.run(this::lookIfGrown, () -> {
            Simulation simulation = Simulations.start(spec, new MemoryLimit(limit, estimate::set));
            byte[] checkpoint = simulation.save();
            Snapshot shown = simulation.snapshot();
            // Steps on the coarser grids of a steady flow do not count.
            for (int taken = 0; taken < steps && simulation.status() == Status.RUNNING; ) {
                simulation.step();
                taken += simulation.glimpse().grid().cells() == shown.grid().cells() ? 1 : 0;
            }
            Snapshot next = simulation.snapshot();
            methods.append(simulation.summary().cells())
                    .append(' ')
                    .append(simulation.summary().methods());
            try {
                peak = Math.max(peak, liveBytes() - empty + checkpoint.length);
            } finally {
                Reference.reachabilityFence(List.of(simulation, checkpoint, shown, next));
            }
        });
        return estimate + " " + peak + " " + MemoryEstimate.of(spec, limit) + " " + methods;
    }

    private void lookIfGrown() {
        if (usedBytes() - empty > (1 + RESOLUTION) * peak + (4 << 20)) {
            peak = Math.max(peak, liveBytes() - empty);
        }
    }

    private static long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static long liveBytes() {
        System.gc();
        return usedBytes();
    }
}
