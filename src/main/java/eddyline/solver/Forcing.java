package eddyline.solver;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks ahead at the formulas that depend on time, so that an automatic step neither jumps over a pulse nor straddles
 * a switch. A step is shortened until each formula is nearly straight across it, at a few places where it acts.
 */
final class Forcing {
    private static final int PLACES = 7;
    private static final int TIMES_OVER_RUN = 256;
    private static final int TIMES_IN_STEP = 8;
    /** How far a formula may stray from a straight line within a step, as a share of its range. */
    private static final double MOST_BEND = 1e-3;
    /** A jump is crossed in a step of this share of the run. */
    private static final double SHORTEST_STEP = 1e-7;

    private final Scales scales;
    private final double end;
    private final List<Probe> probes = new ArrayList<>();

    private record Probe(Formula formula, Point place, double range) {}

    Forcing(Physics physics, double end) {
        this.end = end;
        scales = physics.scales;
        Case problem = physics.problem;
        BoundaryMap map = new BoundaryMap(problem);
        for (Boundary boundary : problem.boundaries()) {
            Predicate<BoundaryFace> onSurface = map.named(boundary.at());
            watch(
                    formulasOf(boundary),
                    physics.mesh.cells.boundary.stream()
                            .filter(face -> onSurface.test(face)
                                    && (!face.isOnSide() || boundary.span().contains(face.alongSide())))
                            .map(BoundaryFace::point)
                            .toList());
        }
        watch(problem.formulasInside(), scales.points);
    }

    private static Stream<Formula> formulasOf(Boundary boundary) {
        Stream<Formula> ofFlow = Stream.ofNullable(boundary.flow())
                .flatMap(flow -> Stream.of(flow.velocity().x(), flow.velocity().y(), flow.pressure()));
        Stream<Formula> ofScalars = boundary.scalars().values().stream()
                .flatMap(condition -> condition instanceof Boundary.Film film
                        ? Stream.of(film.h(), film.ambient())
                        : Stream.of(ScalarBoundary.mainFormula(condition)));
        return Stream.concat(ofFlow, ofScalars);
    }

    private void watch(Stream<Formula> formulas, List<Point> candidates) {
        formulas.filter(formula -> formula.uses("t") && !candidates.isEmpty()).forEach(formula -> {
            List<Point> places =
                    formula.uses("x") || formula.uses("y") ? liveliest(formula, candidates) : candidates.subList(0, 1);
            double range = places.stream()
                    .mapToDouble(place -> range(formula, place, TIMES_OVER_RUN))
                    .max()
                    .orElse(0);
            places.forEach(place -> probes.add(new Probe(formula, place, range)));
        });
    }

    /** An even pick of the places where a formula changes at all; a heater may cover few of them. */
    private List<Point> liveliest(Formula formula, List<Point> candidates) {
        List<Point> sampled = evenly(candidates, 150);
        List<Point> lively =
                sampled.stream().filter(place -> range(formula, place, 32) > 0).toList();
        return evenly(lively.isEmpty() ? sampled : lively, PLACES);
    }

    private static List<Point> evenly(List<Point> points, int most) {
        int count = Math.min(most, points.size());
        return IntStream.range(0, count)
                .mapToObj(k -> points.get((int) ((k + 0.5) * points.size() / count)))
                .toList();
    }

    private double range(Formula formula, Point place, int times) {
        DoubleSummaryStatistics values = IntStream.range(0, times)
                .mapToDouble(k -> scales.evaluate(formula, place, Scales.spreadTime(k, end)))
                .filter(Double::isFinite)
                .summaryStatistics();
        return values.getCount() == 0 ? 0 : values.getMax() - values.getMin();
    }

    /** The step, or a shorter one that follows the forcing. */
    double limit(double time, double wanted) {
        double step = wanted;
        for (int p = 0; p < probes.size(); p++) {
            while (step > SHORTEST_STEP * end && bends(probes.get(p), time, Math.min(step, end - time))) {
                step *= 0.5;
            }
        }
        return step;
    }

    private boolean bends(Probe probe, double time, double step) {
        double first = scales.evaluate(probe.formula(), probe.place(), time);
        double last = scales.evaluate(probe.formula(), probe.place(), time + step);
        double allowed = MOST_BEND * probe.range() + 1e-12 * Math.abs(first);
        for (int k = 1; k < TIMES_IN_STEP; k++) {
            // Uneven times, so that no period can hide between them.
            double share = Scales.spreadTime(k, 1);
            double value = scales.evaluate(probe.formula(), probe.place(), time + share * step);
            if (Math.abs(value - first - share * (last - first)) > allowed) {
                return true;
            }
        }
        return false;
    }
}
