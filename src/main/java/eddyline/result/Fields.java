package eddyline.result;

import eddyline.linear.Vectors;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.CutCells;
import eddyline.mesh.CutGrid;
import eddyline.mesh.FittedMesh;
import eddyline.mesh.Gradients;
import eddyline.mesh.Grid;
import eddyline.mesh.Region;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Makes fields from a solver's arrays, which it copies, and from other fields. */
public final class Fields {
    private Fields() {}

    /** The values of a set of control volumes, boundary nodes included. */
    public static LatticeField of(ControlVolumes volumes, double[] value, IntPredicate isKnown, CutCells region) {
        Grid grid = region.grid();
        int nx = volumes.lattice().nx;
        int ny = volumes.lattice().ny;
        double[] columns = toSides(volumes.lines(Direction.X), grid.x());
        double[] rows = toSides(volumes.lines(Direction.Y), grid.y());
        int width = columns.length;
        int padX = (width - nx) / 2;
        int padY = (rows.length - ny) / 2;
        double[] values = new double[width * rows.length];
        for (int j = 0; j < rows.length; j++) {
            int source = inner(j - padY, ny, grid.y()) * nx;
            for (int i = 0; i < width; i++) {
                int node =
                        source + (i >= padX && i < padX + grid.x().cells() ? i - padX : inner(i - padX, nx, grid.x()));
                values[j * width + i] = isKnown.test(node) ? value[node] : Double.NaN;
            }
        }
        List<LatticeField.Sample> surface = new ArrayList<>();
        double[] covered = new double[2 * (width + rows.length)];
        for (int b = 0; b < volumes.boundary.size(); b++) {
            BoundaryFace face = volumes.boundary.get(b);
            int owner = volumes.owner[volumes.interiorFaces + b];
            double area = volumes.area[volumes.interiorFaces + b];
            if (area == 0 || !isKnown.test(owner) || Double.isNaN(value[volumes.size + b])) {
                continue;
            }
            if (face.isOnSide()) {
                int i = owner % nx + padX + padX * (int) face.normalX();
                int j = owner / nx + padY + padY * (int) face.normalY();
                // A side split between conditions shows their mean by area.
                int tally = face.normalX() == 0 ? 2 * i + Math.min(j, 1) : 2 * (width + j) + Math.min(i, 1);
                covered[tally] += area;
                values[j * width + i] += (value[volumes.size + b] - values[j * width + i]) * (area / covered[tally]);
            } else {
                surface.add(new LatticeField.Sample(volumes.point(volumes.size + b), value[volumes.size + b]));
            }
        }
        if (padX > 0 && padY > 0) {
            fillCorners(values, width, rows.length, grid);
        }
        return new LatticeField(columns, rows, values, region, surface);
    }

    /** Adds a node at each end, unless there is one: on the side, or if periodic the image from the other end. */
    private static double[] toSides(double[] nodes, Axis axis) {
        if (nodes.length > axis.cells()) {
            return nodes;
        }
        double[] extended = new double[nodes.length + 2];
        System.arraycopy(nodes, 0, extended, 1, nodes.length);
        extended[0] = axis.isPeriodic() ? nodes[nodes.length - 1] - axis.length() : axis.start();
        extended[nodes.length + 1] = axis.isPeriodic() ? nodes[0] + axis.length() : axis.end();
        return extended;
    }

    /** The node whose value a place starts with. Nodes on faces have one more than the cells, a copy if periodic. */
    private static int inner(int index, int count, Axis axis) {
        return axis.isPeriodic() ? Math.floorMod(index, axis.cells()) : Math.clamp(index, 0, count - 1);
    }

    private static void fillCorners(double[] values, int width, int height, Grid grid) {
        for (int i : new int[] {0, width - 1}) {
            for (int j : new int[] {0, height - 1}) {
                int nearI = i == 0 ? 1 : i - 1;
                int nearJ = j == 0 ? 1 : j - 1;
                if (grid.x().isPeriodic()) {
                    values[j * width + i] = values[j * width + width - 1 - nearI];
                } else if (grid.y().isPeriodic()) {
                    values[j * width + i] = values[(height - 1 - nearJ) * width + i];
                } else {
                    values[j * width + i] =
                            values[j * width + nearI] + values[nearJ * width + i] - values[nearJ * width + nearI];
                }
            }
        }
    }

