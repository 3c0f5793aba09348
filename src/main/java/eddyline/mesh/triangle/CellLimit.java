package eddyline.mesh.triangle;

import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;

/** Refuses a mesh of too many triangles: at once if an estimate shows it, and otherwise when the limit is reached. */
public final class CellLimit {
    /** The area of an equilateral triangle with unit edges. */
    public static final double UNIT_AREA = Math.sqrt(3) / 4;
    /** The estimate counts overlapping graded layers twice, so it refuses a mesh only this far above the limit. */
    private static final double ESTIMATE_MARGIN = 1.25;

    private final MeshingInput input;
    private final int maxCells;

    CellLimit(MeshingInput input, int maxCells) {
        this.input = input;
        this.maxCells = maxCells;
    }

    /** Checks an estimate from the explicit sizes only. Automatic refinement is caught later, by {@link #check}. */
    void checkEstimate(DomainPartition partition) {
        Map<Integer, Double> cellsByShape = new TreeMap<>();
        for (DomainPartition.Region region : partition.regions) {
            if (region.isMeshed()) {
                int finest = region.solidsAndZones().stream()
                        .min(Comparator.comparingDouble(this::askedSize))
                        .orElse(-1);
                cellsByShape.merge(finest, region.area() / (UNIT_AREA * Math.pow(askedSize(finest), 2)), Double::sum);
            }
        }
        for (DomainPartition.Border border : partition.borders) {
            int shape = SizeSources.finestShape(input, border);
            double size = askedSize(shape);
            // The integral of 1/size² across the layer in which the size grows to the mesh's.
            double layer = (1 / size - 1 / input.size) / (UNIT_AREA * SizeField.growth(input.coarseness));
            cellsByShape.merge(shape, border.line().getLength() * Math.max(layer, 1 / size), Double::sum);
        }
        double cells =
                cellsByShape.values().stream().mapToDouble(Double::doubleValue).sum();
        if (cells > ESTIMATE_MARGIN * maxCells) {
            int worstShape = cellsByShape.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            throw new CaseException(Problem.error(
                    ProblemCode.TOO_MANY_CELLS,
                    askedSize(worstShape) < input.size ? "shapes." + worstShape + ".size" : "mesh.size",
                    "The mesh would have about " + Decimals.show(cells, 2) + " triangles, and the limit is " + maxCells
                            + " cells.",
                    "Make the size larger than " + Decimals.show(input.frame.userLength(askedSize(worstShape)), 3)
                            + ": twice the size gives about a quarter of the cells."));
        }
    }

    private double askedSize(int shape) {
        return shape < 0 ? input.size : input.sizedShapes.get(shape).askedSize();
    }

    /** Call during meshing, with a lower bound on the cell count and the position to report if it is too high. */
    void check(int cells, Coordinate place) {
        if (cells > maxCells) {
            throw new CaseException(Problem.error(
                            ProblemCode.TOO_MANY_CELLS,
                            "mesh.size",
                            "The mesh needs more triangles than the limit of " + maxCells + " cells.",
                            "Use larger sizes. Narrow gaps and fine detail also take many cells: close or remove them.")
                    .at(input.frame.userPoint(place)));
        }
    }
}
