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
    private final RunOutcome run;
    private final Case spec;
    private final Html html;
    private final ReportPhrases phrases;

    private SetupChapter(RunOutcome run, Html html) {
        this.run = run;
        this.html = html;
        spec = run.spec();
        phrases = new ReportPhrases(spec.domain().isOneDimensional());
    }

    static void write(RunOutcome run, Html html) {
        SetupChapter chapter = new SetupChapter(run, html);
        html.add("h2", "Set-up");
        chapter.equations();
        chapter.properties();
        chapter.shapes();
        chapter.boundaries();
    }

    private void equations() {
        Grid grid = run.snapshot().grid();
        Time time = spec.time();
        html.add(
                "p",
                (time == null
                                ? "The problem is steady"
                                : "The problem runs from t = 0 to " + ReportPhrases.of(time.end()))
                        + ", on x from " + ReportPhrases.of(grid.x().start()) + " to "
                        + ReportPhrases.of(grid.x().end())
                        + (grid.isOneDimensional()
                                ? ""
                                : " and y from " + ReportPhrases.of(grid.y().start()) + " to "
                                        + ReportPhrases.of(grid.y().end()))
                        + (grid.isAxisymmetric() ? ", revolved about the x axis" : "")
                        + spec.domain().periodic().stream()
                                .map(way -> ", periodic in " + ReportPhrases.of(way))
                                .collect(Collectors.joining())
                        + ", in any consistent units. It obeys");
        Flow flow = spec.flow();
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
        for (Scalar scalar : spec.scalars()) {
            html.add(
                    "p class=equation",
                    ((terms.isEmpty() ? "0" : terms) + " = ∇·(Γ ∇%1$s) + S").formatted(scalar.name()));
        }
    }

    private void properties() {
        List<List<String>> rows = new ArrayList<>();
        spec.parameters().forEach(one -> rows.add(List.of("Parameter " + one.name(), ReportPhrases.of(one.value()))));
        Flow flow = spec.flow();
        if (flow != null && flow.model() == Flow.Model.PRESCRIBED) {
            rows.add(List.of("Prescribed velocity", phrases.of(flow.velocity())));
        } else if (flow != null) {
            rows.add(List.of("Density ρ", ReportPhrases.of(flow.density())));
            rows.add(List.of("Dynamic viscosity μ", ReportPhrases.of(flow.viscosity())));
            if (spec.time() != null) {
                rows.add(List.of("Initial velocity", phrases.of(flow.velocity())));
            }
            if (!flow.force().equals(VectorFormula.ZERO)) {
                rows.add(List.of("Force per volume f", phrases.of(flow.force())));
            }
            Optional.ofNullable(flow.buoyancy())
                    .ifPresent(lift -> rows.add(List.of(
                            "Buoyancy",
                            "g = " + phrases.of(lift.gravity()) + ", β = " + ReportPhrases.of(lift.expansion()) + ", "
                                    + lift.scalar() + "₀ = " + ReportPhrases.of(lift.reference()))));
            for (Flow.ModelChoice choice : flow.models()) {
                List<String> parts = new ArrayList<>(List.of(choice.type().key()));
                choice.constants().forEach((name, value) -> parts.add(name + " = " + ReportPhrases.of(value)));
                rows.add(List.of("Flow model", String.join(", ", parts)));
            }
        }
        spec.scalars().forEach(one -> rows.add(List.of("Scalar " + one.name(), describe(one.properties()))));
        html.table("Parameters and properties.", List.of("Quantity", "Value"), rows);
    }

    private String describe(Map<Scalar.Property, Formula> properties) {
        return properties.entrySet().stream()
                .filter(property -> spec.time() != null || property.getKey() != Scalar.Property.INITIAL)
                .sorted(Map.Entry.comparingByKey())
                .map(property -> switch (property.getKey()) {
                            case CONDUCTIVITY -> "conductivity Γ = ";
                            case CAPACITY -> "capacity 𝒞 = ";
                            case SOURCE -> "source S = ";
                            case INITIAL -> "initially ";
                        }
                        + ReportPhrases.of(property.getValue()))
                .collect(Collectors.joining(", "));
    }

    private void shapes() {
        List<List<String>> rows = new ArrayList<>();
        for (Shape shape : spec.listedShapes()) {
            String inside = shape.overrides().entrySet().stream()
                    .map(scalar -> scalar.getKey() + ": " + describe(scalar.getValue()))
                    .collect(Collectors.joining("; "));
            rows.add(List.of(shape.name(), phrases.of(shape.outline()), ReportPhrases.of(shape.role()), inside));
        }
        html.table("Shapes. Later ones lie over earlier ones.", List.of("Name", "Outline", "Role", "Inside"), rows);
    }

    private void boundaries() {
        boolean solvesFlow = spec.flow() != null && spec.flow().model() != Flow.Model.PRESCRIBED;
        List<String> headings = new ArrayList<>(List.of("Where", "Flow"));
        spec.scalars().forEach(scalar -> headings.add(scalar.name()));
        List<List<String>> rows = new ArrayList<>();
        for (Boundary boundary : spec.boundaries()) {
            boolean isPart = Double.isFinite(boundary.span().from())
                    || Double.isFinite(boundary.span().to());
            List<String> row = new ArrayList<>(List.of(
                    boundary.at()
                            + (isPart ? ", " + ReportPhrases.of(boundary.span()) : "")
                            + (boundary.name() == null ? "" : " (" + boundary.name() + ")"),
                    Optional.ofNullable(boundary.flow())
                            .filter(_ -> solvesFlow)
                            .map(phrases::of)
                            .orElse("")));
            spec.scalars()
                    .forEach(scalar ->
                            row.add(Optional.ofNullable(boundary.scalars().get(scalar.name()))
                                    .map(condition -> ReportPhrases.of(scalar.name(), condition))
                                    .orElse("")));
            rows.add(row);
        }
        List<String> rest = new ArrayList<>(List.of("where not stated", solvesFlow ? "wall, no slip" : ""));
        spec.scalars().forEach(scalar -> rest.add("∂" + scalar.name() + "/∂n = 0"));
        rows.add(rest);
        html.table(
                "Boundary conditions. Where they overlap, the later holds."
                        + (spec.domain().axisymmetric() ? " The axis is a line of symmetry." : ""),
                headings,
                rows);
    }
}
