package eddyline.result;

/** Where a conserved quantity went: rates in a steady run, totals since the start in a transient one. */
public record Balance(double in, double out, double source, double stored) {
    public double imbalance() {
        return in - out + source - stored;
    }
}
