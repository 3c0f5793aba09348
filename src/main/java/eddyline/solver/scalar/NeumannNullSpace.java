package eddyline.solver.scalar;

import eddyline.result.Archive;
import eddyline.solver.fv.Transport;
import eddyline.solver.setup.UnanchoredRegions;
import java.util.Arrays;

/**
 * The regions in which a steady scalar has no value, film or sink to settle its level. Such a region has a steady
 * state only if its fluxes and sources balance, and then keeps the mean of its initial values.
 */
public final class NeumannNullSpace {
    public final UnanchoredRegions regions;

    private final Transport transport;
    private final double[] initialMeans;

    public NeumannNullSpace(Transport transport, UnanchoredRegions regions) {
        this.transport = transport;
        this.regions = regions;
        initialMeans = regions.means(transport.value, transport.state.inertia);
    }

    public double initialMean(int region) {
        return initialMeans[region];
    }

    /** Spreads what little a region is out of balance evenly over it, as its equations have no solution otherwise. */
    void removeDefect() {
        double[] rate = transport.state.rate;
        double[] volume = transport.volumes.volume;
        double[] net = new double[regions.count];
        double[] total = new double[regions.count];
        for (int cell = 0; cell < rate.length; cell++) {
            if (regions.of(cell) >= 0) {
                net[regions.of(cell)] += rate[cell];
                total[regions.of(cell)] += volume[cell];
            }
        }
        for (int cell = 0; cell < rate.length; cell++) {
            if (regions.of(cell) >= 0) {
                rate[cell] -= net[regions.of(cell)] * volume[cell] / total[regions.of(cell)];
            }
        }
    }

    /** For regions that were started away from their initial value of 0. */
    public void resetToZero() {
        Arrays.fill(initialMeans, 0);
        restore();
    }

    public void restore() {
        regions.level(transport.value, transport.state.inertia, initialMeans);
    }

    public void saveOrLoad(Archive archive) {
        archive.saveOrLoad("levels", initialMeans);
    }
}
