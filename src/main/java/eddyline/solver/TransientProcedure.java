package eddyline.solver;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Time;
import eddyline.result.Archive;
import eddyline.result.Balance;
import eddyline.result.Measures;
import eddyline.result.Progress;
import eddyline.result.Status;
import eddyline.result.field.FieldSet;
import eddyline.solver.flow.FlowResiduals;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.monitor.AccuracyChecks;
import eddyline.solver.monitor.CapacityMonitor;
import eddyline.solver.monitor.DivergenceMonitor;
import eddyline.solver.monitor.WakeMonitor;
import eddyline.solver.post.SolutionReadings;
import eddyline.solver.setup.Fixes;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import eddyline.solver.time.StepControl;
import eddyline.solver.time.StepRetry;
import eddyline.solver.time.StepSolver;
import eddyline.solver.time.Stepper;
import eddyline.solver.time.StiffnessMonitor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Steps from the start to the end time. */
final class TransientProcedure implements Procedure {
    private static final String STEP_KEY = "time.step";
    /** Cells times steps at which a run is warned of (about ten minutes' work) and refused (about a month's). */
    private static final double LONG_RUN = 1e10;

    private static final double REFUSED_RUN = 5e13;
    /** A step costs at least as much as on this many cells, because of its fixed overhead. */
    private static final int LEAST_CELLS_OF_WORK = 1000;
    /** As a share of the run: a shorter step is close to the round-off of the clock, and counts as divergence. */
    private static final double SHORTEST_STEP = 1e-13;
    /** Backflow and stiffness change slowly, so they are checked only this often. */
    private static final int STEPS_BETWEEN_CHECKS = 32;

    private static final Balance NO_FLOW = new Balance(0, 0, 0, 0);

    private final EquationSet equationSet;
    private final SolutionReadings readings;
    private final Measures measures;
    private final DivergenceMonitor divergenceMonitor;
    private final Time span;
    private final Stepper stepper;
    private final StepControl control;
    private final StepRetry retry;
    private final WakeMonitor wakes;
    private final List<CapacityMonitor> capacities;
    private final Supplier<FieldSet> present = this::fields;
    private double start;
    private double time;
    private double lastStep;
    private long steps;
    private double massIn;
    private double massOut;
    private Balance massRates;

    TransientProcedure(
            EquationSet equationSet,
            SolutionReadings readings,
            Measures measures,
            DivergenceMonitor divergenceMonitor,
            double start) {
        this.equationSet = equationSet;
        this.readings = readings;
        this.measures = measures;
        this.divergenceMonitor = divergenceMonitor;
        this.start = start;
        time = start;
        span = Objects.requireNonNull(equationSet.spec.time());
        stepper = Stepper.of(equationSet);
        control = new StepControl(equationSet);
        retry = new StepRetry(equationSet, stepper, control, divergenceMonitor, span);
        wakes = new WakeMonitor(equationSet);
        capacities = equationSet.scalars.stream()
                .filter(scalar -> scalar.storage.isNonlinear())
                .map(CapacityMonitor::new)
                .toList();
        capacities.forEach(CapacityMonitor::check);
        equationSet.cellEquations.forEach(equation -> equation.balance.open());
        massRates = massRates();
        warnIfUnstable();
        checkLength();
        StiffnessMonitor.check(equationSet, span, control, time);
    }

    private void warnIfUnstable() {
        Double step = span.step();
        if (step != null && step > control.stableStep() * (1 + 1e-6) && !equationSet.report.hasWarned(STEP_KEY)) {
            equationSet.report.warn(
                    STEP_KEY,
                    Problem.warning(
                                    ProblemCode.UNSTABLE_STEP,
                                    STEP_KEY,
                                    (steps == 0 ? "The" : "From t = " + MessageText.number(time) + ", the") + " step "
                                            + beyondLimit(step) + ", so the run is likely to blow up.",
                                    stabilityRemedy())
                            .fixedBy(Fixes.automatic(STEP_KEY)));
        }
    }

    private String beyondLimit(double step) {
        return "of " + MessageText.number(step) + " is beyond the stability limit of "
                + Objects.requireNonNull(equationSet.numerics.timeScheme).label() + ", "
                + MessageText.number(control.stableStep())
                + " (Courant number " + MessageText.number(step * control.convectionRate()) + ", diffusion number "
                + MessageText.number(step * control.diffusionRate() / 4) + ")";
    }

    private static String stabilityRemedy() {
        return "Leave time.step out to have it chosen, shorten it, or use an implicit scheme such as bdf2.";
    }

    private void checkLength() {
        Double given = span.step();
        double count = (span.end() - start) / (given != null ? given : control.stableStep());
        double work = count * Math.max(LEAST_CELLS_OF_WORK, equationSet.mesh.cells.size);
        if (work > LONG_RUN) {
            String key = given != null ? STEP_KEY : "time.end";
            String cause = "This run needs about " + MessageText.number(count) + " time steps.";
            String remedy = "End it earlier, use a coarser mesh, or take longer steps with an implicit scheme.";
            if (work > REFUSED_RUN) {
                throw new CaseException(Problem.error(ProblemCode.LONG_RUN, key, cause, remedy));
            }
            equationSet.report.warn(Problem.warning(ProblemCode.LONG_RUN, key, cause, remedy));
        }
    }

