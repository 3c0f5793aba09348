package eddyline.model;

import java.util.List;

/** The zones of a tensor-product grid, from the low end of each direction. In 1D, {@code y} is empty. */
public record MeshSpec(List<Zone> x, List<Zone> y) {

    /** A stretch of cells that ends at {@code to}; the last zone's is the end of the domain. */
    public record Zone(double to, int cells, Cluster cluster, double strength) {}

    /** Where in a zone the cells crowd together. */
    public enum Cluster {
        NONE,
        START,
        END,
        BOTH
    }
}
