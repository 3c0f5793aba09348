/** Watches a run, stops it if it diverges, and warns of what may make its answer wrong. */
package eddyline.solver.monitor;
