package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Flow;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Time;
import eddyline.result.Summary;
import eddyline.study.ConvergenceFindings.Refined;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts an error band on each measure from three grids or time steps, and optionally refines until it is narrow. */
public final class ConvergenceStudy implements Job {
    private static final int MOST_REFINEMENTS = 8;
    /** The smallest refinement ratio. Meshes that are more alike than this would agree however wrong they were. */
    private static final double LEAST_RATIO = 1.15;

    /** Cells times time steps in one run, beyond which a goal is given up: some minutes' work. */
    private static final double MOST_WORK = 1e10;

    private static final String LAMINAR_ONLY =
            "The real flow is likely to be turbulent, and the band is only the numerical error of a laminar answer.";

    private final Refined refined;
    private final OptionalDouble goal;
    private final JobLimits limits;
    private final TightRuns runs;
    private CaseDocument baseDocument;
    private @Nullable TrialRun stepFinder;
    private @Nullable RefinementSeries series;
    private ConvergenceFindings findings;
    private int refinements;
    private boolean isDone;

    /**
     * Throws a {@link CaseException} if the case is not valid, or has nothing to study.
     *
     * @param goal the band to reach, as a fraction of each value
     */
    public ConvergenceStudy(CaseDocument document, Refined refined, OptionalDouble goal, JobLimits limits) {
        Case spec = document.toCase(limits.cells());
        if (spec.measures().isEmpty()) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "measures",
                    "A study puts error bars on measures, and this case has none.",
                    "Add one, such as a probe, a mean or a flux."));
        }
        if (refined == Refined.STEP && spec.time() == null) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "time",
                    "A steady case has no time step to study.",
                    "Study its grid, or make it transient."));
        }
        this.refined = refined;
        this.goal = goal;
        this.limits = limits;
        runs = new TightRuns(limits);
        baseDocument = document;
        findings = new ConvergenceFindings(refined, List.of(), List.of(), List.of(), List.of(), false);
    }

    @Override
    public void step() {
        if (isDone) {
            return;
        }
        RefinementSeries current = series;
        if (stepFinder != null) {
            stepFinder.step().ifPresent(this::takeStepsFrom);
        } else if (current == null) {
            plan();
        } else {
            current.levels().stream()
                    .filter(level -> !runs.has(level))
                    .findFirst()
                    .ifPresentOrElse(runs::step, () -> conclude(current));
        }
    }

    private void plan() {
        Case spec = baseDocument.toCase();
        Map<String, String> methods = limits.start(spec).summary().methods();
        Time time = spec.time();
        // Fix an automatic time scheme now, or it could differ from one run to the next.
        if (time != null && time.scheme() == null) {
            baseDocument = baseDocument.set("time.scheme", Objects.requireNonNull(methods.get("time.scheme")));
        }
        Double step = time == null ? null : time.step();
        if (time == null || refined == Refined.GRID) {
            series = RefinementSeries.ofGrids(baseDocument, methods);
        } else if (step == null) {
            stepFinder = new TrialRun("Finding a step", baseDocument, limits);
        } else {
            series = RefinementSeries.ofSteps(baseDocument, Math.ceil(time.end() / step * (1 - 1e-9)));
        }
    }

    /** Starts from the mean automatic step, halved if the scheme has a stability limit, which the mean may exceed. */
    private void takeStepsFrom(Trial automatic) {
        Summary summary = automatic.summary();
        if (summary == null || !automatic.succeeded()) {
            throw new CaseException(Objects.requireNonNull(automatic.failure()));
        }
        stepFinder = null;
        series = RefinementSeries.ofSteps(
                baseDocument, (double) summary.steps() * (hasStepLimit(automatic.spec()) ? 2 : 1));
    }

    private static boolean hasStepLimit(Case spec) {
        Time time = Objects.requireNonNull(spec.time());
        return Objects.requireNonNull(time.scheme()).newTimeWeight(time.theta()) < 0.5;
    }

    private void conclude(RefinementSeries completed) {
        List<Trial> trials = completed.levels().stream().map(runs::trial).toList();
        List<Double> spacings = completed.spacings(trials);
        if (spacings.get(0) < LEAST_RATIO * spacings.get(1) || spacings.get(1) < LEAST_RATIO * spacings.get(2)) {
            throw new CaseException(Problem.error(
                    ProblemCode.MESH_TOO_COARSE_TO_STUDY,
                    "mesh",
                    "The mesh is too coarse to have two that are clearly coarser.",
                    "Make it finer."));
        }
        List<Estimate> estimates = completed.estimates(trials, runs.magnitudes());
        List<String> notes = new ArrayList<>();
        boolean isMet = goal.isEmpty() || estimates.stream().allMatch(estimate -> estimate.meets(goal.getAsDouble()));
        Optional<String> obstacle = isMet ? Optional.empty() : refine(trials.get(2));
        isDone = isMet || obstacle.isPresent();
        if (goal.isPresent() && isDone) {
            String within = "within " + Decimals.show(100 * goal.getAsDouble(), 6) + "%";
            notes.add(obstacle.map(reason -> "Not " + within + ": " + reason)
                    .orElse("Every measure that does not tend to zero is " + within + " with "
                            + trials.get(2).label() + "."));
        }
        for (RefinementSeries.Level level : completed.levels()) {
            Problem failure = runs.trial(level).failure();
            if (failure != null) {
                notes.add("The run with " + level.label() + " failed. " + failure.message());
            } else if (runs.wasLoosened(level)) {
                notes.add("The run with " + level.label() + " converged only to the case’s own tolerance, so small"
                        + " differences may be iteration error.");
            }
        }
        notes.addAll(completed.notes());
        adviceOnInstants(trials.get(2).spec(), estimates).ifPresent(notes::add);
        Optional<Problem> turbulence = turbulenceIn(trials.get(2));
        turbulence.ifPresent(warning -> notes.addFirst(warning.message()));
        List<Estimate> judged = turbulence.isEmpty()
                ? estimates
                : estimates.stream()
                        .map(estimate -> estimate.doubted(LAMINAR_ONLY))
                        .toList();
        findings = new ConvergenceFindings(
                refined, trials.subList(0, 3), spacings, judged, List.copyOf(notes), obstacle.isPresent());
    }

    private static Optional<Problem> turbulenceIn(Trial trial) {
        return Stream.ofNullable(trial.summary())
                .flatMap(summary -> summary.warnings().stream())
                .filter(warning -> warning.code() == ProblemCode.TURBULENT_FLOW)
                .findFirst();
    }

    /** Advises on measures taken at the end time: in a flow that oscillates, each run ends at a different phase. */
    private static Optional<String> adviceOnInstants(Case spec, List<Estimate> estimates) {
        Flow flow = spec.flow();
        boolean mayOscillate = spec.time() != null && flow != null && flow.model() == Flow.Model.NAVIER_STOKES;
        return spec.measures().stream()
                .filter(measure -> mayOscillate && measure.overTime() == null)
                .map(Measure::name)
                .filter(name -> estimates.stream().anyMatch(one -> one.name().equals(name) && !one.isTrusted()))
                .findFirst()
                .map(name -> "'" + name + "' is taken at the last instant. If the flow oscillates, each run ends at"
                        + " another phase: take its mean over time instead, from when the flow has settled.");
    }

    /** Sets up the next, finer series of runs, or returns the reason why there can be none. */
    private Optional<String> refine(Trial finest) {
        Summary summary = finest.summary();
        if (summary == null || !finest.succeeded()) {
            return Optional.of("the finest run failed.");
        }
        if (refinements++ == MOST_REFINEMENTS) {
            return Optional.of(MOST_REFINEMENTS + " refinements are the limit.");
        }
        Time time = finest.spec().time();
        if (time != null
                && (double) summary.cells() * summary.steps() * (refined == Refined.GRID ? 16 : 2) > MOST_WORK) {
            return Optional.of("a finer run would take too many steps on too many cells.");
        }
        if (time != null && refined == Refined.STEP) {
            series = RefinementSeries.ofSteps(baseDocument, summary.steps() / 2.0);
            return Optional.empty();
        }
        CaseDocument finer = MeshRefinement.refined(baseDocument, 2);
        Double step = time == null ? null : time.step();
        if (step != null) {
            // A quarter keeps the diffusion number, and lets a first-order scheme keep up with the grid.
            boolean halves = !hasStepLimit(finest.spec())
                    && FormalOrders.inTime(finest.spec()).least() > 1;
            finer = RefinementSeries.withStep(finer, step / (halves ? 2 : 4));
        }
        try {
            series = RefinementSeries.ofGrids(
                    finer, limits.start(finer.toCase(limits.cells())).summary().methods());
            baseDocument = finer;
            return Optional.empty();
        } catch (CaseException refused) {
            return Optional.of(
                    "the next grid is refused. " + refused.problems().getFirst().cause());
        }
    }

    @Override
    public boolean isDone() {
        return isDone;
    }

    @Override
    public String progressText() {
        return Optional.ofNullable(stepFinder)
                .or(runs::underWay)
                .map(TrialRun::progressText)
                .orElse(isDone ? "Done" : "Setting up");
    }

    @Override
    public double fraction() {
        if (series == null || isDone) {
            return isDone ? 1 : 0;
        }
        double done = 0;
        double share = runs.underWay().map(TrialRun::fraction).orElse(0.0);
        for (RefinementSeries.Level level : series.levels()) {
            done += level.cost() * (runs.has(level) ? 1 : share);
            share = runs.has(level) ? share : 0;
        }
        return done
                / series.levels().stream()
                        .mapToDouble(RefinementSeries.Level::cost)
                        .sum();
    }

    @Override
    public ConvergenceFindings findings() {
        return findings;
    }
}
