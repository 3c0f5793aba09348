/** Banded, dense and multifrontal LU factorisation. */
package eddyline.linear.direct;
