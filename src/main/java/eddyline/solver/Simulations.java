package eddyline.solver;

import eddyline.linear.ParallelLoops;
import eddyline.mesh.CellMesh;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.result.Archive;
import eddyline.result.Snapshot;
import eddyline.result.Stability;
import eddyline.scheme.Choice;
import eddyline.solver.post.StabilitySurvey;
import eddyline.solver.regime.FlowRegimes;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.system.MethodChecks;
import java.util.List;
import java.util.Optional;

/** Starts and checks simulations. */
public final class Simulations {
    private Simulations() {}

    /** Throws a {@link CaseException} if the case has no solution, or its methods do not go together. */
    public static Simulation start(Case spec) {
        return start(spec, 1);
    }

    /** The same, on up to a number of threads; the results do not depend on it. */
    public static Simulation start(Case spec, int threads) {
        return ParallelLoops.call(threads, () -> new SimulationDriver(spec, null, threads, MemoryLimit.ofHeap(), null));
    }

    /** The same on one thread, for a simulation that shares the heap with others. */
    public static Simulation start(Case spec, MemoryLimit limit) {
        return new SimulationDriver(spec, null, 1, limit, null);
    }

    /** Goes on from another run's fields and time, whatever has changed in the case, the mesh and shapes included. */
    public static Simulation resume(Case edited, Snapshot from) {
        return resume(edited, from, MemoryLimit.ofHeap());
    }

    public static Simulation resume(Case edited, Snapshot from, MemoryLimit limit) {
        return new SimulationDriver(edited, from, 1, limit, null);
    }

    /** Goes on from {@link Simulation#save}; throws an {@link IllegalArgumentException} if the bytes are not that. */
    public static Simulation restore(Case spec, byte[] checkpoint) {
        return restore(spec, checkpoint, MemoryLimit.ofHeap());
    }

    /** The run keeps the methods that it had, even if they take more than the limit. */
    public static Simulation restore(Case spec, byte[] checkpoint, MemoryLimit limit) {
        return SimulationDriver.restored(spec, Archive.forLoading(checkpoint), limit);
    }

    /** Throws a {@link CaseException} where {@link #start} would. */
    public static Stability stability(Case spec) {
        return StabilitySurvey.of(new SimulationDriver(spec, null, 1).equationSet);
    }

    /** The Reynolds or Rayleigh number, if the case has a viscous flow and its set-up alone determines one. */
    public static Optional<FlowRegime> regime(Case spec) {
        if (!ResolvedNumerics.hasPressure(spec)) {
            return Optional.empty();
        }
        CellMesh mesh = CellMesh.of(spec, false);
        return new FlowRegimes(
                        spec,
                        mesh,
                        mesh instanceof CutGrid ? mesh : mesh.withoutSolids(),
                        new CharacteristicScales(spec, mesh))
                .expected();
    }

    /** The errors that would refuse a case, or else the warnings that it would start with. */
    public static List<Problem> check(Case spec) {
        return check(spec, MemoryLimit.ofHeap());
    }

    public static List<Problem> check(Case spec, MemoryLimit limit) {
        try {
            return new SimulationDriver(spec, null, 1, limit, null).warnings();
        } catch (CaseException refusal) {
            return refusal.problems();
        }
    }

    /** Why an algorithm, time scheme or linear solver does not suit a case, as far as shows without a mesh. */
    public static Optional<Problem> objection(Case spec, Choice choice) {
        return MethodChecks.objection(spec, choice);
    }
}
