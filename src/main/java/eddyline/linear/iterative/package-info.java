/** Stationary methods (Jacobi, Gauss-Seidel, SOR) and Krylov methods (CG, BiCGStab). */
package eddyline.linear.iterative;
