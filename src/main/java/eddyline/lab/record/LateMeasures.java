package eddyline.lab.record;

import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.model.Side;
import eddyline.solver.Simulation;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Reads off a simulation the measures that were added after it began. Any thread may ask, and none waits long for a step:
 * while the simulation is busy, the answer is the last one read.
 */
final class LateMeasures {
    private static final int PATIENCE_MILLISECONDS = 200;

    private final Case solved;
    private final Simulation simulation;
    private final Lock idle = new ReentrantLock();
    private final Map<Measure.Quantity, Double> values = new ConcurrentHashMap<>();

    /** Those read since the last {@link #expire}; guarded by the lock. */
    private final Set<Measure.Quantity> fresh = new HashSet<>();

    LateMeasures(Case solved, Simulation simulation) {
        this.solved = solved;
        this.simulation = simulation;
    }

    /** Does some work with the simulation, during which no other thread reads it. */
    <T> T excludedFrom(Supplier<T> work) {
        idle.lock();
        try {
            return work.get();
        } finally {
            idle.unlock();
        }
    }

    /** Call it within {@link #excludedFrom}, when the simulation has moved on. */
    void expire() {
        values.keySet().retainAll(fresh);
        fresh.clear();
    }

    OptionalDouble valueOf(Measure measure) {
        Measure.Quantity quantity = measure.quantity();
        if (measure.overTime() != null || !hasPlaceOf(quantity)) {
            return OptionalDouble.empty();
        }
        if (isMine(!values.containsKey(quantity))) {
            try {
                if (fresh.add(quantity)) {
                    values.put(quantity, simulation.measure(quantity));
                }
            } finally {
                idle.unlock();
            }
        }
        return OptionalDouble.of(measure.factor() * values.getOrDefault(quantity, Double.NaN));
    }

    /** A first reading is worth a short wait, as another tab may be taking it, and nothing will ask again. */
    private boolean isMine(boolean waits) {
        try {
            return idle.tryLock(waits ? PATIENCE_MILLISECONDS : 0, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** The measure may be on a boundary that came with an edit which this simulation has not seen. */
    private boolean hasPlaceOf(Measure.Quantity quantity) {
        return switch (quantity) {
            case Measure.FluxThrough flux -> hasBoundary(flux.boundary());
            case Measure.ForceOn force -> hasBoundary(force.boundary());
            case Measure.ShearReversal reversal -> hasBoundary(reversal.boundary());
            case Measure.PointValue _, Measure.Aggregate _ -> true;
        };
    }

    private boolean hasBoundary(String name) {
        return Side.named(name).isPresent()
                || solved.shapes().stream().anyMatch(shape -> name.equals(shape.name()))
                || solved.boundaries().stream().anyMatch(boundary -> name.equals(boundary.name()));
    }
}
