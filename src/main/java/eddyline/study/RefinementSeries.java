package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Decimals;
import eddyline.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The runs that give one set of estimates.
 *
 * @param levels coarse, medium and fine, and in a grid study with a fixed time step, the medium grid at twice that step
 */
record RefinementSeries(
        ConvergenceFindings.Refined refined, List<Level> levels, FormalOrders orders, List<String> notes) {
    /** One level of refinement: a case to run, and its relative cost. */
    record Level(String label, CaseDocument document, double cost) {}

    /** The case's own grid is the finest. All three keep a fixed time step, so that only the grid differs. */
    static RefinementSeries ofGrids(CaseDocument document, Map<String, String> methods) {
        Case finest = document.toCase();
        MeshRefinement.requireRoomToCoarsen(finest);
        List<Level> levels = new ArrayList<>();

        for (double factor : new double[] {0.25, 0.5, 1}) {
            CaseDocument grid = MeshRefinement.refined(document, factor);
            levels.add(new Level(
                    MeshRefinement.describe(grid.toCase()), grid, (double) MeshRefinement.cells(grid.toCase())));
        }
        List<String> notes = new ArrayList<>();
        if (!MeshRefinement.areSimilar(levels.getFirst().document().toCase(), finest)) {
            notes.add("The grids are not quite alike, as some counts of cells do not halve. Multiples of 4 do.");
        }
        Time time = finest.time();
        Double step = time == null ? null : time.step();
        if (step != null) {
            // On cells twice as large, twice the step is as stable as the case itself.
            Level medium = levels.get(1);
            levels.add(new Level(
                    medium.label() + ", twice the step", withStep(medium.document(), 2 * step), medium.cost() / 2));
            notes.add(
                    "All three grids take the case’s time step. Its error, from a run at twice the step, is in the band"
                            + " but not in the GCI or the extrapolation.");
        } else if (time != null) {
            notes.add("Each grid chose its own time steps, whose error the band may not hold in full. A time-step study"
                    + " shows it.");
        }
        return new RefinementSeries(
                ConvergenceFindings.Refined.GRID, levels, FormalOrders.inSpace(finest, methods), notes);
    }

    /** Three runs with {@code count}, twice and four times as many steps, since longer steps might not be stable. */
    static RefinementSeries ofSteps(CaseDocument document, double count) {
        Case spec = document.toCase();
        double end = Objects.requireNonNull(spec.time()).end();
        List<Double> steps = List.of(end / count, end / count / 2, end / count / 4);
        List<Level> levels = steps.stream()
                .map(step -> new Level("Δt = " + Decimals.show(step, 4), withStep(document, step), end / step))
                .toList();
        return new RefinementSeries(
                ConvergenceFindings.Refined.STEP,
                levels,
                FormalOrders.inTime(spec),
                List.of("The band holds the time step’s error, and not the grid’s."));
    }

    static CaseDocument withStep(CaseDocument document, double step) {
        return document.set("time.step", Double.toString(step));
    }

    /** The cell sizes or time steps of the first three levels, from their trials. */
    List<Double> spacings(List<Trial> trials) {
        List<Trial> three = trials.subList(0, 3);
        return refined == ConvergenceFindings.Refined.GRID
                ? MeshRefinement.cellSizes(three)
                : three.stream()
                        .map(trial -> Objects.requireNonNull(
                                Objects.requireNonNull(trial.spec().time()).step()))
                        .toList();
    }

    /** Takes one trial for each level. */
    List<Estimate> estimates(List<Trial> trials, Map<String, Double> magnitudes) {
        return trials.getFirst().spec().measures().stream()
                .map(measure -> estimate(measure.name(), trials, magnitudes.getOrDefault(measure.name(), 0.0)))
                .toList();
    }

    private Estimate estimate(String name, List<Trial> trials, double magnitude) {
        List<Double> spacings = spacings(trials);
        Richardson three = new Richardson(
                trials.get(0).value(name),
                trials.get(1).value(name),
                trials.get(2).value(name),
                spacings.get(0) / spacings.get(1),
                spacings.get(1) / spacings.get(2));
        Estimate estimate = Estimate.of(name, three, orders, magnitude);
        if (trials.size() == 3) {
            return estimate;
        }
        double change = Math.abs(trials.get(3).value(name) - three.medium());
        int order = FormalOrders.inTime(trials.get(3).spec()).least();
        return estimate.withStepError(Richardson.SAFETY * change / (Math.pow(2, order) - 1));
    }
}
