package eddyline.solver;

import eddyline.linear.Team;
import eddyline.mesh.CellMesh;
import eddyline.mesh.CutGrid;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.result.Archive;
import eddyline.result.Snapshot;
import eddyline.result.Stability;
import eddyline.scheme.Choice;
import java.util.List;
import java.util.Optional;

/** Starts and checks simulations. */
public final class Simulations {
    private Simulations() {}

    /** Throws a {@link CaseException} if the case has no solution, or its methods do not go together. */
    public static Simulation start(Case problem) {
        return start(problem, 1);
    }

    /** The same, on up to a number of threads; the results do not depend on it. */
    public static Simulation start(Case problem, int threads) {
        return Team.call(threads, () -> new Run(problem, null, threads, MemoryLimit.ofHeap(), null));
    }

    /** The same on one thread, for a simulation that shares the heap with others. */
    public static Simulation start(Case problem, MemoryLimit limit) {
        return new Run(problem, null, 1, limit, null);
    }

    /** Goes on from another run's fields and time, whatever has changed in the case, the mesh and shapes included. */
    public static Simulation resume(Case edited, Snapshot from) {
        return resume(edited, from, MemoryLimit.ofHeap());
    }

    public static Simulation resume(Case edited, Snapshot from, MemoryLimit limit) {
        return new Run(edited, from, 1, limit, null);
    }

    /** Goes on from {@link Simulation#save}; throws an {@link IllegalArgumentException} if the bytes are not that. */
    public static Simulation restore(Case problem, byte[] checkpoint) {
        return restore(problem, checkpoint, MemoryLimit.ofHeap());
    }

    /** The run keeps the methods that it had, even if they take more than the limit. */
    public static Simulation restore(Case problem, byte[] checkpoint, MemoryLimit limit) {
        return Run.restored(problem, Archive.forLoading(checkpoint), limit);
    }

    /** Throws a {@link CaseException} where {@link #start} would. */
    public static Stability stability(Case problem) {
        return StabilitySurvey.of(new Run(problem, null, 1).physics);
    }

    /** The Reynolds or Rayleigh number that a case's set-up gives, if it has a viscous flow and that tells. */
    public static Optional<FlowRegime> regime(Case problem) {
        if (!Plan.hasPressure(problem)) {
            return Optional.empty();
        }
        CellMesh mesh = CellMesh.of(problem, false);
        return new FlowRegimes(
                        problem, mesh, mesh instanceof CutGrid ? mesh : mesh.withoutSolids(), new Scales(problem, mesh))
                .expected();
    }

    /** The errors that would refuse a case, or else the warnings that it would start with. */
    public static List<Problem> check(Case problem) {
        return check(problem, MemoryLimit.ofHeap());
    }

    public static List<Problem> check(Case problem, MemoryLimit limit) {
        try {
            return new Run(problem, null, 1, limit, null).warnings();
        } catch (CaseException refusal) {
            return refusal.problems();
        }
    }

    /** Why an algorithm, time scheme or linear solver does not suit a case, as far as shows without a mesh. */
    public static Optional<Problem> objection(Case problem, Choice choice) {
        return MethodChecks.objection(problem, choice);
    }
}
