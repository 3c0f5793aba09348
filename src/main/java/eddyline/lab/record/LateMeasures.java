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
 * Evaluates measures that were added to the case after its simulation began. It is thread-safe, and no caller waits
 * long for a step: while the simulation is busy, the last value is returned.
 */
final class LateMeasures {
    private static final int LOCK_WAIT_MILLISECONDS = 200;

    private final Case solved;
    private final Simulation simulation;
    private final Lock lock = new ReentrantLock();
    private final Map<Measure.Quantity, Double> values = new ConcurrentHashMap<>();

    /** Those read since the last {@link #expire}; guarded by the lock. */
    private final Set<Measure.Quantity> fresh = new HashSet<>();

    LateMeasures(Case solved, Simulation simulation) {
        this.solved = solved;
        this.simulation = simulation;
    }

    /** Does some work with the simulation, during which no other thread reads it. */
    <T> T withLock(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** Call it within {@link #withLock}, when the simulation has moved on. */
    void expire() {
        values.keySet().retainAll(fresh);
        fresh.clear();
    }

    OptionalDouble valueOf(Measure measure) {
        Measure.Quantity quantity = measure.quantity();
        if (measure.overTime() != null || !hasLocationOf(quantity)) {
            return OptionalDouble.empty();
        }
        if (tryLock(!values.containsKey(quantity))) {
            try {
                if (fresh.add(quantity)) {
                    values.put(quantity, simulation.measure(quantity));
                }
            } finally {
                lock.unlock();
            }
        }
        return OptionalDouble.of(measure.factor() * values.getOrDefault(quantity, Double.NaN));
    }

    /** The first evaluation waits briefly, since another tab may hold the lock and nothing would trigger a retry. */
    private boolean tryLock(boolean waits) {
        try {
            return lock.tryLock(waits ? LOCK_WAIT_MILLISECONDS : 0, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** The measure may be on a boundary that came with an edit which this simulation has not seen. */
    private boolean hasLocationOf(Measure.Quantity quantity) {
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
