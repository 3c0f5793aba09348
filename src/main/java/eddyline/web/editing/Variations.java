package eddyline.web.editing;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Parameter;
import eddyline.model.Time;
import eddyline.scheme.Choice;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import eddyline.solver.Simulations;
import eddyline.study.Variation;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What the page offers to vary in a case, each with values that make a telling first comparison. */
public final class Variations {
    /** With {@code others}, the names that could be typed as well. */
    public record Offer(String label, Variation variation, String others) {}

    private Variations() {}

    /** The most telling first. */
    public static List<Offer> of(Case drawn) {
        List<Offer> offers = new ArrayList<>();
        if (drawn.flow() != null) {
            // A scalar's own scheme overrides the general one, which would then change nothing for it.
            if (EdgeLabels.solvesFlow(drawn)
                    || drawn.scalars().stream().anyMatch(scalar -> scalar.convection() == null)) {
                offers.add(convection(drawn, "Convection scheme", "numerics.convection"));
            }
            drawn.scalars().stream()
                    .filter(scalar -> scalar.convection() != null)
                    .forEach(scalar -> offers.add(convection(
                            drawn, "Convection of " + scalar.name(), "scalars." + scalar.name() + ".convection")));
        }
        offers.add(numbers("Mesh refinement", Variation.REFINEMENT, 0.25, 0.5, 1));
        if (drawn.flow() != null && drawn.flow().model() == Flow.Model.NAVIER_STOKES) {
            offers.add(methods(
                    drawn, "Algorithm", "numerics.algorithm", Algorithm.values(), "simple", "piso", "projection"));
            if (drawn.mesh().fitting() == null) {
                offers.add(new Offer(
                        "Arrangement", new Variation("numerics.arrangement", List.of("staggered", "collocated")), ""));
            }
            offers.add(new Offer("Rhie-Chow", new Variation("numerics.rhie_chow", List.of("true", "false")), ""));
        }
        offers.add(methods(
                drawn, "Linear solver", "numerics.solver", SolverKind.values(), "lu", "gauss-seidel", "multigrid"));
        offers.add(numbers("Tolerance", "numerics.tolerance", 1e-2, 1e-4, 1e-8));
        Time time = drawn.time();
        if (time != null) {
            double step = Objects.requireNonNullElse(time.step(), time.end() / 200);
            offers.add(methods(
                    drawn, "Time scheme", "time.scheme", TimeScheme.values(), "euler", "rk3", "implicit", "bdf2"));
            offers.add(numbers("Time step", "time.step", step / 2, step, 2 * step));
        }
        for (Parameter parameter : drawn.parameters()) {
            double value = parameter.value();
            offers.add(
                    value == 0
                            ? numbers(parameter.name(), parameter.name(), 0, 1)
                            : numbers(parameter.name(), parameter.name(), value / 2, value, 2 * value));
        }
        return offers;
    }

    private static Offer convection(Case drawn, String label, String key) {
        return methods(drawn, label, key, ConvectionScheme.values(), "upwind", "central", "van-leer");
    }

    private static Offer methods(Case drawn, String label, String key, Choice[] all, String... preferred) {
        List<String> possible = Stream.of(all)
                .filter(choice -> Simulations.objection(drawn, choice).isEmpty())
                .map(Choice::key)
                .toList();
        List<String> values = Stream.of(preferred).filter(possible::contains).toList();
        return new Offer(
                label, new Variation(key, values.isEmpty() ? List.of(preferred) : values), String.join(", ", possible));
    }

    private static Offer numbers(String label, String key, double... values) {
        return new Offer(
                label,
                new Variation(
                        key, Arrays.stream(values).mapToObj(NumberText::typed).toList()),
                "");
    }
}
