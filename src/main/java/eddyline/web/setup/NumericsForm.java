package eddyline.web.setup;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Numerics;
import eddyline.model.Scalar;
import eddyline.scheme.Choice;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.Quadrature;
import eddyline.web.editing.EdgeLabels;
import eddyline.web.editing.Edit;
import eddyline.web.form.Form;
import eddyline.web.form.MethodMenu;
import eddyline.web.form.Picker.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The schemes, algorithms and tolerances of a case. */
final class NumericsForm {
    private static final List<Option> INTERFACES = List.of(
            new Option("harmonic", "Harmonic mean", "Exact for layers in series."),
            new Option("linear", "Linear mean", "Lets too much through where conductivity jumps."));

    private static final List<Option> GRADIENTS = List.of(
            new Option("least-squares", "Least squares", "Fits a plane through the neighbours."),
            new Option("gauss", "Gauss’s theorem", "Sums the values on the faces."));

    private NumericsForm() {}

    static String summary(Case drawn) {
        Numerics numerics = drawn.numerics();
        String chosen = Stream.<Choice>concat(
                        Stream.ofNullable(numerics.convection()), Stream.of(numerics.algorithm(), numerics.solver()))
                .filter(choice -> !choice.key().equals(MethodMenu.AUTO))
                .map(Choice::label)
                .collect(Collectors.joining(" · "));
        return chosen.isEmpty() ? "Automatic scheme, algorithm, solver" : chosen;
    }

    static void describe(Form form) {
        Case drawn = form.drawn();
        Numerics numerics = drawn.numerics();
        Flow flow = drawn.flow();
        boolean hasPressure = flow != null && flow.model() == Flow.Model.NAVIER_STOKES;
        if (flow != null) {
            Option automatic = new Option(MethodMenu.AUTO, "Automatic", "A second-order scheme that needs no tuning.");
            List<Option> schemes = MethodMenu.options(drawn, automatic, ConvectionScheme.values());
            MethodMenu.offer(form, "Convection scheme", "numerics.convection", schemes, numerics.convection());
            Option inherited = new Option(MethodMenu.AUTO, "As above", "");
            for (Scalar scalar : drawn.scalars()) {
                if (EdgeLabels.solvesFlow(drawn) || drawn.scalars().size() > 1 || scalar.convection() != null) {
                    String key = "scalars." + scalar.name() + ".convection";
                    List<Option> own = MethodMenu.options(drawn, inherited, ConvectionScheme.values());
                    MethodMenu.offer(form, "Convection of " + scalar.name(), key, own, scalar.convection());
                }
            }
        }
        if (hasPressure || numerics.algorithm() != Algorithm.AUTO) {
            MethodMenu.offer(
                    form,
                    "Algorithm",
                    "numerics.algorithm",
                    MethodMenu.options(drawn, null, Algorithm.values()),
                    numerics.algorithm());
        }
        MethodMenu.offer(
                form,
                "Linear solver",
                "numerics.solver",
                MethodMenu.options(drawn, null, SolverKind.values()),
                numerics.solver());
        if (hasPressure) {
            arrangement(form);
        }
        List<String> tuning = Stream.of(
                        "gradient",
                        "quadrature",
                        "tolerance",
                        "max_iterations",
                        "solver_tolerance",
                        "relax",
                        "interface")
                .map(name -> "numerics." + name)
                .toList();
        form.more("Tolerances and finer choices", tuning, () -> tuning(form, hasPressure));
    }

    private static void arrangement(Form form) {
        Numerics numerics = form.drawn().numerics();
        List<Option> arrangements = List.of(
                new Option("staggered", "Staggered", "Velocities on the faces, pressure at the centres.")
                        .unless(form.drawn().mesh().fitting() != null, "Only a Cartesian grid can be staggered."),
                new Option("collocated", "Collocated", "Everything at the centres; works on any mesh."));
        form.choice(
                "Arrangement",
                arrangements,
                form.keyword("numerics.arrangement", numerics.arrangement()),
                picked -> Edit.set("numerics.arrangement", picked).then(Edit.remove("numerics.rhie_chow")));
        if (numerics.arrangement() == Numerics.Arrangement.COLLOCATED) {
            form.toggle(
                    "Rhie-Chow interpolation",
                    numerics.rhieChow(),
                    on -> form.tab()
                            .edit(Edit.set("numerics.arrangement", "collocated")
                                    .then(
                                            on
                                                    ? Edit.remove("numerics.rhie_chow")
                                                    : Edit.set("numerics.rhie_chow", "false"))));
        }
    }

    private static void tuning(Form form, boolean hasPressure) {
        Case drawn = form.drawn();
        form.entry("Tolerance", "numerics.tolerance").fallback("automatic").half(true);
        form.entry("Most iterations", "numerics.max_iterations")
                .fallback("automatic")
                .half(false);
        form.entry("Tolerance of each linear solve", "numerics.solver_tolerance")
                .fallback("automatic");
        List<String> relaxed = new ArrayList<>(
                hasPressure ? List.of("u", "p") : EdgeLabels.solvesFlow(drawn) ? List.of("u") : List.of());
        relaxed.addAll(form.document().keysAt("scalars"));
        for (int i = 0; i < relaxed.size(); i++) {
            form.entry("Relaxation of " + relaxed.get(i), "numerics.relax." + relaxed.get(i))
                    .fallback("automatic")
                    .half(i % 2 == 0);
        }
        if (drawn.mesh().fitting() != null) {
            String gradient = form.keyword("numerics.gradient", drawn.numerics().gradient());
            form.choice("Gradient in a cell", GRADIENTS, gradient, picked -> Edit.set("numerics.gradient", picked));
        }
        if (!drawn.domain().isOneDimensional()) {
            Option automatic = new Option(MethodMenu.AUTO, "Automatic", "Gauss for inlets, midpoint for scalars.");
            List<Option> rules = MethodMenu.options(drawn, automatic, Quadrature.values());
            MethodMenu.offer(
                    form,
                    "Integration over boundary faces",
                    "numerics.quadrature",
                    rules,
                    drawn.numerics().quadrature());
        }
        if (!drawn.scalars().isEmpty()) {
            String mean = form.keyword("numerics.interface", drawn.numerics().interfaceMean());
            form.choice(
                            "Conductivity between cells",
                            INTERFACES,
                            mean,
                            picked -> Edit.set("numerics.interface", picked))
                    .explained();
        }
    }
}
