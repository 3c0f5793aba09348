package eddyline.result.field;

import eddyline.mesh.Grid;
import eddyline.model.Point;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Estimates a field beside a shape from a plane through the nearby nodes and surface values, weighted by nearness. */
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
        Set<Integer> nodes = nodesInReach(point, moments);
        nodes.forEach(node -> moments.add(columns[node % columns.length], rows[node / columns.length], values[node]));
        int nx = grid.x().cells();
        for (int j = cj - 1; j <= cj + 1; j++) {
            for (int i = Math.max(0, ci - 1); i <= Math.min(nx - 1, ci + 1); i++) {
                for (LatticeField.Sample sample : surfaceByCell.getOrDefault(j * nx + i, List.of())) {
                    if (!isCutOff(sample.point(), nodes)) {
                        moments.add(sample.point().x(), sample.point().y(), sample.value());
                    }
                }
            }
        }
        return moments.valueAtOrigin();
    }

    /** The nearest known node and those joined to it by known nodes, which leaves out the far side of a thin wall. */
    private Set<Integer> nodesInReach(Point point, Moments moments) {
        int column = LatticeField.intervalOf(columns, point.x());
        int row = LatticeField.intervalOf(rows, point.y());
        Set<Integer> unvisited = new HashSet<>();
        Deque<Integer> waiting = new ArrayDeque<>();
        double least = Double.POSITIVE_INFINITY;
        for (int j = Math.max(0, row - 2); j <= Math.min(rows.length - 1, row + 3); j++) {
            for (int i = Math.max(0, column - 2); i <= Math.min(columns.length - 1, column + 3); i++) {
                int node = j * columns.length + i;
                double squared = moments.squaredDistance(columns[i], rows[j]);
                if (!Double.isNaN(values[node]) && unvisited.add(node) && squared < least) {
                    least = squared;
                    waiting.clear();
                    waiting.add(node);
                }
            }
        }
        Set<Integer> reached = new TreeSet<>();
        while (!waiting.isEmpty()) {
            int node = waiting.poll();
            if (unvisited.remove(node)) {
                reached.add(node);
                int i = node % columns.length;
                waiting.addAll(List.of(
                        node - columns.length,
                        node + columns.length,
                        i > 0 ? node - 1 : node,
                        i + 1 < columns.length ? node + 1 : node));
            }
        }
        return reached;
    }

    /** Whether a surface point has known nodes round it but none was reached, as on the far side of a thin wall. */
    private boolean isCutOff(Point point, Set<Integer> reached) {
        int low =
                LatticeField.intervalOf(rows, point.y()) * columns.length + LatticeField.intervalOf(columns, point.x());
        int[] known = IntStream.of(low, low + 1, low + columns.length, low + columns.length + 1)
                .filter(node -> !Double.isNaN(values[node]))
                .toArray();
        return known.length > 0 && Arrays.stream(known).noneMatch(reached::contains);
    }

    /** The sums of a weighted least-squares fit, in cell widths from the point of interest. */
    private static final class Moments {
        /** The second row of known nodes can be two and a half cells from a wall, and a slope needs it. */
        private static final double RADIUS_SQUARED = 2.9 * 2.9;

        /** Added to a squared distance. It bounds the weight of a point at the origin, which then fits only nearly. */
        private static final double SOFTENING = 0.01;

        /** Added to the variances, to leave the plane level along a direction in which the points do not spread. */
        private static final double REGULARISATION = 1e-9;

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

        double squaredDistance(double px, double py) {
            return Math.pow((px - origin.x()) / width, 2) + Math.pow((py - origin.y()) / height, 2);
        }

        void add(double px, double py, double value) {
            double dx = (px - origin.x()) / width;
            double dy = (py - origin.y()) / height;
            double squared = squaredDistance(px, py);
            if (Double.isNaN(value) || squared > RADIUS_SQUARED) {
                return;
            }
            double weight = 1 / ((squared + SOFTENING) * (squared + SOFTENING));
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
            double spreadX = xx - x * x / total + REGULARISATION;
            double spreadY = yy - y * y / total + REGULARISATION;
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
