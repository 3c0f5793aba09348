package eddyline.result.field;

import eddyline.linear.Vectors;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.mesh.Grid;
import eddyline.mesh.Region;
import eddyline.mesh.cut.CutCells;
import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Direction;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Makes fields from a solver's arrays, which it copies, and from other fields. */
public final class Fields {
    private Fields() {}

    /**
     * The values of a set of control volumes, boundary nodes included.
     *
     * @param isKnown whether a node has a value, as all do that are not near a shape
     */
    public static LatticeField of(ControlVolumes volumes, double[] value, IntPredicate isKnown, CutCells region) {
        return new LatticeCopy(volumes, value, isKnown, region).field();
    }

    /**
     * A field that is solved for in the cells, with its values on the boundary; NaN where there is none.
     *
     * @param gradients on a body-fitted mesh, the solver's own if it has them
     */
    public static Field ofCells(
            CellMesh mesh, ControlVolumes cells, double[] value, Region region, @Nullable Gradients gradients) {
        return mesh instanceof FittedMesh fitted
                ? new PolygonField(fitted, value, region, gradients)
                : ofGridCells(cells, value, (CutCells) region);
    }

    private static LatticeField ofGridCells(ControlVolumes cells, double[] value, CutCells region) {
        double[] byCell = Arrays.copyOf(value, cells.size);
        LatticeField.hideClosedCells(byCell, region);
        return of(cells, value, cell -> region.isOpen(cell) && !region.isBuried(cell), region)
                .withCells(byCell);
    }

    /** From the volume flow through each face. In an axisymmetric case it is Stokes's, the flow per radian. */
    public static Field streamFunction(CellMesh mesh, double[] flux) {
        if (mesh instanceof FittedMesh fitted) {
            return PolygonStreamFunction.of(fitted, flux);
        }
        ControlVolumes cells = mesh.cells;
        Function<Direction, IntToDoubleFunction> onward = direction -> cell -> {
            int face = cells.faceOf(cell, direction, 1);
            return face < 0 ? 0 : flux[face];
        };
        IntToDoubleFunction eastward = onward.apply(Direction.X);
        return streamFunction(
                (CutGrid) mesh,
                (column, row) -> eastward.applyAsDouble(row * mesh.grid.x().cells() + column),
                onward.apply(Direction.Y),
                b -> flux[cells.interiorFaces + b]);
    }

    /** A number for each cell of a grid. */
    public interface ByColumnAndRow {
        double at(int column, int row);
    }

    /**
     * Sums the volume flow along the bottom and then up each grid line.
     *
     * @param eastward the flow from a cell into the next along x
     * @param northward by cell, the same along y
     * @param outflow by boundary face
     */
    public static LatticeField streamFunction(
            CutGrid mesh, ByColumnAndRow eastward, IntToDoubleFunction northward, IntToDoubleFunction outflow) {
        ControlVolumes cells = mesh.cells;
        Grid grid = mesh.grid;
        int nx = grid.x().cells();
        int width = nx + 1;
        int crossed = grid.x().isPeriodic() ? nx : nx - 1;
        double[] psi = new double[width * (grid.y().cells() + 1)];
        for (int j = 0; j < grid.y().cells(); j++) {
            for (int i = 0; i < crossed; i++) {
                psi[(j + 1) * width + i + 1] = eastward.at(i, j);
            }
            psi[(j + 1) * width] = psi[(j + 1) * width + nx];
        }
        for (int i = 0; i < nx && grid.y().isPeriodic(); i++) {
            psi[i + 1] = -northward.applyAsDouble(grid.cells() - nx + i);
        }
        for (int f = cells.interiorFaces; f < cells.faces; f++) {
            BoundaryFace face = cells.boundary.get(f - cells.interiorFaces);
            int owner = cells.owner[f];
            if (face.isOnSide() && face.normalY() < 0) {
                psi[owner + 1] += outflow.applyAsDouble(f - cells.interiorFaces);
            } else if (face.isOnSide() && face.normalX() != 0) {
                psi[owner + owner / nx + width + (face.normalX() > 0 ? 1 : 0)] +=
                        face.normalX() * outflow.applyAsDouble(f - cells.interiorFaces);
            }
        }
        for (int node = 1; node < width; node++) {
            psi[node] += psi[node - 1];
        }
        double perDepth = 1 / grid.depth(1);
        Vectors.scale(psi, perDepth, psi, width);
        for (int row = width; row < psi.length; row += width) {
            for (int i = 0; i < width; i++) {
                psi[row + i] = psi[row - width + i] + perDepth * psi[row + i];
            }
        }
        return new LatticeField(new double[][] {grid.x().faces(), grid.y().faces()}, psi, mesh.flowCut, List.of());
    }
}
