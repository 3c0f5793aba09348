package eddyline.linear.fft;

import eddyline.concurrent.Preemption;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.SparseRows;
import eddyline.linear.direct.DenseLu;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The capacitance matrix method, which makes a separable solver exact for a matrix that deviates from it in a few rows.
 * An unknown source is put in each of those rows, and a small dense system finds the sources that satisfy the true
 * equations there. Covered cells need none, since no equation refers to them. If the separable matrix is singular, the
 * solution's constant is one more unknown, and the sources must sum to zero.
 *
 * <p>The work is done on the modes, so a solve still takes only one transform each way.
 */
final class CapacitanceMatrix {
    /** Values at the points are summed batch by batch, so that any number of threads gives the same total. */
    private static final int BATCH = 4 * ModeSystems.GROUP;

    private final double[] diagonal;
    private final ModeSystems systems;
    private final boolean isFloating;
    /** The deviating rows come first among the points, followed by their other neighbours. */
    private final int sources;

    private final int[] pointRow;
    private final int[] pointLine;
    private final int[] pointPlace;
    /** The deviating equations in terms of the points, each divided by its diagonal. */
    private final SparseRows stencils;

    private final double[][] eigenvector;
    private final double[][] batchAtPoints;
    private final double[] atPoints;
    private final double[] defect;
    private final double[] strength;
    private final double[][] factors;
    private final int[] pivotOrder;
    /** The unit of the sources, which makes the dense system dimensionless. */
    private final double unit;

    CapacitanceMatrix(
            LinearEquations equations, SeparableMatrix separable, ModeTransform transform, ModeSystems systems) {
        diagonal = equations.diagonal;
        this.systems = systems;
        LatticeBox box = separable.box;
        isFloating = separable.isFloating();
        Map<Integer, Integer> points = new LinkedHashMap<>();
        for (int row : separable.deviating) {
            points.put(row, points.size());
        }
        for (int row = 0; row < equations.size; row++) {
            if (equations.floating.anchoring(row) != 0 && !equations.isolated[row]) {
                points.putIfAbsent(row, points.size());
            }
        }
        sources = points.size();
        stencils = stencils(equations, points);
        pointRow = points.keySet().stream().mapToInt(Integer::intValue).toArray();
        pointLine = Arrays.stream(pointRow).map(box::lineOf).toArray();
        pointPlace = Arrays.stream(pointRow).map(box::placeOf).toArray();
        eigenvector = transform.eigenvectors();
        batchAtPoints = new double[Math.ceilDiv(systems.modes, BATCH)][pointRow.length];
        atPoints = new double[pointRow.length];
        int unknowns = sources + (isFloating ? 1 : 0);
        defect = new double[unknowns];
        strength = new double[unknowns];
        factors = new double[unknowns][unknowns];
        pivotOrder = IntStream.range(0, unknowns).toArray();
        unit = separable.along[pointLine[0]] + separable.across[0];
    }

    /** Rough processor cycles for the set-up. */
    static double setUpCost(SeparableMatrix separable) {
        double sources = separable.deviating.length;
        double length = separable.box.length();
        return sources * length * (5.0 * separable.box.lines() + 4 * sources)
                + 0.1 * sources * sources * sources
                + 10 * length * length;
    }

