package eddyline.result;

/** The balance of a conserved quantity: rates in a steady run, totals since the start in a transient one. */
public record Balance(double in, double out, double source, double stored) {
    public double imbalance() {
        return in - out + source - stored;
    }
}