    @Override
    public Status step() {
        if (time >= span.end()) {
            return Status.FINISHED;
        }
        double step = control.next(time, stepper);
        if (!(step > SHORTEST_STEP * span.end())) {
            throw new LinearSystem.Breakdown("The automatic step shrank to nothing as the solution ran away");
        }
        warnIfUnstable();
        // Samples the values at the start of a step, as only now is it known whether a history begins within it.
        measures.sample(time + step, present);
        steps++;
        double from = time;
        boolean isLast = advanceClock(from, step);
        while (!retry.tryStep(from, step)) {
            step = control.shorten(step);
            isLast = advanceClock(from, step);
        }
        equationSet.afterStep(time, step);
        countMass(step);
        wakes.sample(time);
        if (steps % STEPS_BETWEEN_CHECKS == 0) {
            AccuracyChecks.checkBackflow(equationSet, time);
            StiffnessMonitor.check(equationSet, span, control, time);
        }
        capacities.forEach(CapacityMonitor::check);
        if (!isLast) {
            return Status.RUNNING;
        }
        if (equationSet.velocityModel != null && divergenceMonitor.check(time) == null) {
            equationSet.velocityModel.finish(time, step);
        }
        measures.sample(time, present);
        wakes.warnIfStillGrowing();
        AccuracyChecks.checkConservation(equationSet);
        return failure() == null ? Status.FINISHED : Status.NOT_CONVERGED;
    }

    /** Returns whether the step ends the run. */
    private boolean advanceClock(double from, double step) {
        boolean isLast = step >= span.end() - from;
        lastStep = step;
        // Counting fixed steps keeps their rounding errors from adding up.
        time = isLast ? span.end() : span.step() == null ? from + step : start + steps * step;
        return isLast;
    }

    @Override
    public @Nullable Problem failure() {
        Problem unsolved = time < span.end() ? null : equationSet.report.warning(StepSolver.UNSOLVED_STEP);
        return unsolved == null
                ? null
                : Problem.error(ProblemCode.STEP_NOT_CONVERGED, "time.step", unsolved.cause(), unsolved.remedy());
    }

    private Balance massRates() {
        return equationSet.flow == null || equationSet.flow.boundary.isSealed() ? NO_FLOW : readings.mass(face -> true);
    }

    private void countMass(double step) {
        Balance rates = massRates();
        massIn += 0.5 * step * (massRates.in() + rates.in());
        massOut += 0.5 * step * (massRates.out() + rates.out());
        massRates = rates;
    }

    @Override
    public void stepBack() {
        time = Math.max(start, time - lastStep);
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public Progress progress() {
        Map<String, Double> residuals = new LinkedHashMap<>();
        double[] changes = steps > 0 ? divergenceMonitor.lastRelativeChanges() : new double[0];
        for (int e = 0; e < changes.length; e++) {
            residuals.put(equationSet.equations.get(e).name(), changes[e] * span.end() / lastStep);
        }
        if (equationSet.flow != null && equationSet.solvesForPressure() && steps > 0) {
            residuals.put("mass", FlowResiduals.imbalance(equationSet.flow));
        }
        return new Progress(steps, time, residuals, lastStep * control.convectionRate(), control.cellPeclet());
    }

    @Override
    public FieldSet fields() {
        return readings.fields(time);
    }

    @Override
    public Map<String, Balance> balances() {
        Map<String, Balance> balances = new LinkedHashMap<>();
        if (equationSet.flow != null) {
            balances.put("mass", new Balance(massIn, massOut, 0, 0));
        }
        equationSet.scalars.forEach(scalar -> balances.put(scalar.name(), scalar.balance.sinceOpened()));
        return balances;
    }

    @Override
    public Problem explainDivergence(String what) {
        String cause = what + " at t = " + MessageText.number(time) + ", step " + steps + ".";
        Problem warned = equationSet.report.warning(STEP_KEY);
        if (warned != null) {
            return Problem.error(
                            ProblemCode.UNSTABLE_STEP,
                            STEP_KEY,
                            cause + " " + warned.cause().replace(", so the run is likely to blow up", ""),
                            warned.remedy())
                    .fixedBy(warned.fix());
        }
        return Problem.error(
                ProblemCode.RUN_DIVERGED,
                "time",
                cause + " Either the mesh or step is too coarse for these schemes (cell Péclet number "
                        + MessageText.number(control.cellPeclet()) + "), or the physics itself runs away.",
                "Try a bounded convection scheme such as van-leer, a finer mesh or a shorter time.step, and check the"
                        + " signs of the sources.");
    }

    @Override
    public EquationSet equationSet() {
        return equationSet;
    }

    @Override
    public long steps() {
        return steps;
    }

    @Override
    public double timeStep() {
        return control.step();
    }

    @Override
    public void saveOrLoad(Archive archive) {
        start = archive.saveOrLoad("start", start);
        time = archive.saveOrLoad("time", time);
        lastStep = archive.saveOrLoad("last step", lastStep);
        steps = archive.saveOrLoad("steps", steps);
        massIn = archive.saveOrLoad("mass in", massIn);
        massOut = archive.saveOrLoad("mass out", massOut);
        stepper.saveOrLoad(archive.within("scheme"));
        control.saveOrLoad(archive.within("control"));
        wakes.saveOrLoad(archive.within("wakes"));
    }

    @Override
    public void resetSolvers() {
        stepper.resetSolvers();
        retry.measureValues();
        massRates = massRates();
    }
}
