package eddyline.result;

import eddyline.mesh.Grid;
import eddyline.model.Point;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Estimates a field beside a shape from a plane through the nearby nodes and surface values, the nearest foremost. */
final class PlaneFit {
    private final double[] columns;
    private final double[] rows;
    private final double[] values;
    private final Grid grid;
    private final List<LatticeField.Sample> surface;
    private @Nullable Map<Integer, List<LatticeField.Sample>> surfaceByCell;

    PlaneFit(double[] columns, double[] rows, double[] values, Grid grid, List<LatticeField.Sample> surface) {
        this.columns = columns;
        this.rows = rows;
        this.values = values;
        this.grid = grid;
        this.surface = surface;
    }

    /** NaN if nothing is known nearby. */
    synchronized double at(Point point) {
        if (surfaceByCell == null) {
            surfaceByCell = surface.stream()
                    .collect(Collectors.groupingBy(sample ->
                            grid.cellAt(sample.point().x(), sample.point().y())));
        }
        int ci = grid.x().cellAt(point.x());
        int cj = grid.y().cellAt(point.y());
        Moments moments = new Moments(point, grid.x().width(ci), grid.y().width(cj));
        int column = LatticeField.intervalOf(columns, point.x());
        int row = LatticeField.intervalOf(rows, point.y());
        for (int j = Math.max(0, row - 2); j <= Math.min(rows.length - 1, row + 3); j++) {
            for (int i = Math.max(0, column - 2); i <= Math.min(columns.length - 1, column + 3); i++) {
                moments.add(columns[i], rows[j], values[j * columns.length + i]);
            }
        }
        int nx = grid.x().cells();
        for (int j = cj - 1; j <= cj + 1; j++) {
            for (int i = Math.max(0, ci - 1); i <= Math.min(nx - 1, ci + 1); i++) {
                for (LatticeField.Sample sample : surfaceByCell.getOrDefault(j * nx + i, List.of())) {
                    moments.add(sample.point().x(), sample.point().y(), sample.value());
                }
            }
        }
        return moments.valueAtOrigin();
    }

    /** The sums of a weighted least-squares fit, in cell widths from the point of interest. */
    private static final class Moments {
        private static final double RADIUS_SQUARED = 2.4 * 2.4;

        private final Point origin;
        private final double width;
        private final double height;
        private double total;
        private double x;
        private double y;
        private double f;
        private double xx;
        private double xy;
        private double yy;
        private double xf;
        private double yf;

        Moments(Point origin, double width, double height) {
            this.origin = origin;
            this.width = width;
            this.height = height;
        }

        void add(double px, double py, double value) {
            double dx = (px - origin.x()) / width;
            double dy = (py - origin.y()) / height;
            double squared = dx * dx + dy * dy;
            if (Double.isNaN(value) || squared > RADIUS_SQUARED) {
                return;
            }
            double weight = 1 / ((squared + 0.01) * (squared + 0.01));
            total += weight;
            x += weight * dx;
            y += weight * dy;
            f += weight * value;
            xx += weight * dx * dx;
            xy += weight * dx * dy;
            yy += weight * dy * dy;
            xf += weight * dx * value;
            yf += weight * dy * value;
        }

        double valueAtOrigin() {
            // The small addition leaves the plane level in a direction in which the points do not spread.
            double spreadX = xx - x * x / total + 1e-9;
            double spreadY = yy - y * y / total + 1e-9;
            double shared = xy - x * y / total;
            double riseX = xf - x * f / total;
            double riseY = yf - y * f / total;
            double determinant = spreadX * spreadY - shared * shared;
            double slopeX = (riseX * spreadY - riseY * shared) / determinant;
            double slopeY = (riseY * spreadX - riseX * shared) / determinant;
            return (f - slopeX * x - slopeY * y) / total;
        }
    }
}
