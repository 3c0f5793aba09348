package eddyline.result.field;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.cut.CutCells;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A field known at the nodes of a lattice that reaches the sides of the domain, and on the surfaces of shapes. It is
 * multilinear between the nodes, and a least-squares plane where a shape hides one of them.
 */
public final class LatticeField implements Field {
    /** A value on the surface of a shape. */
    public record Sample(Point point, double value) {}

    /** By direction, the coordinates of the nodes. */
    public final double[][] lines;
    /** NaN at a node inside a shape. */
    public final double[] values;

    public final CutCells region;
    public final List<Sample> surface;
    private final PlaneFit fit;
    private @Nullable ToDoubleBiFunction<Point, Point> resistance;
    private double @Nullable [] cells;
    private boolean hasOwnCells;

    public LatticeField(double[][] lines, double[] values, CutCells region, List<Sample> surface) {
        this.lines = lines;
        this.values = values;
        this.region = region;
        this.surface = surface;
        fit = new PlaneFit(lines[0], lines[1], values, region.grid(), surface);
    }

    /** For a field that is solved for by cell: keeps the solver's cell values, as those are conservative. */
    public LatticeField withCells(double[] byCell) {
        cells = byCell;
        hasOwnCells = true;
        return this;
    }

    /**
     * Interpolates in thermal resistance rather than distance, which puts the kink at an interface between materials
     * in its place. The function gives the resistance of a line within one cell.
     */
    public LatticeField withResistance(ToDoubleBiFunction<Point, Point> ofLine) {
        resistance = ofLine;
        return this;
    }

    public boolean hasOwnCells() {
        return hasOwnCells;
    }

    public boolean hasResistance() {
        return resistance != null;
    }

    @Override
    public double at(Point point) {
        if (!region.contains(point)) {
            return Double.NaN;
        }
        double[] shares = new double[lines.length];
        int corner = 0;
        int stride = 1;
        for (int d = 0; d < lines.length; d++) {
            int low = intervalOf(lines[d], Direction.ALL.get(d).of(point));
            shares[d] = share(Direction.ALL.get(d), lines[d], low, point);
            corner += low * stride;
            stride *= lines[d].length;
        }
        double value = interpolate(corner, shares, lines.length - 1, stride);
        return Double.isNaN(value) ? fit.at(point) : value;
    }

    @Override
    public synchronized double[] cells() {
        if (cells == null) {
            Grid grid = region.grid();
            double[] byCell = resample(grid.x().centres(), grid.y().centres());
            for (int cell = 0; cell < byCell.length; cell++) {
                if (Double.isNaN(byCell[cell]) && region.isOpen(cell)) {
                    byCell[cell] = fit.at(region.openCentre(cell));
                }
            }
            hideClosedCells(byCell, region);
            cells = byCell;
        }
        return cells;
    }

    @Override
    public double[] sample(double[] xs, double[] ys) {
        double[] samples = resample(xs, ys);
        for (int k = 0; k < samples.length; k++) {
            if (Double.isNaN(samples[k])) {
                samples[k] = at(new Point(xs[k % xs.length], ys[k / xs.length]));
            }
        }
        return samples;
    }

    static void hideClosedCells(double[] byCell, CutCells region) {
        region.cellsNearWalls().filter(cell -> !region.isOpen(cell)).forEach(cell -> byCell[cell] = Double.NaN);
    }

    /** As {@link #resample}, but the array may be shared: do not write to it. */
    double[] valuesAt(double[] xs, double[] ys) {
        return Arrays.equals(xs, lines[0]) && Arrays.equals(ys, lines[1]) ? values : resample(xs, ys);
    }

    /** Bilinear values at the crossings of other columns and rows; NaN where a shape hides a node that is needed. */
    private double[] resample(double[] xs, double[] ys) {
        InterpolationWeights across = new InterpolationWeights(lines[0], xs);
        InterpolationWeights up = new InterpolationWeights(lines[1], ys);
        double[] line = new double[lines[0].length];
        double[] resampled = new double[xs.length * ys.length];
        for (int j = 0; j < ys.length; j++) {
            int below = up.low[j] * line.length;
            int above = up.high[j] * line.length;
            double share = up.share[j];
            for (int i = 0; i < line.length; i++) {
                line[i] = values[below + i] + share * (values[above + i] - values[below + i]);
            }
            across.interpolate(line, resampled, j * xs.length);
        }
        return resampled;
    }

    /** Multilinear interpolation from a box's lowest corner along axes 0 to d, which together span a block of nodes. */
    private double interpolate(int corner, double[] shares, int d, int block) {
        if (d < 0) {
            return values[corner];
        }
        int stride = block / lines[d].length;
        return mix(
                interpolate(corner, shares, d - 1, stride),
                interpolate(corner + stride, shares, d - 1, stride),
                shares[d]);
    }

    /** A node with no weight is left out, as it may be NaN. */
    private static double mix(double low, double high, double share) {
        if (share == 0) {
            return low;
        }
        return share == 1 ? high : low + share * (high - low);
    }

    static int intervalOf(double[] nodes, double position) {
        int found = Arrays.binarySearch(nodes, position);
        return Math.clamp(found >= 0 ? found : -found - 2, 0, nodes.length - 2);
    }

    static double linearShare(double[] nodes, int low, double position) {
        return Math.clamp((position - nodes[low]) / (nodes[low + 1] - nodes[low]), 0, 1);
    }

    private double share(Direction direction, double[] nodes, int low, Point point) {
        double linear = linearShare(nodes, low, direction.of(point));
        if (resistance == null || linear == 0 || linear == 1) {
            return linear;
        }
        double before = resistanceTo(nodes[low], direction, point, resistance);
        double share = before / (before + resistanceTo(nodes[low + 1], direction, point, resistance));
        return Double.isFinite(share) ? share : linear;
    }

    private double resistanceTo(double node, Direction direction, Point point, ToDoubleBiFunction<Point, Point> of) {
        Axis axis = region.grid().along(direction);
        double from = Math.min(node, direction.of(point));
        double to = Math.max(node, direction.of(point));
        Point face = point.with(direction, Math.clamp(axis.face(axis.cellAt(to)), from, to));
        return of.applyAsDouble(point.with(direction, from), face) + of.applyAsDouble(face, point.with(direction, to));
    }
}
