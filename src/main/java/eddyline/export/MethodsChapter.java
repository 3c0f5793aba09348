package eddyline.export;

import eddyline.mesh.Grid;
import eddyline.mesh.MeshQuality;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Decimals;
import eddyline.model.MeshSpec;
import eddyline.model.Time;
import eddyline.scheme.Choice;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The report's account of the mesh and the methods. */
final class MethodsChapter {
    private MethodsChapter() {}

    static void write(RunOutcome run, Html html) {
        html.add("h2", "Methods");
        mesh(run, html);
        methods(run, html);
    }

    private static void mesh(RunOutcome run, Html html) {
        Case spec = run.spec();
        Grid grid = run.snapshot().grid();
        String cells = Decimals.count(run.summary().cells(), "cell");
        String mesh = switch (spec.mesh().fitting()) {
            case null ->
                grid.isOneDimensional()
                        ? cells
                        : "a Cartesian grid of " + grid.x().cells() + " × "
                                + grid.y().cells() + " cells";
            case MeshSpec.Mapped _ -> "a curvilinear grid of " + cells;
            case MeshSpec.Triangles _ -> "a triangular mesh of " + cells;
            case MeshSpec.Imported file -> "the Gmsh mesh " + file.name() + ", of " + cells;
        };
        boolean hasPressure = run.snapshot().fieldNames().contains("p");
        html.add(
                "p",
                "The equations are discretised by finite volumes on " + mesh + "."
                        + (hasPressure
                                ? " Velocity and pressure are "
                                        + ReportPhrases.of(spec.numerics().arrangement()) + "."
                                : "")
                        + run.snapshot()
                                .polygons()
                                .map(polygons -> describe(polygons.quality()))
                                .orElse(""));
        if (!grid.isOneDimensional()) {
            html.figure(
                    "The mesh"
                            + (spec.measures().stream().anyMatch(MeshPicture::shows)
                                    ? ", with the places of measures in red."
                                    : "."),
                    () -> MeshPicture.draw(spec, run.snapshot(), Figure.Format.PAGE_WIDE));
        }
    }

    private static String describe(MeshQuality quality) {
        return " At worst, the mesh has an angle of %s°, a non-orthogonality of %s° and an aspect ratio of %s."
                .formatted(
                        Math.round(quality.smallestAngle().value()),
                        Math.round(quality.nonOrthogonality().value()),
                        Decimals.show(quality.aspectRatio().value(), 2));
    }

    private static void methods(RunOutcome run, Html html) {
        Case spec = run.spec();
        List<List<String>> rows = new ArrayList<>();
        run.summary().methods().forEach((key, value) -> {
            Optional<Choice> method = Stream.<Choice[]>of(
                            ConvectionScheme.values(), TimeScheme.values(), Algorithm.values())
                    .flatMap(Stream::of)
                    .filter(choice -> choice.key().equals(value))
                    .findFirst();
            String purpose = key.replaceFirst("^scalars\\.(.*)\\.convection", "convection of $1")
                    .replaceFirst("^numerics\\.relax\\.", "relaxation of ")
                    .replaceFirst("^numerics\\.", "")
                    .replace('.', ' ');
            rows.add(List.of(
                    purpose,
                    method.map(Choice::label).orElse(value.replace('-', '−')),
                    method.map(Choice::explanation).orElse("")));
        });
        Time time = spec.time();
        if (time != null && run.summary().steps() > 0) {
            String mean = Decimals.typeset(
                    run.snapshot().time() / (double) run.summary().steps(), 3);
            Double step = time.step();
            rows.add(
                    step == null
                            ? List.of("time step", mean + " on average", "Chosen as the run went.")
                            : List.of("time step", ReportPhrases.of(step), ""));
        }
        run.summary()
                .linearWork()
                .forEach((equation, work) -> rows.add(List.of(
                        "solver for " + equation,
                        work.solver().label(),
                        Decimals.count(work.solves(), "solve") + ", " + Decimals.count(work.iterations(), "iteration")
                                + ".")));
        html.table("The methods used.", List.of("For", "Method", "Remark"), rows);
    }
}
