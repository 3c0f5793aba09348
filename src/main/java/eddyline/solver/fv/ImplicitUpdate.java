package eddyline.solver.fv;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.model.Direction;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Solves a linearised transport equation for the change that would bring its rate to zero. */
public final class ImplicitUpdate {
    public final TransportEquation equation;
    public final FaceMatrix matrix;
    /** By node, from the last solve. */
    public final double[] change;

    private final Transport transport;
    private final Layout layout;
    private final SolverKind kind;
    private final LinearSystem system;
    private final RunReport report;

    public ImplicitUpdate(
            TransportEquation equation,
            SolverKind kind,
            LinearSolvers.Usage usage,
            int @Nullable [] floatingRegion,
            RunReport report) {
        this.equation = equation;
        this.kind = kind;
        this.report = report;
        transport = equation.transport();
        matrix = new FaceMatrix(transport.volumes);
        layout = matrix.layout(floatingRegion);
        change = new double[transport.volumes.size];
        system = new LinearSystem(equation.name(), matrix.matrix, layout, kind, usage, report);
    }

    /** Solves along the lines of one direction only, for an equation that is restricted to it. */
    public ImplicitUpdate(TransportEquation equation, Direction lines, RunReport report) {
        this.equation = equation;
        this.report = report;
        kind = SolverKind.TDMA;
        transport = equation.transport();
        matrix = new FaceMatrix(transport.volumes);
        layout = matrix.layout(null);
        change = new double[transport.volumes.size];
        system = new LinearSystem(
                equation.name() + " along " + lines.name().toLowerCase(Locale.ROOT),
                () -> LinearSolvers.lines(matrix.matrix, layout, lines.index()),
                1,
                report);
    }

    /** Refuses the solver if it does not suit the equation as last evaluated. */
    public void checkSolver() {
        if (kind != SolverKind.AUTO) {
            assemble(1, 0);
            LinearSystem.checkSolver(equation.name(), kind, matrix.matrix, layout, report);
        }
    }

    /** Whether central differences go into the matrix whole, negative coefficients and all. */
    public boolean isCentralImplicit() {
        return kind.eliminates() && transport.scheme() == ConvectionScheme.CENTRAL;
    }

    public void assemble(double relaxation, double falseTimeWeight) {
        assemble(relaxation, falseTimeWeight, 0);
    }

    /**
     * Linearises the equation as last evaluated.
     *
     * @param relaxation divides the diagonal, as in Patankar's under-relaxation
     * @param falseTimeWeight the reciprocal of a false time step, or 0
     * @param leastRate times a node's inertia, a floor under its diagonal; or 0
     */
    public void assemble(double relaxation, double falseTimeWeight, double leastRate) {
        transport.centralShare = isCentralImplicit() ? 1 : 0;
        transport.relaxation = relaxation;
        Linearisation.assemble(transport, transport.centralShare, matrix);
        for (int node = 0; node < change.length && leastRate > 0; node++) {
            matrix.addDiagonal(
                    node, Math.max(0, leastRate * transport.state.inertia[node] - Math.abs(matrix.diagonal(node))));
        }
        for (int node = 0; node < change.length && (relaxation < 1 || falseTimeWeight > 0); node++) {
            matrix.addDiagonal(
                    node,
                    Math.abs(matrix.diagonal(node)) * (1 / relaxation - 1)
                            + falseTimeWeight * transport.state.inertia[node]);
        }
        matrix.isolateIdleNodes();
        system.matrixChanged();
    }

    /** For a caller that has altered the matrix since it was assembled. */
    public void matrixChanged() {
        system.matrixChanged();
    }

    public void solve(double tolerance) {
        Arrays.fill(change, 0);
        system.solve(transport.state.rate, change, tolerance);
    }

    /** The same in scaled unknowns, change times {@code scale}, which can make the matrix symmetric. */
    public void solveScaled(double tolerance, double[] scale) {
        SparseMatrix entries = matrix.matrix;
        for (int entry = 0; entry < entries.value.length; entry++) {
            entries.value[entry] /= scale[entries.column[entry]];
        }
        system.matrixChanged();
        solve(tolerance);
        for (int entry = 0; entry < entries.value.length; entry++) {
            entries.value[entry] *= scale[entries.column[entry]];
        }
        for (int node = 0; node < change.length; node++) {
            change[node] /= scale[node];
        }
    }

    /** One iteration of the linear solver in place of a whole solve. */
    public void sweep() {
        Arrays.fill(change, 0);
        system.sweep(transport.state.rate, change);
    }

    public void apply(double share) {
        double[] value = transport.value;
        for (int node = 0; node < change.length; node++) {
            value[node] += share * change[node];
        }
    }
}
