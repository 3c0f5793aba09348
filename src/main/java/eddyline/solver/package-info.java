/**
 * The finite-volume solver. {@code Simulations} starts a {@code Simulation}, and {@code SimulationDriver} takes its
 * steps. docs/architecture.md follows one step through the sub-packages.
 */
package eddyline.solver;
