package eddyline.solver.scalar;

import eddyline.result.Archive;
import eddyline.result.Balance;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.Transport;

/**
 * The global balance of a scalar. Its totals are advanced by the same time scheme as the scalar itself, so that what
 * is left over is the solver's own imbalance and no error of quadrature.
 */
public final class ScalarBalance {
    /**
     * The share of the content that is added to the scale of an imbalance, for a case in which nothing enters or
     * leaves.
     */
    private static final double CONTENT_SHARE = 0.01;

    private static final int IN = 0;
    private static final int OUT = 1;
    private static final int SOURCE = 2;

    public final OdeState totals = new OdeState(3, new double[3]);

    private final Transport transport;
    private final StorageTerm storage;
    private double firstContent;

    ScalarBalance(Transport transport, StorageTerm storage) {
        this.transport = transport;
        this.storage = storage;
    }

    /** Takes the rates from the transport as last evaluated. */
    void evaluate() {
        double in = 0;
        double out = 0;
        for (int b = 0; b < transport.conductedIn.length; b++) {
            double inflow = transport.inflow(b);
            in += Math.max(inflow, 0);
            out += Math.max(-inflow, 0);
        }
        double source = 0;
        for (double made : transport.source) {
            source += made;
        }
        totals.rate[IN] = in;
        totals.rate[OUT] = out;
        totals.rate[SOURCE] = source;
    }

    /** Starts counting the change in content from now. */
    public void open() {
        firstContent = content();
    }

    public Balance rates() {
        return new Balance(totals.rate[IN], totals.rate[OUT], totals.rate[SOURCE], 0);
    }

    public Balance sinceOpened() {
        return new Balance(totals.value[IN], totals.value[OUT], totals.value[SOURCE], content() - firstContent);
    }

    /** The imbalance since it was opened, over all that has passed and a hundredth of what the cells hold. */
    public double leak() {
        Balance balance = sinceOpened();
        double held = 0;
        for (int cell = 0; cell < transport.volumes.size; cell++) {
            held += Math.abs(content(cell));
        }
        return Math.abs(balance.imbalance())
                / (Math.max(balance.in(), balance.out()) + Math.abs(balance.source()) + CONTENT_SHARE * held);
    }

    private double content() {
        double sum = 0;
        for (int cell = 0; cell < transport.volumes.size; cell++) {
            sum += content(cell);
        }
        return sum;
    }

    /** Without the {@code CutCellInertia}, which does not count as stored. */
    private double content(int cell) {
        double volume = transport.volumes.volume[cell];
        return volume > 0
                ? volume / storage.storageVolume()[cell] * transport.state.inertia[cell] * transport.value[cell]
                : 0;
    }

    public void saveOrLoad(Archive archive) {
        archive.saveOrLoad("totals", totals.value);
        firstContent = archive.saveOrLoad("first content", firstContent);
    }
}
