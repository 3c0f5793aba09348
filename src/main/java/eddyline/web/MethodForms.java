package eddyline.web;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Numerics;
import eddyline.model.Problem;
import eddyline.model.Scalar;
import eddyline.model.Time;
import eddyline.scheme.Choice;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.Quadrature;
import eddyline.scheme.TimeScheme;
import eddyline.solver.Simulations;
import eddyline.web.Picker.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time stepping and numerics. The menus are made from the enums, so a new method appears by itself. */
final class MethodForms {
    private static final String AUTO = "auto";
    private static final List<Option> TIMES = List.of(
            new Option("steady", "Steady", "Find the state that no longer changes."),
            new Option("transient", "Transient", "Follow the changes from t = 0."));
    private static final List<Option> INTERFACES = List.of(
            new Option("harmonic", "Harmonic mean", "Exact for layers in series."),
            new Option("linear", "Linear mean", "Lets too much through where conductivity jumps."));

    private static final List<Option> GRADIENTS = List.of(
            new Option("least-squares", "Least squares", "Fits a plane through the neighbours."),
            new Option("gauss", "Gauss’s theorem", "Sums the values on the faces."));

    private MethodForms() {}

    static String timeSummary(Case drawn) {
        Time time = drawn.time();
        return time == null
                ? "Steady"
                : "Transient, to " + Numbers.shown(time.end()) + " s"
                        + (time.scheme() == null ? "" : " · " + time.scheme().label());
    }

    static void describeTime(Form form) {
        Case drawn = form.drawn();
        boolean isTransient = form.document().has("time");
        form.menu(
                "Kind of run",
                TIMES,
                isTransient ? "transient" : "steady",
                picked -> form.desk().restructure(picked.equals("steady") ? Edit.remove("time") : toTransient(drawn)));
        if (isTransient) {
            form.entry("End time", "time.end").unit("s").half(true);
            form.entry("Step Δt", "time.step").unit("s").fallback("automatic").half(false);
            TimeScheme scheme = drawn.time() == null ? null : drawn.time().scheme();
            Option automatic = new Option(AUTO, "Automatic", "A second- or third-order scheme that suits the case.");
            List<Option> schemes = options(drawn, automatic, TimeScheme.values());
            form.choice(
                            "Time scheme",
                            schemes,
                            current(form, "time.scheme", scheme),
                            picked -> choose("time.scheme", picked)
                                    .then(
                                            picked.equals(TimeScheme.THETA.key())
                                                    ? Edit.NONE
                                                    : Edit.remove("time.theta")))
                    .explained();
            if (scheme == TimeScheme.THETA) {
                form.entry("Weight θ", "time.theta").fallback("0.5");
            }
        }
    }

    /** Long enough for something to happen, and without the settings that only a steady run takes. */
    static Edit toTransient(Case steady) {
        Edit time = Edit.set(
                "time", "{end: " + Numbers.typed(Characteristics.of(steady).duration(), 1) + "}");
        boolean isSteadyOnly = steady.numerics().algorithm() == Algorithm.PSEUDO_TRANSIENT;
        return isSteadyOnly ? time.then(Edit.remove("numerics.algorithm")) : time;
    }

    static String numericsSummary(Case drawn) {
        Numerics numerics = drawn.numerics();
        String chosen = Stream.<Choice>concat(
                        Stream.ofNullable(numerics.convection()), Stream.of(numerics.algorithm(), numerics.solver()))
                .filter(choice -> !choice.key().equals(AUTO))
                .map(Choice::label)
                .collect(Collectors.joining(" · "));
        return chosen.isEmpty() ? "Automatic scheme, algorithm, solver" : chosen;
    }

    static void describeNumerics(Form form) {
        Case drawn = form.drawn();
        Numerics numerics = drawn.numerics();
        Flow flow = drawn.flow();
        boolean hasPressure = flow != null && flow.model() == Flow.Model.NAVIER_STOKES;
        if (flow != null) {
            Option automatic = new Option(AUTO, "Automatic", "A second-order scheme that needs no tuning.");
            List<Option> schemes = options(drawn, automatic, ConvectionScheme.values());
            method(form, "Convection scheme", "numerics.convection", schemes, numerics.convection());
            Option inherited = new Option(AUTO, "As above", "");
            for (Scalar scalar : drawn.scalars()) {
                if (Edges.solvesFlow(drawn) || drawn.scalars().size() > 1 || scalar.convection() != null) {
                    String key = "scalars." + scalar.name() + ".convection";
                    List<Option> own = options(drawn, inherited, ConvectionScheme.values());
                    method(form, "Convection of " + scalar.name(), key, own, scalar.convection());
                }
            }
        }
        if (hasPressure || numerics.algorithm() != Algorithm.AUTO) {
            method(
                    form,
                    "Algorithm",
                    "numerics.algorithm",
                    options(drawn, null, Algorithm.values()),
                    numerics.algorithm());
        }
        method(form, "Linear solver", "numerics.solver", options(drawn, null, SolverKind.values()), numerics.solver());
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
                    on -> form.desk()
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
        List<String> relaxed =
                new ArrayList<>(hasPressure ? List.of("u", "p") : Edges.solvesFlow(drawn) ? List.of("u") : List.of());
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
            Option automatic = new Option(AUTO, "Automatic", "Gauss for inlets, midpoint for scalars.");
            List<Option> rules = options(drawn, automatic, Quadrature.values());
            method(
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

    private static void method(Form form, String label, String key, List<Option> options, @Nullable Enum<?> chosen) {
        form.choice(label, options, current(form, key, chosen), picked -> choose(key, picked))
                .explained();
    }

    private static String current(Form form, String key, @Nullable Enum<?> chosen) {
        return chosen == null ? form.document().textAt(key).orElse(AUTO) : form.keyword(key, chosen);
    }

    private static Edit choose(String key, String picked) {
        return picked.equals(AUTO) ? Edit.remove(key) : Edit.set(key, picked);
    }

    private static List<Option> options(Case drawn, @Nullable Option first, Choice[] choices) {
        Stream<Option> offered = Stream.of(choices).map(choice -> {
            Optional<String> objection = Simulations.objection(drawn, choice).map(Problem::cause);
            return Option.of(choice).unless(objection.isPresent(), objection.orElse(""));
        });
        return Stream.concat(Stream.ofNullable(first), offered).toList();
    }
}
