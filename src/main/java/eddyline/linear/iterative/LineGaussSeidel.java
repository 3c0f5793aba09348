package eddyline.linear.iterative;

import eddyline.linear.Lattice;
import eddyline.linear.SolverKind;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.direct.LineSolver;

/** One sweep solves every row, then every column. */
public final class LineGaussSeidel extends StationarySolver {
    private final LineSolver rows;
    private final LineSolver columns;

    public LineGaussSeidel(LinearEquations equations, Lattice lattice) {
        super(equations);
        rows = new LineSolver(equations, lattice, 0);
        columns = new LineSolver(equations, lattice, 1);
    }

    @Override
    public void prepare() {
        rows.prepare();
        columns.prepare();
    }

    @Override
    void sweep(double[] b, double[] x) {
        rows.relax(b, x);
        columns.relax(b, x);
    }

    @Override
    public SolverKind kind() {
        return SolverKind.LINE_GAUSS_SEIDEL;
    }
}
