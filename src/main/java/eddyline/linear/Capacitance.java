package eddyline.linear;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes a separable solver exact for a matrix that deviates from it in a few rows. An unknown source is put in each
 * of those rows, and a small dense system finds the sources that satisfy the true equations there. Covered cells
 * need none, since no equation refers to them. If the separable matrix floats, its level is one more unknown, and the
 * sources must balance.
 *
 * <p>The work is done on the modes, so a solve still takes only one transform each way.
 */
final class Capacitance {
    private final Equations equations;
    private final Box box;
    private final ModeSystems systems;
    private final int[] modeRow;
    private final boolean floats;
    /** The deviating rows come first among the points, followed by their other neighbours. */
    private final int sources;

    private final int[] pointRow;
    private final int[] pointLine;
    private final int[] pointPlace;
    /** The deviating equations in terms of the points, each divided by its diagonal. */
    private final SparseRows stencils;

    private final double[][] eigenvector;
    private final double[][] trial;
    private final int[] trialRow;
    private final double[] atPoints;
    private final double[] defect;
    private final double[] strength;
    private final double[][] factors;
    private final int[] pivotOrder;
    /** The unit of the sources, which makes the dense system dimensionless. */
    private final double unit;

    Capacitance(Equations equations, Separation separation, Transform transform, ModeSystems systems) {
        this.equations = equations;
        this.systems = systems;
        box = separation.box;
        modeRow = transform.modeRow;
        floats = separation.floats();
        Map<Integer, Integer> points = new LinkedHashMap<>();
        for (int row : separation.deviating()) {
            points.put(row, points.size());
        }
        for (int row = 0; row < equations.size; row++) {
            if (equations.floating.anchoring(row) != 0 && !equations.isolated[row]) {
                points.putIfAbsent(row, points.size());
            }
        }
        sources = points.size();
        stencils = stencils(points);
        pointRow = points.keySet().stream().mapToInt(Integer::intValue).toArray();
        pointLine = Arrays.stream(pointRow).map(box::lineOf).toArray();
        pointPlace = Arrays.stream(pointRow).map(box::placeOf).toArray();
        eigenvector = transform.eigenvectors();
        trial = new double[box.length()][box.lines()];
        trialRow = IntStream.range(0, box.length()).toArray();
        atPoints = new double[pointRow.length];
        int unknowns = sources + (floats ? 1 : 0);
        defect = new double[unknowns];
        strength = new double[unknowns];
        factors = new double[unknowns][unknowns];
        pivotOrder = IntStream.range(0, unknowns).toArray();
        unit = separation.along[pointLine[0]] + separation.across[0];
    }

    /** Rough processor cycles for the set-up. */
    static double setUpCost(Separation separation) {
        double sources = separation.deviating().length;
        double length = separation.box.length();
        return sources * length * (5.0 * separation.box.lines() + 4 * sources)
                + 0.1 * sources * sources * sources
                + 10 * length * length;
    }

    /** Adds the neighbours of the sources to the points. */
    private SparseRows stencils(Map<Integer, Integer> points) {
        SparseMatrix matrix = equations.matrix;
        int[] rows = points.keySet().stream().mapToInt(Integer::intValue).toArray();
        int room = Arrays.stream(rows)
                .map(row -> matrix.rowStart[row + 1] - matrix.rowStart[row])
                .sum();
        int[] start = new int[rows.length + 1];
        int[] column = new int[room];
        double[] value = new double[room];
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
        for (int source = 0; source < sources; source++) {
            for (int mode = 0; mode < trial.length; mode++) {
                Arrays.fill(trial[mode], 0);
                trial[mode][pointLine[source]] = unit * eigenvector[mode][pointPlace[source]];
            }
            solveTrial();
            setColumn(source);
        }
        if (floats) {
            Arrays.fill(atPoints, 1);
            setColumn(sources);
            Arrays.fill(factors[sources], 0, sources, 1);
        }
        return DenseLu.eliminate(factors, pivotOrder, factors.length, factors.length);
    }

    private void setColumn(int col) {
        for (int row = 0; row < sources; row++) {
            factors[row][col] = stencils.product(row, atPoints);
        }
    }

    private void solveTrial() {
        systems.solve(trial, trialRow);
        Arrays.fill(atPoints, 0);
        for (int mode = 0; mode < trial.length; mode++) {
            double[] amplitude = trial[mode];
            double[] shape = eigenvector[mode];
            for (int point = 0; point < atPoints.length; point++) {
                atPoints[point] += amplitude[pointLine[point]] * shape[pointPlace[point]];
            }
        }
    }

    /** Turns the modes of {@code b}, in {@code rows}, into those of the solution. */
    void solve(double[] b, double[][] rows) {
        for (int mode = 0; mode < trial.length; mode++) {
            System.arraycopy(rows[modeRow[mode]], 0, trial[mode], 0, box.lines());
        }
        if (floats) {
            defect[sources] = -Vectors.sum(trial[0], 0, box.lines()) / unit;
        }
        solveTrial();
        for (int k = 0; k < sources; k++) {
            defect[k] = b[pointRow[k]] / equations.diagonal[pointRow[k]] - stencils.product(k, atPoints);
        }
        for (int k = 0; k < strength.length; k++) {
            strength[k] = defect[pivotOrder[k]];
        }
        DenseLu.substitute(factors, strength);
        for (int mode = 0; mode < trial.length; mode++) {
            double[] amplitude = rows[modeRow[mode]];
            double[] shape = eigenvector[mode];
            for (int k = 0; k < sources; k++) {
                amplitude[pointLine[k]] += unit * strength[k] * shape[pointPlace[k]];
            }
        }
        systems.solve(rows, modeRow);
        for (int line = 0; floats && line < box.lines(); line++) {
            rows[modeRow[0]][line] += strength[sources];
        }
    }
}
