package eddyline.web.results;

import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Scalar;
import eddyline.model.VectorFormula;
import eddyline.web.editing.Characteristics;
import eddyline.web.form.Form;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The equations of a case in TeX, with only the terms that it has. */
public final class EquationText {
    private static final String U = "\\mathbf{u}";

    private EquationText() {}

    public static void describe(Form form) {
        of(form.drawn()).forEach(form::math);
        Characteristics scales = Characteristics.of(form.tab().draft());
        List<Characteristics.Group> groups = scales.groups();
        if (!groups.isEmpty()) {
            String speed = scales.speed() > 0 ? "U = " + NumberText.shown(scales.speed(), 3) + " m/s and " : "";
            form.note("Taking " + speed + "L = " + NumberText.shown(scales.length(), 3) + " m:");
        }
        for (Characteristics.Group group : groups) {
            String value = NumberText.typed(group.value(), 3).replaceFirst("e(.*)", "\\\\times 10^{$1}");
            form.math("\\mathrm{" + group.symbol() + "} = " + group.definition() + " = " + value);
        }
    }

    public static List<String> of(Case drawn) {
        List<String> equations = new ArrayList<>();
        Flow flow = drawn.flow();
        if (flow != null && flow.model() != Flow.Model.PRESCRIBED) {
            equations.add(momentum(flow, drawn.time() != null));
            if (flow.model() == Flow.Model.NAVIER_STOKES) {
                equations.add("\\nabla\\cdot" + U + " = 0");
            }
        }
        drawn.scalars().forEach(scalar -> equations.add(transport(drawn, scalar)));
        return equations;
    }

    private static String momentum(Flow flow, boolean isTransient) {
        String carried = "(" + U + "\\cdot\\nabla)" + U;
        String inertia = isTransient ? "\\rho\\left(" + rate(U) + " + " + carried + "\\right)" : "\\rho" + carried;
        boolean hasPressure = flow.model() == Flow.Model.NAVIER_STOKES;
        String strain = hasPressure ? "(\\nabla" + U + " + \\nabla" + U + "^{\\mathsf T})" : "\\nabla" + U;
        String friction = flow.viscosity().isConstant() ? "\\mu\\nabla^2" + U : "\\nabla\\cdot[\\mu" + strain + "]";
        Flow.Buoyancy buoyancy = flow.buoyancy();
        String driver = buoyancy == null ? "" : symbol(buoyancy.scalar());
        return inertia + " = " + (hasPressure ? "-\\nabla p + " : "") + friction
                + (flow.force().equals(VectorFormula.ZERO) ? "" : " + \\mathbf{f}")
                + (buoyancy == null ? "" : " - \\rho\\beta{(" + driver + " - " + driver + "_0)}\\mathbf{g}");
    }

    private static String transport(Case drawn, Scalar scalar) {
        boolean isHeat = Scalar.isTemperature(scalar.name());
        String phi = symbol(scalar.name());
        String capacity =
                isHeat ? "\\rho c\\," : differs(drawn, scalar, Scalar.Property.CAPACITY, 1) ? "\\mathcal{C}\\," : "";
        List<String> left = new ArrayList<>();
        if (drawn.time() != null) {
            left.add(rate(capacity.isEmpty() ? phi : "(" + capacity + phi + ")"));
        }
        if (drawn.flow() != null) {
            left.add("\\nabla\\cdot(" + capacity + U + "\\," + phi + ")");
        }
        List<String> right = new ArrayList<>();
        if (differs(drawn, scalar, Scalar.Property.CONDUCTIVITY, 0)) {
            right.add("\\nabla\\cdot(" + (isHeat ? "k" : "\\Gamma") + "\\nabla " + phi + ")");
        }
        if (differs(drawn, scalar, Scalar.Property.SOURCE, 0)) {
            right.add("S");
        }
        return sum(left) + " = " + sum(right);
    }

    /** Whether a property is anything but the given constant, anywhere. */
    private static boolean differs(Case drawn, Scalar scalar, Scalar.Property property, double plain) {
        return Stream.concat(
                        Stream.of(scalar.properties()),
                        drawn.shapes().stream()
                                .flatMap(shape ->
                                        Stream.ofNullable(shape.overrides().get(scalar.name()))))
                .flatMap(properties -> Stream.ofNullable(properties.get(property)))
                .anyMatch(formula -> !formula.isConstant() || formula.constantValue() != plain);
    }

    private static String sum(List<String> terms) {
        return terms.isEmpty() ? "0" : String.join(" + ", terms);
    }

    private static String rate(String of) {
        return "\\frac{\\partial " + of + "}{\\partial t}";
    }

    /** A scalar's name is letters, digits and underscores, of which TeX minds only the last. */
    private static String symbol(String name) {
        if (List.of("phi", "theta", "rho").contains(name)) {
            return "{\\" + name + "}";
        }
        return name.length() == 1 ? "{" + name + "}" : "\\text{" + name.replace("_", "\\_") + "}";
    }
}
