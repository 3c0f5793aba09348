/**
 * The fast Poisson solver: a transform along one direction, tridiagonal systems across it, and a capacitance matrix
 * for obstacles.
 */
package eddyline.linear.fft;
