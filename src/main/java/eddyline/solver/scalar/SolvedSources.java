package eddyline.solver.scalar;

import eddyline.formula.Formula;
import eddyline.formula.IntervalEvaluator;
import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.Time;
import eddyline.solver.setup.CharacteristicScales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Turns the formulas of sources and boundary fluxes into those that are solved, which have the same exact solution.
 *
 * <p>A scalar that cannot become negative still dips below zero in an iteration, or by a scheme's error. There a rate
 * such as −qC/(K + C) has a pole and false solutions, and √C has no value. So each nonlinear term that vanishes at zero
 * is continued as an odd function, which pushes a negative value back to zero. Every source gets the same treatment, so
 * what one scalar loses another still gains.
 */
public final class SolvedSources {
    /** As a share of a scalar's range. Across a true jump, such as a thermostat's, an implicit system has no solution. */
    private static final double RAMP_WIDTH = 1e-7;
    /** Beyond any scalar's value, and short of overflow in a product. */
    private static final double HUGE = 1e30;

    final boolean isExplicit;

    private final Case spec;
    private final CharacteristicScales scales;
    private final CellMesh mesh;
    private final Set<String> nonNegative = new TreeSet<>();

    public SolvedSources(Case spec, CellMesh mesh, CharacteristicScales scales, boolean isExplicit) {
        this.spec = spec;
        this.mesh = mesh;
        this.scales = scales;
        this.isExplicit = isExplicit;
        spec.scalars().forEach(scalar -> nonNegative.add(scalar.name()));
        for (int before = -1; before != nonNegative.size(); ) {
            before = nonNegative.size();
            spec.scalars().stream()
                    .filter(scalar -> !staysNonNegative(scalar))
                    .forEach(scalar -> nonNegative.remove(scalar.name()));
        }
    }

    Formula solved(Formula given) {
        Formula formula = given;
        for (Scalar scalar : isExplicit ? List.<Scalar>of() : spec.scalars()) {
            formula = formula.ramped(scalar.name(), RAMP_WIDTH * scales.span(scalar.name()));
        }
        return formula.oddIn(nonNegative);
    }

    /** A film coefficient stays positive whatever the sign of its scalar. */
    Formula solvedFilm(Formula given, String scalar) {
        return isExplicit ? given : given.ramped(scalar, RAMP_WIDTH * scales.span(scalar));
    }

    boolean isNonNegative(String scalar) {
        return nonNegative.contains(scalar);
    }

    /** The maximum principle: it starts at zero or above, and nothing takes any from where there is none. */
    private boolean staysNonNegative(Scalar scalar) {
        String name = scalar.name();
        Stream<Map<Property, Formula>> materials = Stream.concat(
                Stream.of(scalar.properties()),
                spec.shapes().stream().map(shape -> shape.overrides().getOrDefault(name, Map.of())));
        Stream<Formula> inside = materials.flatMap(
                material -> Stream.of(Property.INITIAL, Property.SOURCE).map(material::get));
        Stream<Formula> onBoundary = spec.boundaries().stream()
                .map(boundary -> boundary.scalars().get(name))
                .filter(Objects::nonNull)
                .map(given -> given instanceof Boundary.Film film ? film.ambient() : ScalarBoundary.mainFormula(given));
        return Stream.concat(inside, onBoundary)
                .filter(Objects::nonNull)
                .allMatch(formula -> least(formula.atZero(name)) >= 0);
    }

    /** A lower bound over the domain, the run and all values of the scalars. */
    private double least(Formula formula) {
        if (formula.isConstant()) {
            return formula.constantValue();
        }
        List<String> names = new ArrayList<>(formula.variables());
        IntervalEvaluator bounds = formula.intervalEvaluator(names);
        Time time = spec.time();
        for (int v = 0; v < names.size(); v++) {
            switch (names.get(v)) {
                case "x", "y" -> {
                    DoubleSummaryStatistics extent = Arrays.stream(
                                    names.get(v).equals("x") ? mesh.cells.x() : mesh.cells.y())
                            .summaryStatistics();
                    bounds.set(v, extent.getMin(), extent.getMax());
                }
                case "t" -> bounds.set(v, 0, time == null ? 0 : time.end());
                default -> bounds.set(v, nonNegative.contains(names.get(v)) ? 0 : -HUGE, HUGE);
            }
        }
        bounds.bound();
        return bounds.least();
    }
}
