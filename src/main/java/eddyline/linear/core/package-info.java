/** What all linear solvers share: the prepared equations, singular regions and the stopping rule. */
package eddyline.linear.core;
