package eddyline.linear;

import eddyline.linear.LinearSolvers.Objection;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.direct.GaussJordan;
import eddyline.linear.direct.SparseLu;
import eddyline.linear.fft.SeparableFit;
import eddyline.linear.iterative.SweepEstimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;

/** Finds the reason, if any, why a solver cannot be used on a system or would be very slow. */
final class SolverSuitability {
    /** The work, in cell updates, above which a solver gets a warning (some seconds) or is refused (about an hour). */
    private static final double SLOW_WORK = 1e9;

    private static final double REFUSED_WORK = 5e11;

    private SolverSuitability() {}

    static Optional<Objection> check(SolverKind kind, SparseMatrix matrix, Layout layout) {
        return checkStructure(kind, matrix, layout).or(() -> switch (kind) {
            case CG -> checkCg(analysed(matrix, layout));
            case FFT -> checkFft(analysed(matrix, layout));
            case JACOBI, GAUSS_SEIDEL, SOR, LINE_GAUSS_SEIDEL -> checkSweeps(kind, analysed(matrix, layout));
            default -> Optional.empty();
        });
    }

    /** The objections, all fatal, that do not depend on the matrix's values. */
    static Optional<Objection> checkStructure(SolverKind kind, SparseMatrix matrix, Layout layout) {
        Lattice lattice = layout.lattice;
        if (lattice == null
                && (kind == SolverKind.TDMA || kind == SolverKind.LINE_GAUSS_SEIDEL || kind == SolverKind.FFT)) {
            return fatal(
                    kind.label() + " works along rows and columns of cells, and this mesh has none.",
                    "Choose `gauss-seidel`, `lu`, `multigrid` or `auto`.");
        }
        if (kind == SolverKind.TDMA && lattice != null && !lattice.isOneLine()) {
            return fatal(
                    "TDMA solves a single line of cells, and this mesh has " + lattice.nx + " × " + lattice.ny + ".",
                    "Choose `line-gauss-seidel`, which applies TDMA line by line, or `lu`, `multigrid` or `auto`.");
        }
        if (kind == SolverKind.GAUSS_JORDAN && matrix.size > GaussJordan.LARGEST_SIZE) {
            return fatal(
                    "Gauss-Jordan's work grows as the cube of the number of unknowns, so it is limited to "
                            + count(GaussJordan.LARGEST_SIZE) + ";" + " this system has " + count(matrix.size) + ".",
                    "Use a coarser mesh, or choose `lu`, which is also direct, or `auto`.");
        }
        if (kind == SolverKind.LU && !fitsInMemory(SparseLu.bytes(matrix))) {
            return fatal(
                    "The LU factors of " + count(matrix.size) + " unknowns need about "
                            + count(SparseLu.bytes(matrix) >> 20) + " MB, more than half of the "
                            + count(Runtime.getRuntime().maxMemory() >> 20) + " MB of memory.",
                    "Use a coarser mesh, or choose `multigrid` or `auto`.");
        }
        return Optional.empty();
    }

    static boolean fitsInMemory(long bytes) {
        return bytes <= mostFactorBytes();
    }

    static long mostFactorBytes() {
        return Runtime.getRuntime().maxMemory() / 2;
    }

    private static LinearEquations analysed(SparseMatrix matrix, Layout layout) {
        LinearEquations equations = new LinearEquations(matrix, layout);
        equations.prepare();
        return equations;
    }

    private static Optional<Objection> checkCg(LinearEquations equations) {
        return equations.isSymmetric()
                ? Optional.empty()
                : fatal(
                        "Conjugate gradients need a symmetric matrix, and this one is not: with convection, a cell"
                                + " depends more on its upstream neighbour than that neighbour does on it.",
                        "Choose `bicgstab`, `multigrid` or `auto`.");
    }

    private static Optional<Objection> checkFft(LinearEquations equations) {
        return equations.offDiagonalRatio() == 0
                        || SeparableFit.find(equations, 0).isPresent()
                ? Optional.empty()
                : fatal(
                        "FFT needs equations that separate in x and y, and these do not. In one direction the cells"
                                + " and properties must be uniform, with one kind of boundary along each whole side,"
                                + " and there can be no shapes and no implicit convection.",
                        "Choose `multigrid` or `auto`.");
    }

    private static Optional<Objection> checkSweeps(SolverKind kind, LinearEquations equations) {
        double sweeps = SweepEstimate.of(kind, equations);
        double work = sweeps * equations.size * (kind == SolverKind.LINE_GAUSS_SEIDEL ? 3 : 1);
        if (!(work > SLOW_WORK)) {
            return Optional.empty();
        }
        long rounded = BigDecimal.valueOf(sweeps).round(new MathContext(1)).longValue();
        String cause = kind.label() + " passes information on slowly, and will need roughly " + count(rounded)
                + " sweeps over these " + count(equations.size) + " unknowns for each solve.";
        String faster = kind == SolverKind.SOR ? "" : "`sor`, ";
        String remedy = "Use a coarser mesh, or choose " + faster + "`multigrid` or `auto`.";
        return Optional.of(new Objection(work > REFUSED_WORK, cause, remedy));
    }

    private static Optional<Objection> fatal(String cause, String remedy) {
        return Optional.of(new Objection(true, cause, remedy));
    }

    private static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
