package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Decimals;
import eddyline.model.Domain;
import eddyline.model.Fix;
import eddyline.model.Flow;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Material;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Warns if a temperature's properties or initial value do not fit the real material that the case is about. */
final class HeatChecks {
    /** No liquid or gas conducts or stores heat this many times more or less than at 20 °C. */
    private static final double NOTABLE_FACTOR = 4;

    /** The relative difference in a conductivity that another handbook or temperature can explain. */
    private static final double SAME_CONDUCTIVITY = 0.3;

    /** Boundaries that are all hotter than this are taken to be in kelvin. */
    private static final double LEAST_KELVIN = 200;

    private static final double EARTH_GRAVITY = 9.81;

    private HeatChecks() {}

    /** Takes a case without errors, the definitions of its scalars, and the whole file. */
    static void check(Case spec, Map<String, YamlCursor> declared, YamlCursor root, MaterialReader materials) {
        Flow flow = spec.flow();
        if (flow != null && flow.buoyancy() != null && materials.ofFlow() != null) {
            checkGravity(
                    root.get("flow").get("buoyancy").get("gravity"),
                    flow.buoyancy().gravity());
        }
        for (Scalar scalar : spec.scalars()) {
            YamlCursor field = Objects.requireNonNull(declared.get(scalar.name()));
            if (materials.ofScalar(scalar.name()) != null) {
                checkZeros(scalar.name(), root.get("boundaries"), spec.boundaries(), spec.domain());
                if (spec.time() != null) {
                    checkStart(field, spec.boundaries(), spec.domain());
                }
            } else if (flow != null && Scalar.isTemperature(scalar.name())) {
                Material.resembling(flow).ifPresent(fluid -> compareWithFluid(field, scalar, flow, fluid));
            }
        }
    }

    /** Warns if the flow has the density and viscosity of a known fluid, but its heat has other properties. */
    private static void compareWithFluid(YamlCursor scalarField, Scalar scalar, Flow flow, Material fluid) {
        double conductivity = constant(scalar, Property.CONDUCTIVITY);
        double capacity = constant(scalar, Property.CAPACITY);
        // A diffusivity with a capacity of 1 is the same equation divided by ρ·cp, unless it is only a copy of μ.
        boolean isDiffusivity = capacity == 1
                && conductivity != flow.viscosity().constantValue()
                && !differs(conductivity, fluid.conductivity() / fluid.capacity());
        // The right conductivity without a capacity is left to the warning about the Prandtl number.
        boolean lacksOnlyCapacity = !scalarField.get("capacity").isPresent()
                && Math.abs(conductivity / fluid.conductivity() - 1) < SAME_CONDUCTIVITY;
        boolean isOdd = differs(conductivity, fluid.conductivity()) || differs(capacity, fluid.capacity());
        if (isOdd && !isDiffusivity && !lacksOnlyCapacity && conductivity > 0) {
            scalarField.report(Problem.warning(
                            ProblemCode.HEAT_UNLIKE_FLUID,
                            scalarField.key(),
                            "The flow has the density and viscosity of " + fluid.key() + ", whose conductivity is "
                                    + Decimals.show(fluid.conductivity()) + " and heat capacity "
                                    + Decimals.show(fluid.capacity()) + ", but " + scalar.name() + " has "
                                    + Decimals.show(conductivity) + " and " + Decimals.show(capacity) + ".",
                            "Write 'material: " + fluid.key() + "' under " + scalar.name()
                                    + " in place of these, or beside them if they are meant.")
                    .fixedBy(Fix.labelled("Use the values of " + fluid.key())
                            .set(scalarField.key() + ".material", fluid.key())
                            .remove(scalarField.key() + ".conductivity")
                            .remove(scalarField.key() + ".capacity")));
        }
    }

    private static double constant(Scalar scalar, Property property) {
        Formula formula = Objects.requireNonNull(scalar.properties().get(property));
        return formula.isConstant() ? formula.constantValue() : Double.NaN;
    }

    private static boolean differs(double value, double known) {
        return value > NOTABLE_FACTOR * known || value < known / NOTABLE_FACTOR;
    }

    /** Warns of an inlet or ambient value left at the page's default of 0, while the other boundaries are in kelvin. */
    private static void checkZeros(String scalar, YamlCursor section, List<Boundary> boundaries, Domain domain) {
        List<YamlCursor> entries = section.items(Limits.ENTRIES);
        DoubleSummaryStatistics others = GivenValues.onBoundaries(
                scalar,
                boundaries.stream()
                        .filter(entry -> !isLeftAtZero(entry, scalar))
                        .toList(),
                domain);
        for (int b = 0; b < boundaries.size() && others.getCount() > 0 && others.getMin() > LEAST_KELVIN; b++) {
            Boundary boundary = boundaries.get(b);
            if (isLeftAtZero(boundary, scalar)) {
                String place = Keywords.quote(boundary.at());
                String what = boundary.scalars().get(scalar) instanceof Boundary.Film
                        ? "The surroundings of " + place + " are"
                        : "Fluid enters through " + place;
                entries.get(b)
                        .warn(
                                ProblemCode.TEMPERATURE_OF_ZERO,
                                what + " at " + scalar + " = 0, while the other boundaries are at "
                                        + Decimals.show(others.getMin()) + " or more.",
                                "If those are in kelvin, give this temperature in kelvin too.");
            }
        }
    }

    private static boolean isLeftAtZero(Boundary boundary, String scalar) {
        Boundary.FlowCondition flow = boundary.flow();
        return switch (boundary.scalars().get(scalar)) {
            case Boundary.Value(Formula value) -> value.isZero() && flow != null && flow.type() == Boundary.Type.INLET;
            case Boundary.Film(Formula _, Formula ambient) -> ambient.isZero();
            case null, default -> false;
        };
    }

    /** Warns of a gravity of 1, left over from a dimensionless case that has been given a real fluid. */
    private static void checkGravity(YamlCursor gravity, Point given) {
        if (given.length() == 1) {
            Point real = new Point(EARTH_GRAVITY * given.x(), EARTH_GRAVITY * given.y());
            gravity.report(Problem.warning(
                            ProblemCode.UNIT_GRAVITY,
                            gravity.key(),
                            "The fluid is a real one, in SI units, but gravity is 1 m/s².",
                            "On Earth it is " + EARTH_GRAVITY + ".")
                    .fixedBy(Fix.labelled("Use Earth’s gravity")
                            .set(gravity.key(), "[" + Decimals.show(real.x()) + ", " + Decimals.show(real.y()) + "]")));
        }
    }

    /** Warns if a real material in a transient case starts, by default, at what seems to be absolute zero. */
    private static void checkStart(YamlCursor scalarField, List<Boundary> boundaries, Domain domain) {
        DoubleSummaryStatistics given = GivenValues.onBoundaries(scalarField.name(), boundaries, domain);
        YamlCursor initial = scalarField.get("initial");
        if (!initial.isPresent() && given.getCount() > 0 && given.getMin() > LEAST_KELVIN) {
            String coldest = Decimals.show(given.getMin());
            initial.report(Problem.warning(
                            ProblemCode.TEMPERATURE_OF_ZERO,
                            initial.key(),
                            scalarField.name()
                                    + " starts at 0, as it has no initial value, while its boundaries are at " + coldest
                                    + " or more.",
                            "Give the temperature at the start, as in 'initial: " + coldest + "'.")
                    .fixedBy(Fix.labelled("Start at " + coldest).set(initial.key(), coldest)));
        }
    }
}
