package eddyline.mesh;

import eddyline.mesh.cut.CutCells;
import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.geometry.CoveredAreas;
import eddyline.mesh.geometry.Drawing;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Which of some shapes is uppermost at each place. A material is a shape's index in the case, or {@link #BASE}. */
public final class Materials {
    /** The material where none of the shapes lies. */
    public static final int BASE = -1;

    /** A smaller share of a cell or line is rounding error, and not a material of its own. */
    private static final double NEGLIGIBLE_SHARE = 1e-9;

    /** A material, and the share of a cell or line that it takes up. */
    public record Part(int material, double share) {}

    /** Null on a mesh that follows the shapes, where no cell is mixed. */
    private final @Nullable Drawing drawing;

    /** In ascending order. */
    private final int[] shapes;

    private final int[] atCentre;
    private final Map<Integer, List<Part>> mixed = new TreeMap<>();

    public Materials(int[] shapes, int[] byCell) {
        this.drawing = null;
        this.shapes = shapes;
        atCentre = byCell;
    }

    public Materials(CutGrid mesh, int[] shapes) {
        this.drawing = mesh.drawing;
        this.shapes = shapes;
        atCentre = new int[shapes.length == 0 ? 0 : mesh.grid.cells()];
        if (shapes.length > 0) {
            assignMaterials(mesh.drawing, mesh.cut);
        }
    }

    private void assignMaterials(Drawing drawing, CutCells cut) {
        Arrays.fill(atCentre, BASE);
        for (int s = shapes.length - 1; s >= 0; s--) {
            int shape = shapes[s];
            new CoveredAreas(drawing.grid, cell -> atCentre[cell] = shape, (cell, area) -> {
                        if (cut.isOpen(cell)) {
                            mixed.computeIfAbsent(cell, _ -> new ArrayList<>())
                                    .add(new Part(shape, Math.min(1, area / cut.openVolume(cell))));
                        }
                    })
                    .report(drawing.exposed(shape, this::isMaterial));
        }
        mixed.forEach((cell, parts) -> {
            double rest = 1 - parts.stream().mapToDouble(Part::share).sum();
            if (rest > NEGLIGIBLE_SHARE) {
                parts.add(new Part(BASE, rest));
            }
            atCentre[cell] = parts.size() == 1 ? parts.getFirst().material() : at(drawing.grid.centre(cell));
        });
        mixed.values().removeIf(parts -> parts.size() == 1);
    }

    public boolean isUniform() {
        return shapes.length == 0;
    }

    public int atCentre(int cell) {
        return isUniform() ? BASE : atCentre[cell];
    }

    /** The cells that hold more than one material, in ascending order, with the shares of their open volume. */
    public Map<Integer, List<Part>> mixedCells() {
        return mixed;
    }

    private int at(Point point) {
        return Objects.requireNonNull(drawing)
                .uppermost(point, this::isMaterial)
                .orElse(BASE);
    }

    private boolean isMaterial(int shape) {
        return Arrays.binarySearch(shapes, shape) >= 0;
    }

    /** The materials along a line of a cut grid, in order. */
    public List<Part> along(Point from, Point to) {
        TreeSet<Double> ends = new TreeSet<>(List.of(1.0));
        Objects.requireNonNull(drawing).crossings(from, to, this::isMaterial, ends::add);
        List<Part> parts = new ArrayList<>();
        double start = 0;
        for (double end : ends) {
            double middle = 0.5 * (start + end);
            int material =
                    at(new Point(from.x() + middle * (to.x() - from.x()), from.y() + middle * (to.y() - from.y())));
            boolean continues =
                    !parts.isEmpty() && (parts.getLast().material() == material || end - start < NEGLIGIBLE_SHARE);
            Part begun = continues ? parts.removeLast() : new Part(material, 0);
            parts.add(new Part(begun.material(), begun.share() + end - start));
            start = end;
        }
        return parts;
    }
}
