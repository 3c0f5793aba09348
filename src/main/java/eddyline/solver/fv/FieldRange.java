package eddyline.solver.fv;

import eddyline.mesh.ControlVolumes;

/** The extremes of a quantity, its boundary values among them, and its mean by volume. */
public record FieldRange(double least, double most, double mean) {

    public static FieldRange of(Transport transport) {
        ControlVolumes volumes = transport.volumes;
        double[] value = transport.value;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double sum = 0;
        double volume = 0;
        for (int node = 0; node < volumes.nodes(); node++) {
            if (node >= volumes.size || volumes.volume[node] > 0) {
                least = value[node] < least ? value[node] : least;
                most = value[node] > most ? value[node] : most;
            }
            if (node < volumes.size) {
                sum += value[node] * volumes.volume[node];
                volume += volumes.volume[node];
            }
        }
        return least > most ? new FieldRange(0, 0, 0) : new FieldRange(least, most, volume > 0 ? sum / volume : 0);
    }

    /** The extremes that the cells' values pass through as they change; the mean is not found. */
    public static FieldRange ofChange(ControlVolumes volumes, double[] value, double[] change) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < volumes.size; cell++) {
            if (volumes.volume[cell] > 0) {
                double low = change[cell] < 0 ? value[cell] + change[cell] : value[cell];
                double high = change[cell] > 0 ? value[cell] + change[cell] : value[cell];
                least = low < least ? low : least;
                most = high > most ? high : most;
            }
        }
        return new FieldRange(least, most, Double.NaN);
    }

    public double range() {
        return most - least;
    }

    public double magnitude() {
        return Math.max(Math.abs(least), Math.abs(most));
    }
}
