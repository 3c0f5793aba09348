package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Decimals;
import eddyline.model.Direction;
import eddyline.model.Fix;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Limits;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Warns where a property that the file leaves out, or one that it gives, does not do what its author meant. */
public final class PropertyChecks {
    /** Only liquid metals go below this. */
    private static final double LEAST_PRANDTL = 0.01;

    /** The same limit for a case with unit density, whose numbers may be chosen freely. */
    private static final double LEAST_PRANDTL_WITHOUT_UNITS = 1e-3;

    /** In SI units every thermal conductivity is above this, and every diffusivity below. */
    private static final double LEAST_CONDUCTIVITY = 5e-3;

    private PropertyChecks() {}

    /** Takes the whole file, and the valid case that it gave. */
    public static void check(YamlCursor root, Case spec) {
        Flow flow = spec.flow();
        if (flow == null) {
            return;
        }
        Map<String, YamlCursor> written = root.get("scalars").table(Limits.SCALARS);
        List<Scalar> lacking = spec.scalars().stream()
                .filter(scalar -> property(scalar, Property.CAPACITY).equals(Formula.constant(1)))
                .filter(scalar -> !Objects.requireNonNull(written.get(scalar.name()))
                        .get("capacity")
                        .isPresent())
                .toList();
        if (flow.model() == Flow.Model.NAVIER_STOKES) {
            lacking.forEach(
                    scalar -> checkPrandtl(Objects.requireNonNull(written.get(scalar.name())), scalar, flow, spec));
        } else if (flow.model() == Flow.Model.PRESCRIBED && flow.density() != 1) {
            checkDensity(root.get("flow").get("density"), lacking, spec);
        }
    }

    private static void checkPrandtl(YamlCursor field, Scalar scalar, Flow flow, Case spec) {
        double conductivity = atStart(property(scalar, Property.CONDUCTIVITY), spec);
        double prandtl = atStart(flow.viscosity(), spec) / (flow.density() * conductivity);
        double least = flow.density() == 1 ? LEAST_PRANDTL_WITHOUT_UNITS : LEAST_PRANDTL;
        if (prandtl > 0 && prandtl < least * (1 - 1e-9) && conductivity > LEAST_CONDUCTIVITY) {
            field.get("capacity")
                    .warn(
                            ProblemCode.IMPLAUSIBLE_PRANDTL,
                            scalar.name() + " has no capacity, so it takes 1, which makes the Prandtl number "
                                    + Decimals.show(prandtl, 2) + "; that of air is 0.7, and of water 7.",
                            "Give it a capacity, the density times the specific heat: 4.18e6 for water and 1206 for air in SI"
                                    + " units. If 1 is meant, write it.");
        }
    }

    private static void checkDensity(YamlCursor density, List<Scalar> lacking, Case spec) {
        boolean measuresMass = spec.measures().stream()
                .anyMatch(measure -> measure.quantity() instanceof Measure.FluxThrough flux
                        && flux.of().equals("mass"));
        if (!density.isPresent() || (measuresMass && lacking.isEmpty())) {
            return;
        }
        Fix fix = Fix.labelled(lacking.isEmpty() ? "Remove density" : "Make it the capacity");
        for (Scalar scalar : lacking) {
            fix = fix.set("scalars." + scalar.name() + ".capacity", CaseDocument.quote(density.text()));
        }
        density.report(Problem.warning(
                        ProblemCode.DENSITY_WITHOUT_EFFECT,
                        density.key(),
                        "Under a prescribed flow the density has no effect on any scalar: what the flow carries is set"
                                + " by the scalar's capacity.",
                        lacking.isEmpty()
                                ? "Remove it, and check that each capacity includes it."
                                : "Give it as the capacity of "
                                        + lacking.getFirst().name() + ", for heat times the specific heat.")
                .fixedBy(measuresMass ? fix : fix.remove(density.key())));
    }

    /** A formula's value in the middle of the domain, with the scalars at their initial values. */
    private static double atStart(Formula formula, Case spec) {
        Interval across = spec.domain().x();
        Interval up = spec.domain().along(Direction.Y);
        double x = across.from() + 0.5 * across.length();
        double y = up.from() + 0.5 * up.length();
        return formula.at(
                x,
                y,
                0,
                name -> spec.scalars().stream()
                        .filter(scalar -> scalar.name().equals(name))
                        .mapToDouble(
                                scalar -> property(scalar, Property.INITIAL).at(x, y, 0))
                        .sum());
    }

    private static Formula property(Scalar scalar, Property property) {
        return Objects.requireNonNull(scalar.properties().get(property));
    }
}
