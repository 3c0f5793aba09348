package eddyline.solver;

import eddyline.concurrent.Cancelled;
import eddyline.linear.LinearSolvers;
import eddyline.linear.ParallelLoops;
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
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.monitor.AccuracyChecks;
import eddyline.solver.monitor.DivergenceMonitor;
import eddyline.solver.monitor.FittedMeshChecks;
import eddyline.solver.monitor.TurbulenceMonitor;
import eddyline.solver.post.Diagnostics;
import eddyline.solver.post.EquationInspector;
import eddyline.solver.post.SolutionReadings;
import eddyline.solver.setup.RunReport;
import eddyline.solver.system.EquationSet;
import eddyline.solver.system.InitialState;
import eddyline.solver.system.MethodChecks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a simulation: sets up its equations, steps its {@link Procedure}, and stops it if it diverges. */
public final class SimulationDriver implements Simulation {
    public final EquationSet equationSet;

    private final RunReport report = new RunReport();
    private final int threads;
    private final Measures measures;
    private final DivergenceMonitor divergenceMonitor;
    private final @Nullable TurbulenceMonitor turbulence;
    private final Procedure procedure;
    private Status status = Status.RUNNING;
    private @Nullable Problem divergence;
    private boolean isAtCheckpoint = true;
    private boolean isInMidStep;
    private long nanoseconds;

    public SimulationDriver(Case spec, @Nullable Snapshot earlier, int threads) {
        this(spec, earlier, threads, MemoryLimit.ofHeap(), null);
    }

    /** Starts from an earlier run's fields and time, if there is one. */
    SimulationDriver(
            Case spec,
            @Nullable Snapshot earlier,
            int threads,
            MemoryLimit limit,
            @Nullable Algorithm storedAlgorithm) {
        this.threads = threads;
        long begun = System.nanoTime();
        MethodChecks.check(spec, report);
        equationSet = new EquationSet(spec, report, true, limit, storedAlgorithm);
        double time = earlier == null || equationSet.numerics.isSteady ? 0 : earlier.time();
        withinMemory(() -> InitialState.set(equationSet, earlier, time));
        turbulence = equationSet.flow == null ? null : new TurbulenceMonitor(equationSet, equationSet.flow);
        AccuracyChecks.beforeRun(equationSet);
        SolutionReadings readings = new SolutionReadings(equationSet);
        measures = new Measures(spec.measures(), equationSet.mesh, readings);
        divergenceMonitor = new DivergenceMonitor(equationSet);
        if (!equationSet.numerics.isSteady) {
            procedure = new TransientProcedure(equationSet, readings, measures, divergenceMonitor, time);
        } else {
            SteadyProcedure steady = new SteadyProcedure(equationSet, readings, equationSet.numerics.tolerance());
            procedure = equationSet.numerics.algorithm == Algorithm.COUPLED
                    ? new GridSequence(steady, earlier == null)
                    : steady;
        }
        nanoseconds = System.nanoTime() - begun;
    }

    @Override
    public void step() {
        requireWholeStep();
        if (status == Status.RUNNING) {
            try {
                ParallelLoops.run(threads, () -> withinMemory(this::takeStep));
            } catch (Cancelled cancelled) {
                isInMidStep = true;
                throw cancelled;
            }
        }
    }

    private void withinMemory(Runnable work) {
        LinearSolvers.limitingOptionalFactors(equationSet.numerics.memory.optionalFactorLimit, work);
    }

    private void requireWholeStep() {
        if (isInMidStep) {
            throw new IllegalStateException("This run was cancelled in the middle of a step, and has no state");
        }
    }

    /** The procedure, for reading the state; throws if a step was cancelled part way. */
    private Procedure state() {
        requireWholeStep();
        return procedure;
    }

    private void takeStep() {
        long begun = System.nanoTime();
        divergenceMonitor.copySolution();
        try {
            status = procedure.step();
            NodeRef runaway = divergenceMonitor.check(procedure.time());
            if (runaway != null) {
                String what = runaway.equation().name() + " blew up near " + equationSet.place(runaway);
                stop(procedure.explainDivergence(what).at(runaway.point()), !divergenceMonitor.isFinite());
            }
        } catch (LinearSystem.Breakdown breakdown) {
            NodeRef nodeRef = divergenceMonitor.largestOfLastGood();
            String what = breakdown.getMessage() + " (" + nodeRef.equation().name() + " was largest near "
                    + equationSet.place(nodeRef) + ")";
            stop(procedure.explainDivergence(what).at(nodeRef.point()), true);
        } catch (CaseException refusal) {
            stop(refusal.problems().getFirst(), true);
        }
        checkForTurbulence();
        if (status.isSuccess()) {
            AccuracyChecks.afterRun(equationSet, procedure.fields());
        }
        if (status.isSuccess() || status == Status.NOT_CONVERGED) {
            FittedMeshChecks.afterRun(equationSet);
        }
        isAtCheckpoint = status == Status.RUNNING && procedure.isAtCheckpoint();
        if (isAtCheckpoint) {
            resetSolvers();
        }
        nanoseconds += System.nanoTime() - begun;
    }

