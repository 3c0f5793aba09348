package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.formula.Formula;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.result.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A case that has been run to its end. Settings are as for {@code --set}. */
public record Solved(Case problem, Summary summary, Snapshot snapshot) {

    public static String shipped(String name) {
        try {
            return Files.readString(Path.of("cases", name + ".yaml"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Case parse(String yaml, String... settings) {
        CaseDocument document = CaseDocument.parse(yaml.contains("version:") ? yaml : "version: 1\n" + yaml)
                .withMeshesIn(Path.of("src/test/resources/meshes"));
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            document = document.with(setting.substring(0, equals), setting.substring(equals + 1));
        }
        return document.toCase();
    }

    /** Fails unless the run converges or finishes. */
    public static Solved run(String yaml, String... settings) {
        Solved solved = attempt(yaml, settings);
        assertThat(solved.summary.status().isSuccess())
                .as("%s: %s", solved.summary.status(), solved.summary.failure())
                .isTrue();
        return solved;
    }

    public static Solved attempt(String yaml, String... settings) {
        Case spec = parse(yaml, settings);
        return finish(spec, Simulations.start(spec));
    }

    public static Solved finish(Case spec, Simulation simulation) {
        while (simulation.status() == Status.RUNNING) {
            simulation.step();
        }
        return new Solved(spec, simulation.summary(), simulation.snapshot());
    }

    /** What {@code check} says, as one text. */
    public static String checked(String yaml, String... settings) {
        return Simulations.check(parse(yaml, settings)).stream()
                .map(problem -> problem.severity() + " " + problem.key() + ": " + problem.message())
                .collect(Collectors.joining("\n"));
    }

    /** The order shown by two errors, the second on a mesh or step half the size. */
    public static double order(double coarse, double fine) {
        return Math.log(Math.abs(coarse / fine)) / Math.log(2);
    }

    public double measure(String name) {
        return summary.measures().get(name);
    }

    public double at(String field, double x, double y) {
        return snapshot.valueAt(Formula.parse(field, Map.of(), Set.of(field)), new Point(x, y));
    }

    public double[] cells(String field) {
        return snapshot.cellValues(field);
    }

    /** The largest difference in a field from another run on the same mesh. */
    public double differenceFrom(Solved other, String field) {
        double largest = 0;
        for (int cell = 0; cell < cells(field).length; cell++) {
            double gap = Math.abs(cells(field)[cell] - other.cells(field)[cell]);
            largest = Double.isNaN(cells(field)[cell]) && Double.isNaN(other.cells(field)[cell])
                    ? largest
                    : Math.max(largest, gap);
        }
        return largest;
    }

    public String warnings() {
        return summary.warnings().stream().map(Problem::message).collect(Collectors.joining("\n"));
    }
}
