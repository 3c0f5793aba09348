/**
 * What a run is told and what it reports: the methods chosen, the case's scales, its memory, and its formulas laid on
 * the mesh.
 */
package eddyline.solver.setup;
