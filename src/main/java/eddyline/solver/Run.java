package eddyline.solver;

import eddyline.concurrent.Cancelled;
import eddyline.linear.LinearSolvers;
import eddyline.linear.Team;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Archive;
import eddyline.result.Measures;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Stage;
import eddyline.result.Status;
import eddyline.result.Stencil;
import eddyline.result.Summary;
import eddyline.scheme.TimeScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A simulation from start to end: sets it up, lets its procedure step, and stops it if it blows up. */
final class Run implements Simulation {
    final Physics physics;

    private final Journal journal = new Journal();
    private final int threads;
    private final Measures measures;
    private final Watchdog watchdog;
    private final @Nullable TurbulenceWatch turbulence;
    private final Procedure procedure;
    private Status status = Status.RUNNING;
    private @Nullable Problem divergence;
    private boolean isAtCheckpoint = true;
    private boolean isInMidStep;
    private long nanoseconds;

    Run(Case problem, @Nullable Snapshot earlier, int threads) {
        this(problem, earlier, threads, MemoryLimit.ofHeap(), null);
    }

    /** Starts from an earlier run's fields and time, if there is one. */
    Run(Case problem, @Nullable Snapshot earlier, int threads, MemoryLimit limit, @Nullable Algorithm kept) {
        this.threads = threads;
        long begun = System.nanoTime();
        MethodChecks.check(problem, journal);
        physics = new Physics(problem, journal, true, limit, kept);
        double time = earlier == null || physics.plan.isSteady ? 0 : earlier.time();
        withinMemory(() -> InitialState.set(physics, earlier, time));
        turbulence = physics.flow == null ? null : new TurbulenceWatch(physics, physics.flow);
        Advice.beforeRun(physics);
        Readings readings = new Readings(physics);
        measures = new Measures(problem.measures(), physics.mesh, readings);
        watchdog = new Watchdog(physics);
        if (!physics.plan.isSteady) {
            procedure = new TransientProcedure(physics, readings, measures, watchdog, time);
        } else {
            SteadyProcedure steady = new SteadyProcedure(physics, readings, physics.plan.tolerance());
            procedure =
                    physics.plan.algorithm == Algorithm.COUPLED ? new GridSequence(steady, earlier == null) : steady;
        }
        nanoseconds = System.nanoTime() - begun;
    }

    @Override
    public void step() {
        requireWholeStep();
        if (status == Status.RUNNING) {
            try {
                Team.run(threads, () -> withinMemory(this::takeStep));
            } catch (Cancelled cancelled) {
                isInMidStep = true;
                throw cancelled;
            }
        }
    }

    private void withinMemory(Runnable work) {
        LinearSolvers.limitingOptionalFactors(physics.plan.memory.optionalFactorLimit, work);
    }

    private void requireWholeStep() {
        if (isInMidStep) {
            throw new IllegalStateException("This run was cancelled in the middle of a step, and has no state");
        }
    }

    /** The procedure, to whoever reads the state off it. */
    private Procedure state() {
        requireWholeStep();
        return procedure;
    }

    private void takeStep() {
        long begun = System.nanoTime();
        watchdog.remember();
        try {
            status = procedure.step();
            Spot runaway = watchdog.check(procedure.time());
            if (runaway != null) {
                String what = runaway.equation().name() + " blew up near " + physics.place(runaway);
                stop(procedure.explainDivergence(what).at(runaway.point()), !watchdog.isFinite());
            }
        } catch (LinearSystem.Breakdown breakdown) {
            Spot spot = watchdog.mostExtreme();
            String what = breakdown.getMessage() + " (" + spot.equation().name() + " was largest near "
                    + physics.place(spot) + ")";
            stop(procedure.explainDivergence(what).at(spot.point()), true);
        } catch (CaseException refusal) {
            stop(refusal.problems().getFirst(), true);
        }
        judgeTurbulence();
        if (status.isSuccess()) {
            Advice.afterRun(physics, procedure.fields());
        }
        if (status.isSuccess() || status == Status.NOT_CONVERGED) {
            FittedAdvice.afterRun(physics);
        }
        isAtCheckpoint = status == Status.RUNNING && procedure.isAtCheckpoint();
        if (isAtCheckpoint) {
            forgetSolvers();
        }
        nanoseconds += System.nanoTime() - begun;
    }

    private void judgeTurbulence() {
        if (turbulence == null || status == Status.DIVERGED) {
            return;
        }
        boolean isDue = status != Status.RUNNING
                || (!physics.plan.isSteady && procedure.steps() % TurbulenceWatch.STEPS_BETWEEN_LOOKS == 0);
        if (status == Status.CONVERGED) {
            turbulence.conclude(procedure.fields());
        } else if (isDue && procedure.isOnOwnMesh()) {
            turbulence.look(procedure.fields());
        }
    }

