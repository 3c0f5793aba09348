package eddyline.programs.validation;

import eddyline.formula.Formula;
import eddyline.model.Direction;
import eddyline.solver.ReferenceTable;
import eddyline.solver.Solved;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A computed quantity along a line. */
record ProfileComparison(double from, double to, DoubleUnaryOperator values) {
    private static final int SEARCH_STEPS = 10_000;

    record Sample(double position, double value) {}

    /** Values at some places only, as a paper gives them. */
    record Table(List<Sample> samples) {
        static final Table NONE = new Table(List.of());

        static Table read(String file, String position, String column) {
            return new Table(ReferenceTable.read(file).stream()
                    .map(row -> new Sample(row.number(position), row.number(column)))
                    .filter(sample -> !Double.isNaN(sample.value))
                    .toList());
        }

        /** A place where the profile is NaN counts as the farthest. */
        Sample farthestFrom(ProfileComparison profile) {
            return samples.stream()
                    .max(Comparator.comparingDouble(sample -> Math.abs(profile.at(sample.position) - sample.value)))
                    .orElseThrow();
        }
    }

    /** A field right across the domain in one direction, at a given level in the other. */
    static ProfileComparison across(Solved solved, String field, Direction direction, double level) {
        Formula formula = Formula.parse(field, Map.of(), Set.of(field));
        return new ProfileComparison(
                solved.snapshot().grid().along(direction).start(),
                solved.snapshot().grid().along(direction).end(),
                position -> solved.snapshot().valueAt(formula, direction.point(position, level)));
    }

    double at(double position) {
        return values.applyAsDouble(position);
    }

    ProfileComparison map(DoubleUnaryOperator change) {
        return new ProfileComparison(from, to, values.andThen(change));
    }

    ProfileComparison between(double start, double end) {
        return new ProfileComparison(start, end, values);
    }

    List<Sample> samples(int steps) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> from + (to - from) * k / steps)
                .mapToObj(position -> new Sample(position, at(position)))
                .toList();
    }

    double max() {
        return samples(SEARCH_STEPS).stream().mapToDouble(Sample::value).max().orElseThrow();
    }

    double min() {
        return -map(value -> -value).max();
    }

    /** The last place where the value is negative; NaN if there is none. */
    double lastNegative() {
        return samples(SEARCH_STEPS).stream()
                .filter(sample -> sample.value < 0)
                .mapToDouble(Sample::position)
                .max()
                .orElse(Double.NaN);
    }
}
