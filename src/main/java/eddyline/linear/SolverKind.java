package eddyline.linear;

import eddyline.scheme.Choice;

/** The linear solvers that a user can pick. */
public enum SolverKind implements Choice {
    AUTO("Automatic", "The fastest solver that applies."),
    TDMA("TDMA", "Direct elimination of a tridiagonal system; 1D only."),
    JACOBI("Jacobi", "Updates every cell from its neighbours’ old values: simple and very slow."),
    GAUSS_SEIDEL("Gauss-Seidel", "Uses new values as soon as they exist: twice as fast as Jacobi."),
    SOR("SOR", "Gauss-Seidel with each change overdone, which cuts the sweeps from N² to N."),
    LINE_GAUSS_SEIDEL("Line Gauss-Seidel", "Solves whole rows, then whole columns, by TDMA."),
    GAUSS_JORDAN("Gauss-Jordan", "Direct, on the dense matrix; the work grows as the cube of the cell count."),
    LU("Sparse LU", "Direct, keeping only the entries that are not zero."),
    CG("Conjugate gradients", "A Krylov method for symmetric systems: diffusion and pressure."),
    BICGSTAB("BiCGStab", "A Krylov method that also handles convection."),
    MULTIGRID("Multigrid", "Removes smooth errors on coarser levels; the work grows only with the cell count."),
    FFT("FFT", "Direct, by fast transforms, where the problem separates in x and y.");

    private final String label;
    private final String explanation;

    SolverKind(String label, String explanation) {
        this.label = label;
        this.explanation = explanation;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String explanation() {
        return explanation;
    }

    /** Whether one solve is exact, whatever the signs of the coefficients. */
    public boolean eliminates() {
        return this == TDMA || this == GAUSS_JORDAN || this == LU;
    }

    /** Whether each iteration depends only on the last, so that stopping and restarting loses nothing. */
    public boolean isStationary() {
        return this == JACOBI || this == GAUSS_SEIDEL || this == SOR || this == LINE_GAUSS_SEIDEL;
    }
}
