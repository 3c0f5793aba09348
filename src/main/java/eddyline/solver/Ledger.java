package eddyline.solver;

import eddyline.result.Archive;
import eddyline.result.Balance;

/**
 * The global balance of a scalar. Its totals are advanced by the same time scheme as the scalar itself, so that what
 * is left over is the solver's own imbalance and no error of quadrature.
 */
final class Ledger {
    private static final int IN = 0;
    private static final int OUT = 1;
    private static final int SOURCE = 2;

    final Evolving totals = new Evolving(3, new double[3]);

    private final Transport transport;
    private double[] bulk;
    private double firstContent;

    Ledger(Transport transport) {
        this.transport = transport;
        bulk = transport.volumes.volume;
    }

    /** Takes the volumes that the inertia stands for, so that {@link Ballast} does not count as stored. */
    void discount(double[] withBallast) {
        bulk = withBallast;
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

    /** Counts what is stored from now. */
    void open() {
        firstContent = content();
    }

    Balance rates() {
        return new Balance(totals.rate[IN], totals.rate[OUT], totals.rate[SOURCE], 0);
    }

    Balance sinceOpened() {
        return new Balance(totals.value[IN], totals.value[OUT], totals.value[SOURCE], content() - firstContent);
    }

    private double content() {
        double sum = 0;
        for (int cell = 0; cell < transport.volumes.size; cell++) {
            double volume = transport.volumes.volume[cell];
            sum += volume > 0 ? volume / bulk[cell] * transport.state.inertia[cell] * transport.value[cell] : 0;
        }
        return sum;
    }

    void keep(Archive archive) {
        archive.keep("totals", totals.value);
        firstContent = archive.keep("first content", firstContent);
    }
}
