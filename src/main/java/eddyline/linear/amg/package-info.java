/** Classical algebraic multigrid. */
package eddyline.linear.amg;
