package eddyline.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The zones of a tensor-product grid, from the low end of each direction. In 1D, {@code y} is empty.
 *
 * @param fitting null for that grid as it is; of the others, only a map uses the zones
 */
public record MeshSpec(List<Zone> x, List<Zone> y, @Nullable Fitting fitting) {
    /** Empty unless the mesh is read from a file. */
    public Optional<MeshFile> importedFile() {
        return fitting instanceof Imported imported ? Optional.of(imported.file()) : Optional.empty();
    }

    public MeshSpec withZones(List<Zone> alongX, List<Zone> alongY) {
        return new MeshSpec(alongX, alongY, fitting);
    }

    /** A range of cells that ends at {@code to}; the last zone ends where the domain does. */
    public record Zone(double to, int cells, Cluster cluster, double strength) {}

    /** Where in a zone the cells crowd together. */
    public enum Cluster {
        NONE,
        START,
        END,
        BOTH
    }

    /** The kinds of body-fitted mesh. */
    public sealed interface Fitting {}

    /** The grid, bent by two formulas of the unmapped x and y. */
    public record Mapped(VectorFormula map) implements Fitting {}

    /**
     * The drawing, filled with triangles.
     *
     * @param size the length of an edge, away from anything that needs less
     * @param shapeSizes by a shape's index, the size on its outline and, for a solid or zone, inside it
     * @param coarseness multiplies every size, the automatic ones on circles and in gaps too
     */
    public record Triangles(double size, Map<Integer, Double> shapeSizes, double coarseness, int maxCells)
            implements Fitting {

        public Triangles coarsened(double factor) {
            return new Triangles(size, shapeSizes, coarseness * factor, maxCells);
        }
    }

    /** A mesh from a file, under the name that the case gives it. */
    public record Imported(String name, MeshFile file) implements Fitting {}
}
