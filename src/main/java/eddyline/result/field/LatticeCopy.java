package eddyline.result.field;

import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Grid;
import eddyline.mesh.cut.CutCells;
import eddyline.model.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Copies a solver's nodes onto a lattice that reaches the sides of the domain. Every picture of a live run needs
 * several, so whole rows are copied, and only the nodes at shapes and sides are visited one by one.
 */
final class LatticeCopy {
    private final ControlVolumes volumes;
    private final double[] value;
    private final IntPredicate isKnown;
    private final CutCells region;
    private final Grid grid;
    private final double[] columns;
    private final double[] rows;
    private final int nx;
    private final int ny;
    private final int width;
    private final int padX;
    private final int padY;
    private final double[] values;

    LatticeCopy(ControlVolumes volumes, double[] value, IntPredicate isKnown, CutCells region) {
        this.volumes = volumes;
        this.value = value;
        this.isKnown = isKnown;
        this.region = region;
        grid = region.grid();
        nx = volumes.lattice().nx;
        ny = volumes.lattice().ny;
        columns = toSides(volumes.lines(Direction.X), grid.x());
        rows = toSides(volumes.lines(Direction.Y), grid.y());
        width = columns.length;
        padX = (width - nx) / 2;
        padY = (rows.length - ny) / 2;
        values = new double[width * rows.length];
    }

    LatticeField field() {
        for (int j = 0; j < ny; j++) {
            System.arraycopy(value, j * nx, values, place(0, j), nx);
        }
        region.cellsNearWalls().forEach(this::hideUnknownNodes);
        extendAlongX();
        extendAlongY();
        List<LatticeField.Sample> surface = takeBoundaryValues();
        // The images beyond a periodic seam take the values on the other two sides as well.
        if (grid.x().isPeriodic()) {
            extendAlongX();
        } else if (grid.y().isPeriodic()) {
            extendAlongY();
        } else if (padX > 0 && padY > 0) {
            fillCorners();
        }
        return new LatticeField(columns, rows, values, region, surface);
    }

    private int place(int i, int j) {
        return (j + padY) * width + i + padX;
    }

    /** Those in the cell's middle, or on its edges. */
    private void hideUnknownNodes(int cell) {
        int column = grid.index(cell, Direction.X);
        int row = grid.index(cell, Direction.Y);
        for (int j = row; j <= row + 1 - padY; j++) {
            for (int i = column; i <= column + 1 - padX; i++) {
                if (!isKnown.test(j * nx + i)) {
                    values[place(i, j)] = Double.NaN;
                }
            }
        }
    }

    private void extendAlongX() {
        for (int j = -padY; j < ny + padY; j++) {
            values[place(-padX, j)] = values[place(inner(-padX, nx, grid.x()), j)];
            values[place(nx - 1 + padX, j)] = values[place(inner(nx - 1 + padX, nx, grid.x()), j)];
        }
    }

    private void extendAlongY() {
        for (int j : new int[] {-padY, ny - 1 + padY}) {
            System.arraycopy(values, place(-padX, inner(j, ny, grid.y())), values, place(-padX, j), width);
        }
    }

    /** Puts those of the sides on the lattice, and returns those of the shapes. */
    private List<LatticeField.Sample> takeBoundaryValues() {
        List<LatticeField.Sample> surface = new ArrayList<>();
        double[] covered = new double[2 * (width + rows.length)];
        for (int b = 0; b < volumes.boundary.size(); b++) {
            BoundaryFace face = volumes.boundary.get(b);
            int owner = volumes.owner[volumes.interiorFaces + b];
            // The axis has no area, but it does have values.
            boolean isAxis = grid.isAxisymmetric() && face.isOnSide() && face.y() == 0;
            double area = isAxis ? 1 : volumes.area[volumes.interiorFaces + b];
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
        return surface;
    }

    /** Adds a node at each end, unless there is one: on the side, or if periodic the image from the other end. */
    static double[] toSides(double[] nodes, Axis axis) {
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

    private void fillCorners() {
        for (int i : new int[] {0, width - 1}) {
            for (int j : new int[] {0, rows.length - 1}) {
                int corner = j * width + i;
                values[corner] = cornerValue(corner, i == 0 ? 1 : -1, j == 0 ? width : -width);
            }
        }
    }

    /** A side that is held at one value keeps it into the corner. Otherwise the plane of the corner's cell goes on. */
    private double cornerValue(int corner, int stepX, int stepY) {
        double inside = values[corner + stepX + stepY];
        double alongX = values[corner + stepX];
        double alongY = values[corner + stepY];
        boolean holdsAlongX = nx > 1 && alongX == values[corner + 2 * stepX] && alongX != inside;
        boolean holdsAlongY = ny > 1 && alongY == values[corner + 2 * stepY] && alongY != inside;
        if (holdsAlongX) {
            return holdsAlongY ? 0.5 * (alongX + alongY) : alongX;
        }
        return holdsAlongY ? alongY : alongX + alongY - inside;
    }
}