    /**
     * A field that is solved for in the cells, with its values on the boundary; NaN stands for none there.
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
        for (int cell = 0; cell < cells.size; cell++) {
            if (!region.isOpen(cell)) {
                byCell[cell] = Double.NaN;
            }
        }
        return of(cells, value, cell -> region.isOpen(cell) && !region.isBuried(cell), region)
                .withCells(byCell);
    }

    static Field magnitude(List<Field> components) {
        return new Field() {
            @Override
            public double at(Point point) {
                return components.stream().mapToDouble(field -> field.at(point)).reduce(0, Math::hypot);
            }

            @Override
            public double[] cells() {
                double[] first = components.getFirst().cells();
                double[] last = components.getLast().cells();
                double weight = components.size() - 1;
                double[] length = new double[first.length];
                Arrays.setAll(length, k -> Math.sqrt(first[k] * first[k] + weight * last[k] * last[k]));
                return length;
            }
        };
    }

    /** ∂v/∂x − ∂u/∂y. */
    static Field vorticity(Field u, Field v) {
        return u instanceof LatticeField lattice
                ? atCorners(lattice, (LatticeField) v)
                : PolygonField.vorticity((PolygonField) u, (PolygonField) v);
    }

    private static LatticeField atCorners(LatticeField u, LatticeField v) {
        Grid grid = u.region.grid();
        double[] columns = grid.x().faces();
        double[] rows = grid.y().faces();
        double[] betweenColumns = toSides(grid.x().centres(), grid.x());
        double[] betweenRows = toSides(grid.y().centres(), grid.y());
        double[] vs = v.resample(betweenColumns, rows);
        double[] us = u.resample(columns, betweenRows);
        double[] curl = new double[columns.length * rows.length];
        for (int j = 0; j < rows.length; j++) {
            for (int i = 0; i < columns.length; i++) {
                int west = j * betweenColumns.length + i;
                int south = j * columns.length + i;
                curl[south] = (vs[west + 1] - vs[west]) / (betweenColumns[i + 1] - betweenColumns[i])
                        - (us[south + columns.length] - us[south]) / (betweenRows[j + 1] - betweenRows[j]);
            }
        }
        return new LatticeField(columns, rows, curl, u.region, List.of());
    }

    /** From the volume flow through each face. In an axisymmetric case it is Stokes's, the flow per radian. */
    public static Field streamFunction(CellMesh mesh, double[] flux) {
        if (mesh instanceof FittedMesh fitted) {
            return PolygonField.streamFunction(fitted, flux, 1 / mesh.grid.depth(1));
        }
        ControlVolumes cells = mesh.cells;
        Function<Direction, IntToDoubleFunction> onward = direction -> cell -> {
            int face = cells.faceOf(cell, direction, 1);
            return face < 0 ? 0 : flux[face];
        };
        return streamFunction(
                (CutGrid) mesh,
                onward.apply(Direction.X),
                onward.apply(Direction.Y),
                b -> flux[cells.interiorFaces + b]);
    }

    /**
     * Sums the volume flow along the bottom and then up each grid line.
     *
     * @param eastward by cell, the flow into the next cell along x; likewise {@code northward}
     * @param outflow by boundary face
     */
    public static LatticeField streamFunction(
            CutGrid mesh, IntToDoubleFunction eastward, IntToDoubleFunction northward, IntToDoubleFunction outflow) {
        ControlVolumes cells = mesh.cells;
        Grid grid = mesh.grid;
        int nx = grid.x().cells();
        int width = nx + 1;
        double[] psi = new double[width * (grid.y().cells() + 1)];
        for (int j = 0; j < grid.y().cells(); j++) {
            for (int i = 0; i < (grid.x().isPeriodic() ? nx : nx - 1); i++) {
                psi[(j + 1) * width + i + 1] = eastward.applyAsDouble(j * nx + i);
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
        for (int node = width; node < psi.length; node++) {
            psi[node] += psi[node - width];
        }
        Vectors.scale(psi, 1 / grid.depth(1), psi, psi.length);
        return new LatticeField(grid.x().faces(), grid.y().faces(), psi, mesh.flowCut, List.of());
    }
}
