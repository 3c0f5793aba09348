package eddyline.export;

import eddyline.formula.Formula;
import eddyline.mesh.Grid;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Time;
import eddyline.model.VectorFormula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report's account of what was solved. */
final class SetupChapter {
    private final Outcome run;
    private final Case problem;
    private final Html html;
    private final Phrases phrases;

    private SetupChapter(Outcome run, Html html) {
        this.run = run;
        this.html = html;
        problem = run.problem();
        phrases = new Phrases(problem.domain().isOneDimensional());
    }

    static void write(Outcome run, Html html) {
        SetupChapter chapter = new SetupChapter(run, html);
        html.add("h2", "Set-up");
        chapter.equations();
        chapter.properties();
        chapter.shapes();
        chapter.boundaries();
    }

    private void equations() {
        Grid grid = run.snapshot().grid();
        Time time = problem.time();
        html.add(
                "p",
                (time == null ? "The problem is steady" : "The problem runs from t = 0 to " + Phrases.of(time.end()))
                        + ", on x from " + Phrases.of(grid.x().start()) + " to "
                        + Phrases.of(grid.x().end())
                        + (grid.isOneDimensional()
                                ? ""
                                : " and y from " + Phrases.of(grid.y().start()) + " to "
                                        + Phrases.of(grid.y().end()))
                        + (grid.isAxisymmetric() ? ", revolved about the x axis" : "")
                        + problem.domain().periodic().stream()
                                .map(way -> ", periodic in " + Phrases.of(way))
                                .collect(Collectors.joining())
                        + ", in any consistent units. It obeys");
        Flow flow = problem.flow();
        if (flow != null && flow.model() != Flow.Model.PRESCRIBED) {
            boolean hasPressure = flow.model() == Flow.Model.NAVIER_STOKES;
            Flow.Buoyancy buoyancy = flow.buoyancy();
            html.add(
                    "p class=equation",
                    (time == null ? "ρ (𝐮·∇)𝐮 = " : "ρ (∂𝐮/∂t + (𝐮·∇)𝐮) = ")
                            + (hasPressure ? "−∇p + ∇·[μ (∇𝐮 + ∇𝐮ᵀ)]" : "∇·(μ ∇𝐮)")
                            + (flow.force().equals(VectorFormula.ZERO) ? "" : " + 𝐟")
                            + (buoyancy == null ? "" : " − ρβ (%1$s − %1$s₀) 𝐠".formatted(buoyancy.scalar()))
                            + (hasPressure ? ",\u2003∇·𝐮 = 0" : ""));
        }
        String terms = Stream.of(time == null ? "" : "∂(𝒞 %1$s)/∂t", flow == null ? "" : "∇·(𝒞 𝐮 %1$s)")
                .filter(term -> !term.isEmpty())
                .collect(Collectors.joining(" + "));
        for (Scalar scalar : problem.scalars()) {
            html.add(
                    "p class=equation",
                    ((terms.isEmpty() ? "0" : terms) + " = ∇·(Γ ∇%1$s) + S").formatted(scalar.name()));
        }
    }

    private void properties() {
        List<List<String>> rows = new ArrayList<>();
        problem.parameters().forEach(one -> rows.add(List.of("Parameter " + one.name(), Phrases.of(one.value()))));
        Flow flow = problem.flow();
        if (flow != null && flow.model() == Flow.Model.PRESCRIBED) {
            rows.add(List.of("Prescribed velocity", phrases.of(flow.velocity())));
        } else if (flow != null) {
            rows.add(List.of("Density ρ", Phrases.of(flow.density())));
            rows.add(List.of("Dynamic viscosity μ", Phrases.of(flow.viscosity())));
            if (problem.time() != null) {
                rows.add(List.of("Initial velocity", phrases.of(flow.velocity())));
            }
            if (!flow.force().equals(VectorFormula.ZERO)) {
                rows.add(List.of("Force per volume f", phrases.of(flow.force())));
            }
            Optional.ofNullable(flow.buoyancy())
                    .ifPresent(lift -> rows.add(List.of(
                            "Buoyancy",
                            "g = " + phrases.of(lift.gravity()) + ", β = " + Phrases.of(lift.expansion()) + ", "
                                    + lift.scalar() + "₀ = " + Phrases.of(lift.reference()))));
        }
        problem.scalars().forEach(one -> rows.add(List.of("Scalar " + one.name(), describe(one.properties()))));
        html.table("Parameters and properties.", List.of("Quantity", "Value"), rows);
    }

    private String describe(Map<Scalar.Property, Formula> properties) {
        return properties.entrySet().stream()
                .filter(property -> problem.time() != null || property.getKey() != Scalar.Property.INITIAL)
                .sorted(Map.Entry.comparingByKey())
                .map(property -> switch (property.getKey()) {
                            case CONDUCTIVITY -> "conductivity Γ = ";
                            case CAPACITY -> "capacity 𝒞 = ";
                            case SOURCE -> "source S = ";
                            case INITIAL -> "initially ";
                        }
                        + Phrases.of(property.getValue()))
                .collect(Collectors.joining(", "));
    }

    private void shapes() {
        List<List<String>> rows = new ArrayList<>();
        for (Shape shape : problem.listedShapes()) {
            String inside = shape.overrides().entrySet().stream()
                    .map(scalar -> scalar.getKey() + ": " + describe(scalar.getValue()))
                    .collect(Collectors.joining("; "));
            rows.add(List.of(shape.name(), phrases.of(shape.outline()), Phrases.of(shape.role()), inside));
        }
        html.table("Shapes. Later ones lie over earlier ones.", List.of("Name", "Outline", "Role", "Inside"), rows);
    }

    private void boundaries() {
        boolean solvesFlow = problem.flow() != null && problem.flow().model() != Flow.Model.PRESCRIBED;
        List<String> headings = new ArrayList<>(List.of("Where", "Flow"));
        problem.scalars().forEach(scalar -> headings.add(scalar.name()));
        List<List<String>> rows = new ArrayList<>();
        for (Boundary boundary : problem.boundaries()) {
            boolean isPart = Double.isFinite(boundary.span().from())
                    || Double.isFinite(boundary.span().to());
            List<String> row = new ArrayList<>(List.of(
                    boundary.at()
                            + (isPart ? ", " + Phrases.of(boundary.span()) : "")
                            + (boundary.name() == null ? "" : " (" + boundary.name() + ")"),
                    Optional.ofNullable(boundary.flow())
                            .filter(_ -> solvesFlow)
                            .map(phrases::of)
                            .orElse("")));
            problem.scalars()
                    .forEach(scalar ->
                            row.add(Optional.ofNullable(boundary.scalars().get(scalar.name()))
                                    .map(condition -> Phrases.of(scalar.name(), condition))
                                    .orElse("")));
            rows.add(row);
        }
        List<String> rest = new ArrayList<>(List.of("where not stated", solvesFlow ? "wall, no slip" : ""));
        problem.scalars().forEach(scalar -> rest.add("∂" + scalar.name() + "/∂n = 0"));
        rows.add(rest);
        html.table(
                "Boundary conditions. Where they overlap, the later holds."
                        + (problem.domain().axisymmetric() ? " The axis is a line of symmetry." : ""),
                headings,
                rows);
    }
}
