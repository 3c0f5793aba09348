/**
 * Sparse matrices and their solvers. {@code LinearSolvers} makes a {@code LinearSolver} of a given kind; the methods
 * themselves are in the sub-packages. Parallel loops give the same bits on any number of threads.
 */
package eddyline.linear;