    private void stop(Problem reason, boolean valuesAreSpoilt) {
        status = Status.DIVERGED;
        divergence = reason;
        if (valuesAreSpoilt) {
            watchdog.restore();
            procedure.stepBack();
            physics.steppedStates().forEach(Evolving::endStep);
            try {
                physics.evaluate(procedure.time());
            } catch (CaseException again) {
                // The fields themselves are back; only the fluxes and forces stay as the failed step left them.
            }
        }
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public double time() {
        return procedure.time();
    }

    @Override
    public Progress progress() {
        return state().progress();
    }

    @Override
    public Snapshot snapshot() {
        return state().fields().frozen();
    }

    @Override
    public Snapshot glimpse() {
        return state().fields().without(LEFT_OUT_OF_GLIMPSE).frozen();
    }

    List<Problem> warnings() {
        return journal.warnings();
    }

    @Override
    public double measure(Measure.Quantity quantity) {
        return state().isOnOwnMesh() ? measures.evaluate(quantity, procedure.fields()) : Double.NaN;
    }

    @Override
    public Summary summary() {
        Map<String, Double> values = state().isOnOwnMesh() ? measures.values(procedure.fields()) : measures.unknown();
        List<Problem> warnings = new ArrayList<>(journal.warnings());
        if (status.isSuccess()) {
            warnings.addAll(measures.explainMissing(values));
        }
        Problem symptom = divergence == null ? procedure.failure() : divergence;
        Problem failure = symptom == null ? null : Advice.withRealCause(symptom, physics);
        warnings.removeIf(warning -> failure != null
                && warning.code() == ProblemCode.CENTRAL_WITHOUT_DIFFUSION
                && failure.code() == warning.code());
        return new Summary(
                status,
                physics.mesh.cells.size - physics.mesh.cells.idle.length,
                procedure.steps(),
                physics.plan.isSteady ? null : procedure.time(),
                nanoseconds / 1e9,
                values,
                procedure.balances(),
                journal.methods(),
                journal.linearWork(),
                warnings,
                failure);
    }

    @Override
    public boolean canSave() {
        return isAtCheckpoint && !isInMidStep;
    }

    @Override
    public byte[] save() {
        if (!canSave()) {
            throw new IllegalStateException("A run cannot be saved at this step");
        }
        Archive archive = Archive.forSaving();
        KeptChoices.save(physics.plan, archive);
        keep(archive);
        return archive.toBytes();
    }

    static Run restored(Case problem, Archive checkpoint, MemoryLimit limit) {
        Run run = new Run(problem, null, 1, KeptChoices.limit(checkpoint, limit), KeptChoices.algorithm(checkpoint));
        run.keep(checkpoint);
        run.withinMemory(run::forgetSolvers);
        return run;
    }

    void keep(Archive archive) {
        nanoseconds = archive.keep("nanoseconds", nanoseconds);
        Checkpoints.keep(physics, archive.within("physics"));
        procedure.keep(archive.within("procedure"));
        measures.keep(archive.within("measures"));
        watchdog.keep(archive.within("watchdog"));
    }

    private void forgetSolvers() {
        procedure.physics().evaluateAfresh(procedure.time());
        procedure.forgetSolvers();
    }

    @Override
    public List<String> equations() {
        return physics.equations.stream().map(Equation::name).toList();
    }

    @Override
    public Optional<Stencil> inspect(String equation, Point point) {
        Inspector inspector = inspector(equation);
        int node = inspector.nodeAt(point, procedure.physics().mesh);
        return node < 0 ? Optional.empty() : Optional.of(inspector.row(node));
    }

    @Override
    public List<Stencil> matrix(String equation) {
        return physics.mesh.cells.size > MOST_MATRIX_CELLS
                ? List.of()
                : inspector(equation).rows();
    }

    private Inspector inspector(String name) {
        Physics shown = state().physics().withListedFaces(procedure.time());
        TimeScheme scheme = shown.plan.timeScheme;
        return new Inspector(
                shown.equations.get(equations().indexOf(name)),
                shown.plan.isSteady ? Double.POSITIVE_INFINITY : procedure.timeStep(),
                shown.plan.isSteady || scheme == null ? 1 : scheme.newTimeWeight(shown.plan.theta));
    }

    @Override
    public Snapshot diagnostics() {
        return new Diagnostics(state().physics()).fields(procedure.fields(), procedure.timeStep());
    }

    @Override
    public List<Stage> stepInStages() {
        return new Diagnostics(physics).stagesOf(this::step, procedure.time());
    }
}
