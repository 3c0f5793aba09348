package eddyline.solver.time;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.solver.scalar.ScalarBoundary;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks ahead at the formulas that depend on time, so that an automatic step neither skips a pulse nor straddles a
 * jump. A step is shortened until each formula is nearly linear across it, at a few sample points. Features too narrow
 * for the samples are found by a {@link PulseSearch} on each of the formula's terms.
 */
final class FormulaStepLimit {
    /**
     * The points at which a formula is sampled, and the times over the run and in each step. More cost time each step.
     */
    private static final int PLACES = 7;

    private static final int TIMES_OVER_RUN = 256;
    private static final int TIMES_IN_STEP = 8;
    /** How far a formula may stray from a straight line within a step, as a share of its range. */
    private static final double MOST_BEND = 1e-3;
    /** A jump is crossed in a step of this share of the run. */
    private static final double SHORTEST_STEP = 1e-7;
    /** The samples have missed a pulse if a search finds this many times their range. */
    private static final double MISSED_RANGE = 2;
    /** The points and times of the first, coarse look for where a formula changes at all. */
    private static final int CANDIDATE_PLACES = 150;

    private static final int CANDIDATE_TIMES = 32;

    private final CharacteristicScales scales;
    private final double end;
    private final List<Probe> probes = new ArrayList<>();

    private final List<PulseSearch> searches = new ArrayList<>();

    private record Probe(Formula formula, Point place, double range) {}

    FormulaStepLimit(EquationSet equationSet, double end) {
        this.end = end;
        scales = equationSet.scales;
        Case spec = equationSet.spec;
        BoundaryMap map = new BoundaryMap(spec);
        for (Boundary boundary : spec.boundaries()) {
            Predicate<BoundaryFace> onSurface = map.named(boundary.at());
            List<Point> faces = equationSet.mesh.cells.boundary.stream()
                    .filter(face -> onSurface.test(face)
                            && (!face.isOnSide() || boundary.span().contains(face.alongSide())))
                    .map(BoundaryFace::point)
                    .toList();
            addProbes(formulasOf(boundary), faces, faces::stream);
        }
        CellMesh mesh = equationSet.mesh;
        addProbes(
                spec.formulasInside(),
                scales.points,
                () -> IntStream.range(0, mesh.cells.size)
                        .filter(mesh.region::isOpen)
                        .mapToObj(mesh.cells::point));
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

    private void addProbes(Stream<Formula> formulas, List<Point> candidates, Supplier<Stream<Point>> everywhere) {
        formulas.filter(formula -> formula.uses("t") && !candidates.isEmpty()).forEach(formula -> {
            List<Point> places = formula.uses("x") || formula.uses("y")
                    ? changingPlaces(formula, candidates)
                    : candidates.subList(0, 1);
            double range = places.stream()
                    .mapToDouble(place -> range(formula, place, TIMES_OVER_RUN))
                    .max()
                    .orElse(0);
            List<Probe> missed = search(formula, everywhere).stream()
                    .filter(probe -> probe.range() > MISSED_RANGE * range)
                    .toList();
            double whole = missed.stream().mapToDouble(Probe::range).reduce(range, Math::max);
            Stream.concat(places.stream(), missed.stream().map(Probe::place))
                    .distinct()
                    .forEach(place -> probes.add(new Probe(formula, place, whole)));
        });
    }

    /** Sets up the searches of a formula, and returns a probe for each extreme that they found. */
    private List<Probe> search(Formula formula, Supplier<Stream<Point>> everywhere) {
        List<Probe> found = new ArrayList<>();
        PointTree places = new PointTree(everywhere
                .get()
                .limit(formula.uses("x") || formula.uses("y") ? Long.MAX_VALUE : 1)
                .map(place -> new Point(formula.uses("x") ? place.x() : 0, formula.uses("y") ? place.y() : 0))
                .toArray(Point[]::new));
        for (Formula term : formula.termsIn("t", Set.of("x", "y"))) {
            PulseSearch search = new PulseSearch(term, places, scales::typical, end, SHORTEST_STEP * end);
            searches.add(search);
            for (PulseSearch.Sample extreme : search.extremes()) {
                double change = scales.evaluate(formula, extreme.place(), extreme.time())
                        - scales.evaluate(formula, extreme.place(), 0);
                found.add(new Probe(formula, extreme.place(), Math.abs(change)));
            }
        }
        return found;
    }

    /** An even selection of the points where a formula changes in time; a heater may cover few of the candidates. */
    private List<Point> changingPlaces(Formula formula, List<Point> candidates) {
        List<Point> sampled = evenly(candidates, CANDIDATE_PLACES);
        List<Point> changing = sampled.stream()
                .filter(place -> range(formula, place, CANDIDATE_TIMES) > 0)
                .toList();
        return evenly(changing.isEmpty() ? sampled : changing, PLACES);
    }

    private static List<Point> evenly(List<Point> points, int most) {
        int count = Math.min(most, points.size());
        return IntStream.range(0, count)
                .mapToObj(k -> points.get((int) ((k + 0.5) * points.size() / count)))
                .toList();
    }

    private double range(Formula formula, Point place, int times) {
        DoubleSummaryStatistics values = IntStream.range(0, times)
                .mapToDouble(k -> scales.evaluate(formula, place, CharacteristicScales.sampleTime(k, end)))
                .filter(Double::isFinite)
                .summaryStatistics();
        return values.getCount() == 0 ? 0 : values.getMax() - values.getMin();
    }

    /** The step, or a shorter one that resolves the formulas' changes in time. */
    double limit(double time, double wanted) {
        double straight = shortenUntilLinear(time, wanted);
        double step = straight;
        for (int s = 0; s < searches.size(); s++) {
            step = searches.get(s).limit(time, step);
        }
        return step < straight ? shortenUntilLinear(time, step) : step;
    }

    private double shortenUntilLinear(double time, double wanted) {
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
            // Uneven times, so that no periodic formula is aliased.
            double share = CharacteristicScales.sampleTime(k, 1);
            double value = scales.evaluate(probe.formula(), probe.place(), time + share * step);
            if (Math.abs(value - first - share * (last - first)) > allowed) {
                return true;
            }
        }
        return false;
    }
}
