package eddyline.result.field;

import eddyline.linear.Lattice;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.cut.CutCells;
import eddyline.model.Direction;
import java.util.ArrayList;
import java.util.Arrays;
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
    private final Lattice source;
    /** The source with a node added on each side where it has none. */
    private final Lattice padded;
    /** By direction: the padded lattice's coordinates, and the number of nodes added at each end. */
    private final double[][] lines = new double[Direction.COUNT][];

    private final int[] pad = new int[Direction.COUNT];
    private final double[] values;

    LatticeCopy(ControlVolumes volumes, double[] value, IntPredicate isKnown, CutCells region) {
        this.volumes = volumes;
        this.value = value;
        this.isKnown = isKnown;
        this.region = region;
        grid = region.grid();
        source = volumes.lattice();
        double[][] widths = new double[Direction.COUNT][];
        for (Direction direction : Direction.ALL) {
            int d = direction.index();
            lines[d] = toSides(volumes.lines(direction), grid.along(direction));
            pad[d] = (lines[d].length - source.count(d)) / 2;
            widths[d] = new double[lines[d].length];
        }
        // Only its numbering is used.
        padded = new Lattice(widths, new boolean[Direction.COUNT]);
        values = new double[padded.size];
    }

    LatticeField field() {
        for (int first = 0; first < source.size; first += source.count(0)) {
            System.arraycopy(value, first, values, toPadded(first), source.count(0));
        }
        region.cellsNearWalls().forEach(cell -> hideUnknownNodes(cell, 0, 0));
        Direction.ALL.forEach(this::fillEnds);
        List<LatticeField.Sample> surface = takeBoundaryValues();
        // The periodic images must also take the values that were just put on the other sides.
        List<Direction> periodic = Direction.ALL.stream()
                .filter(direction -> grid.along(direction).isPeriodic())
                .toList();
        periodic.forEach(this::fillEnds);
        if (periodic.isEmpty() && Arrays.stream(pad).allMatch(added -> added > 0)) {
            fillCorners();
        }
        return new LatticeField(lines, values, region, surface);
    }

    private int toPadded(int node) {
        int place = 0;
        for (int d = 0; d < pad.length; d++) {
            place += (source.index(node, d) + pad[d]) * padded.stride(d);
        }
        return place;
    }

    /** Visits the nodes at a cell's centre or on its faces. {@code node} has their indices along the axes before d. */
    private void hideUnknownNodes(int cell, int d, int node) {
        if (d < pad.length) {
            int index = grid.index(cell, Direction.ALL.get(d));
            for (int i = index; i <= index + 1 - pad[d]; i++) {
                hideUnknownNodes(cell, d + 1, node + i * source.stride(d));
            }
        } else if (!isKnown.test(node)) {
            values[toPadded(node)] = Double.NaN;
        }
    }

    /** Gives the nodes at both ends of a direction the value of the nearest source node, or of their periodic image. */
    private void fillEnds(Direction direction) {
        int d = direction.index();
        int stride = padded.stride(d);
        for (int end : new int[] {0, padded.count(d) - 1}) {
            int from = sourceIndex(end - pad[d], source.count(d), grid.along(direction)) + pad[d];
            for (int first = 0; first < values.length; first += stride * padded.count(d)) {
                System.arraycopy(values, first + from * stride, values, first + end * stride, stride);
            }
        }
    }

    /** Puts the values on the sides into the lattice, and returns those on the shapes. */
    private List<LatticeField.Sample> takeBoundaryValues() {
        List<LatticeField.Sample> surface = new ArrayList<>();
        double[][] covered = new double[Heading.COUNT][];
        Arrays.setAll(
                covered,
                h -> new double[padded.lines(Heading.ALL.get(h).direction().index())]);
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
                Direction normal = face.side().normal();
                int d = normal.index();
                int sign = (int) face.normal(normal);
                int place = toPadded(owner) + sign * pad[d] * padded.stride(d);
                // A side split between conditions shows their mean by area.
                double[] areas = covered[Heading.of(normal, sign).index()];
                int line = padded.line(place, d);
                areas[line] += area;
                values[place] += (value[volumes.size + b] - values[place]) * (area / areas[line]);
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

    /** The nearest index within the source, or if periodic the image. A periodic line of faces ends in a copy. */
    private static int sourceIndex(int index, int count, Axis axis) {
        return axis.isPeriodic() ? Math.floorMod(index, axis.cells()) : Math.clamp(index, 0, count - 1);
    }

    private void fillCorners() {
        int width = padded.nx;
        for (int i : new int[] {0, width - 1}) {
            for (int j : new int[] {0, padded.ny - 1}) {
                int corner = j * width + i;
                values[corner] = cornerValue(corner, i == 0 ? 1 : -1, j == 0 ? width : -width);
            }
        }
    }

    /** A side with a uniform value keeps it into the corner. Otherwise the corner is extrapolated linearly. */
    private double cornerValue(int corner, int stepX, int stepY) {
        double inside = values[corner + stepX + stepY];
        double alongX = values[corner + stepX];
        double alongY = values[corner + stepY];
        boolean isUniformAlongX = source.nx > 1 && alongX == values[corner + 2 * stepX] && alongX != inside;
        boolean isUniformAlongY = source.ny > 1 && alongY == values[corner + 2 * stepY] && alongY != inside;
        if (isUniformAlongX) {
            return isUniformAlongY ? 0.5 * (alongX + alongY) : alongX;
        }
        return isUniformAlongY ? alongY : alongX + alongY - inside;
    }
}
