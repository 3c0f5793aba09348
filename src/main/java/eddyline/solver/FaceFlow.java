package eddyline.solver;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.model.Point;
import eddyline.model.VectorFormula;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The volume flow that velocity formulas send through faces of the cell mesh. Three Gauss points a face make a
 * velocity with no divergence balance in every cell, exactly if it is a polynomial of up to fifth degree.
 */
final class FaceFlow {
    private static final Formula ZERO = Formula.constant(0);
    private static final double[] OFFSETS = {-0.5 * Math.sqrt(0.6), 0, 0.5 * Math.sqrt(0.6)};
    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    private final double[] middleX;
    private final double[] middleY;
    private final double[] areaX;
    private final double[] areaY;
    private final double[] x;
    private final double[] y;
    private final double[] component;
    private final PiecewiseFormula u;
    private final PiecewiseFormula v;

    /** Covers the faces from {@code first} to the last, numbered from 0 here and for {@code velocityAt}. */
    FaceFlow(CellMesh mesh, int first, IntFunction<VectorFormula> velocityAt) {
        int count = mesh.cells.faces - first;
        middleX = new double[count];
        middleY = new double[count];
        areaX = new double[count];
        areaY = new double[count];
        for (int k = 0; k < count; k++) {
            Point middle = mesh.flowMidpoint(first + k);
            Point normal = mesh.normal(first + k);
            middleX[k] = middle.x();
            middleY[k] = middle.y();
            areaX[k] = normal.x() * mesh.flowArea[first + k];
            areaY[k] = normal.y() * mesh.flowArea[first + k];
        }
        x = new double[count];
        y = new double[count];
        component = new double[count];
        Map<String, double[]> columns = Map.of("x", x, "y", y);
        u = new PiecewiseFormula(
                count, k -> areaX[k] == 0 ? ZERO : velocityAt.apply(k).x(), columns);
        v = new PiecewiseFormula(
                count, k -> areaY[k] == 0 ? ZERO : velocityAt.apply(k).y(), columns);
    }

    boolean varies() {
        return u.varies() || v.varies();
    }

    /** Overwrites {@code flow}. */
    void evaluate(double time, double[] flow) {
        Arrays.fill(flow, 0);
        for (int point = 0; point < OFFSETS.length; point++) {
            for (int k = 0; k < x.length; k++) {
                x[k] = middleX[k] - OFFSETS[point] * areaY[k];
                y[k] = middleY[k] + OFFSETS[point] * areaX[k];
            }
            add(u, areaX, WEIGHTS[point], time, flow);
            add(v, areaY, WEIGHTS[point], time, flow);
        }
    }

    private void add(PiecewiseFormula velocity, double[] area, double weight, double time, double[] flow) {
        velocity.evaluate(time, component);
        for (int k = 0; k < area.length; k++) {
            flow[k] += weight * area[k] * component[k];
        }
    }
}