    private void checkForTurbulence() {
        if (turbulence == null || status == Status.DIVERGED) {
            return;
        }
        boolean isDue = status != Status.RUNNING
                || (!equationSet.numerics.isSteady && procedure.steps() % TurbulenceMonitor.STEPS_BETWEEN_CHECKS == 0);
        if (status == Status.CONVERGED) {
            turbulence.checkConverged(procedure.fields());
        } else if (isDue && procedure.isOnOwnMesh()) {
            turbulence.check(procedure.fields());
        }
    }

    private void stop(Problem reason, boolean mustRestoreValues) {
        status = Status.DIVERGED;
        divergence = reason;
        if (mustRestoreValues) {
            divergenceMonitor.restore();
            procedure.stepBack();
            equationSet.steppedStates().forEach(OdeState::endStep);
            try {
                equationSet.evaluate(procedure.time());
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
        return report.warnings();
    }

    @Override
    public double measure(Measure.Quantity quantity) {
        return state().isOnOwnMesh() ? measures.evaluate(quantity, procedure.fields()) : Double.NaN;
    }

    @Override
    public Summary summary() {
        Map<String, Double> values = state().isOnOwnMesh() ? measures.values(procedure.fields()) : measures.unknown();
        List<Problem> warnings = new ArrayList<>(report.warnings());
        if (status.isSuccess()) {
            warnings.addAll(measures.explainMissing(values));
        }
        Problem symptom = divergence == null ? procedure.failure() : divergence;
        Problem failure = symptom == null ? null : AccuracyChecks.withRealCause(symptom, equationSet);
        warnings.removeIf(warning -> failure != null
                && warning.code() == ProblemCode.CENTRAL_WITHOUT_DIFFUSION
                && failure.code() == warning.code());
        return new Summary(
                status,
                equationSet.mesh.cells.size - equationSet.mesh.cells.idle.length,
                procedure.steps(),
                equationSet.numerics.isSteady ? null : procedure.time(),
                nanoseconds / 1e9,
                values,
                procedure.balances(),
                report.methods(),
                report.linearWork(),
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
        StoredChoices.save(equationSet.numerics, archive);
        saveOrLoad(archive);
        return archive.toBytes();
    }

    static SimulationDriver restored(Case spec, Archive checkpoint, MemoryLimit limit) {
        SimulationDriver run = new SimulationDriver(
                spec, null, 1, StoredChoices.limit(checkpoint, limit), StoredChoices.algorithm(checkpoint));
        run.saveOrLoad(checkpoint);
        run.withinMemory(run::resetSolvers);
        return run;
    }

    void saveOrLoad(Archive archive) {
        nanoseconds = archive.saveOrLoad("nanoseconds", nanoseconds);
        Checkpoints.saveOrLoad(equationSet, archive.within("physics"));
        procedure.saveOrLoad(archive.within("procedure"));
        measures.saveOrLoad(archive.within("measures"));
        divergenceMonitor.saveOrLoad(archive.within("watchdog"));
    }

    private void resetSolvers() {
        procedure.equationSet().evaluateAfresh(procedure.time());
        procedure.resetSolvers();
    }

    @Override
    public List<String> equations() {
        return equationSet.equations.stream().map(TransportEquation::name).toList();
    }

    @Override
    public Optional<Stencil> inspect(String equation, Point point) {
        EquationInspector inspector = inspector(equation);
        int node = inspector.nodeAt(point, procedure.equationSet().mesh);
        return node < 0 ? Optional.empty() : Optional.of(inspector.row(node));
    }

    @Override
    public List<Stencil> matrix(String equation) {
        return equationSet.mesh.cells.size > MOST_MATRIX_CELLS
                ? List.of()
                : inspector(equation).rows();
    }

    private EquationInspector inspector(String name) {
        EquationSet shown = state().equationSet().withListedFaces(procedure.time());
        TimeScheme scheme = shown.numerics.timeScheme;
        return new EquationInspector(
                shown.equations.get(equations().indexOf(name)),
                shown.numerics.isSteady ? Double.POSITIVE_INFINITY : procedure.timeStep(),
                shown.numerics.isSteady || scheme == null ? 1 : scheme.newTimeWeight(shown.numerics.theta));
    }

    @Override
    public Snapshot diagnostics() {
        return new Diagnostics(state().equationSet()).fields(procedure.fields(), procedure.timeStep());
    }

    @Override
    public List<Stage> stepInStages() {
        return new Diagnostics(equationSet).stagesOf(this::step, procedure.time());
    }
}