    /** Adds the neighbours of the sources to the points. */
    private static SparseRows stencils(LinearEquations equations, Map<Integer, Integer> points) {
        SparseMatrix matrix = equations.matrix;
        int[] rows = points.keySet().stream().mapToInt(Integer::intValue).toArray();
        int capacity = Arrays.stream(rows)
                .map(row -> matrix.rowStart[row + 1] - matrix.rowStart[row])
                .sum();
        int[] start = new int[rows.length + 1];
        int[] column = new int[capacity];
        double[] value = new double[capacity];
        int end = 0;
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                if (!equations.isolated[col]) {
                    points.putIfAbsent(col, points.size());
                    column[end] = points.getOrDefault(col, k);
                    value[end++] = (col == row ? equations.anchoredDiagonal(row) : matrix.value[entry])
                            / equations.diagonal[row];
                }
            }
            start[k + 1] = end;
        }
        return new SparseRows(points.size(), start, column, value);
    }

    /** Builds and factorises the dense system; false if it is singular. */
    boolean factorise() {
        ParallelLoops.share(sources, systems.modes * systems.lines, (worker, from, to) -> {
            double[] response = new double[atPoints.length];
            for (int source = from; source < to; source++) {
                int line = pointLine[source];
                int place = pointPlace[source];
                ModeSystems.ModeCallback unitSource = (mode, amplitude) -> {
                    Arrays.fill(amplitude, 0);
                    amplitude[line] = unit * eigenvector[mode][place];
                };
                solveAtPoints(0, systems.modes, unitSource, systems.workspaces.of(worker), response);
                setColumn(source, response);
            }
        });
        if (isFloating) {
            Arrays.fill(atPoints, 1);
            setColumn(sources, atPoints);
            Arrays.fill(factors[sources], 0, sources, 1);
        }
        return DenseLu.eliminate(factors, pivotOrder, factors.length, factors.length);
    }

    private void setColumn(int col, double[] response) {
        for (int row = 0; row < sources; row++) {
            factors[row][col] = stencils.product(row, response);
        }
    }

    /** Solves a range of modes for the right-hand sides that {@code load} gives, and sums them at the points. */
    private void solveAtPoints(int from, int to, ModeSystems.ModeCallback load, double[][] group, double[] values) {
        Preemption.point();
        Arrays.fill(values, 0);
        for (int first = from; first < to; first += ModeSystems.GROUP) {
            int end = Math.min(first + ModeSystems.GROUP, to);
            for (int mode = first; mode < end; mode++) {
                load.apply(mode, group[mode - first]);
            }
            systems.solveGroup(first, group);
            for (int mode = first; mode < end; mode++) {
                addAtPoints(group[mode - first], eigenvector[mode], values);
            }
        }
    }

    private void addAtPoints(double[] amplitude, double[] shape, double[] values) {
        for (int point = 0; point < values.length; point++) {
            values[point] += amplitude[pointLine[point]] * shape[pointPlace[point]];
        }
    }

    /** Replaces the transform of {@code b} in the buffer by that of the solution. */
    void solve(double[] b, TransformBuffer buffer) {
        ParallelLoops.share(batchAtPoints.length, 4 * BATCH * systems.lines, (worker, from, to) -> {
            ModeSystems.ModeCallback load = buffer::read;
            for (int batch = from; batch < to; batch++) {
                int end = Math.min((batch + 1) * BATCH, systems.modes);
                solveAtPoints(batch * BATCH, end, load, systems.workspaces.of(worker), batchAtPoints[batch]);
            }
        });
        Arrays.fill(atPoints, 0);
        for (double[] share : batchAtPoints) {
            Vectors.addScaled(atPoints, 1, share, 0, share.length);
        }
        for (int k = 0; k < sources; k++) {
            defect[k] = b[pointRow[k]] / diagonal[pointRow[k]] - stencils.product(k, atPoints);
        }
        if (isFloating) {
            double[] mean = buffer.open(0, systems.workspaces.of(0)[0]);
            defect[sources] = -Vectors.sum(mean, 0, mean.length) / unit;
        }
        for (int k = 0; k < strength.length; k++) {
            strength[k] = defect[pivotOrder[k]];
        }
        DenseLu.substitute(factors, strength);
        systems.solve(buffer, this::addSources, this::addLevel);
    }

    private void addSources(int mode, double[] amplitude) {
        double[] shape = eigenvector[mode];
        for (int k = 0; k < sources; k++) {
            amplitude[pointLine[k]] += unit * strength[k] * shape[pointPlace[k]];
        }
    }

    private void addLevel(int mode, double[] amplitude) {
        for (int line = 0; isFloating && mode == 0 && line < amplitude.length; line++) {
            amplitude[line] += strength[sources];
        }
    }
}
