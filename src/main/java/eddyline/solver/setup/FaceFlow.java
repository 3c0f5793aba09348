package eddyline.solver.setup;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.Grid;
import eddyline.model.Point;
import eddyline.model.VectorFormula;
import eddyline.scheme.Quadrature;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The volume flow that velocity formulas send through faces of the cell mesh. Three Gauss points a face make a
 * velocity with no divergence balance in every cell, exactly if it is a polynomial of up to fifth degree.
 */
public final class FaceFlow {
    private static final Formula ZERO = Formula.constant(0);
    private final Grid grid;
    private final Quadrature quadrature;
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
    public FaceFlow(CellMesh mesh, int first, IntFunction<VectorFormula> velocityAt, Quadrature quadrature) {
        grid = mesh.grid;
        this.quadrature = quadrature;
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
            areaX[k] = normal.x() * mesh.lengthOf(mesh.flowArea[first + k], middle);
            areaY[k] = normal.y() * mesh.lengthOf(mesh.flowArea[first + k], middle);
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

    public boolean varies() {
        return u.varies() || v.varies();
    }

    /** Overwrites {@code flow}. */
    public void evaluate(double time, double[] flow) {
        Arrays.fill(flow, 0);
        for (int point = 0; point < quadrature.points(); point++) {
            for (int k = 0; k < x.length; k++) {
                x[k] = middleX[k] - quadrature.offset(point) * areaY[k];
                y[k] = middleY[k] + quadrature.offset(point) * areaX[k];
            }
            add(u, areaX, quadrature.weight(point), time, flow);
            add(v, areaY, quadrature.weight(point), time, flow);
        }
    }

    private void add(PiecewiseFormula velocity, double[] area, double weight, double time, double[] flow) {
        velocity.evaluate(time, component);
        for (int k = 0; k < area.length; k++) {
            flow[k] += weight * area[k] * grid.depth(y[k]) * component[k];
        }
    }
}
