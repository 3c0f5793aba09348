package eddyline.programs.benchmark;

import static eddyline.programs.benchmark.MarkdownTable.amount;
import static eddyline.programs.benchmark.MarkdownTable.atLeast;
import static eddyline.programs.benchmark.MarkdownTable.atMost;
import static eddyline.programs.benchmark.MarkdownTable.digits;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The three cavities beside OpenFOAM: times, ratios and answers. */
final class SideBySide {
    private static final int CELLS = 128;
    private static final int LAUNCHES = 5;
    private static final int WARM_RUNS = 12;

    /** With the least ratios wanted of a whole process and of a warm JVM. */
    private record Problem(String name, String arrangement, String measure, double wholeRatio, double warmRatio) {
        boolean steady() {
            return !name.startsWith("transient");
        }

        String label() {
            return arrangement.equals("staggered") ? name : name + ", " + arrangement;
        }
    }

    private static final List<Problem> PROBLEMS = List.of(
            new Problem("steady-cavity", "staggered", "u_min", 6, 25),
            new Problem("steady-cavity", "collocated", "u_min", 2, 2),
            new Problem("heated-cavity", "staggered", "nusselt", 6, 25),
            new Problem("transient-cavity", "staggered", "u_min", 6, 15));

    private SideBySide() {}

    static void print() {
        boolean installed = isOnPath("python3") && isOnPath("blockMesh");
        if (!installed) {
            System.err.println("OpenFOAM or Python is missing, so only Eddyline is measured. On Debian or Ubuntu:"
                    + " apt install openfoam python3");
        }
        MarkdownTable.begin(
                "Beside OpenFOAM",
                ("%d² cells, one solver thread. OpenFOAM runs once, without its meshing. Eddyline's times are the best of"
                                + " %d whole processes and of %d runs in one JVM.")
                        .formatted(CELLS, LAUNCHES, WARM_RUNS),
                "Case",
                "OpenFOAM",
                "Whole process",
                "Ratio",
                "Target",
                "Warm JVM",
                "Ratio",
                "Target");
        List<String[]> answers = new ArrayList<>();
        Map<String, JsonNode> peers = new HashMap<>();
        for (Problem problem : PROBLEMS) {
            JsonNode peer =
                    peers.computeIfAbsent(problem.name, _ -> installed ? openFoam(problem) : MissingNode.getInstance());
            double theirs = peer.path("seconds").asDouble(Double.NaN);
            BenchmarkCase job =
                    BenchmarkCase.shipped(problem.name).square(CELLS).with("numerics.arrangement", problem.arrangement);
            double whole = job.launch(LAUNCHES, "").seconds();
            BenchmarkCase.Timed warm = job.solve(WARM_RUNS, 1);
            MarkdownTable.row(
                    problem.label(),
                    amount(theirs, " s"),
                    amount(whole, " s"),
                    amount(theirs / whole, "×"),
                    atLeast(theirs / whole, problem.wholeRatio, "×"),
                    amount(warm.seconds(), " s"),
                    amount(theirs / warm.seconds(), "×"),
                    atLeast(theirs / warm.seconds(), problem.warmRatio, "×"));
            answers.add(answers(problem, job, warm, peer));
        }
        MarkdownTable.begin(
                "Answers",
                "The distance is relative, from Eddyline's own answer at tolerance 1e-10 or, in the transient case, with"
                        + " four times as many steps. The two programs differ by their discretisation errors.",
                "Case",
                "Measure",
                "OpenFOAM",
                "Eddyline",
                "Fully converged",
                "Distance",
                "Target");
        answers.forEach(MarkdownTable::row);
    }

    private static String[] answers(Problem problem, BenchmarkCase job, BenchmarkCase.Timed run, JsonNode peer) {
        BenchmarkCase strict = problem.steady()
                ? job.with("numerics.tolerance", 1e-10)
                : job.with(
                        "time.step",
                        run.simulation().summary().time()
                                / (4 * run.simulation().summary().steps()));
        double ours = run.measure(problem.measure);
        double converged = strict.solve(1, 1).measure(problem.measure);
        double distance = Math.abs(ours / converged - 1);
        return new String[] {
            problem.label(),
            problem.measure,
            digits(peer.path(problem.measure).asDouble(Double.NaN), 6),
            digits(ours, 7),
            digits(converged, 7),
            String.format(Locale.ROOT, "%.1e", distance),
            atMost(distance, problem.steady() ? 1e-4 : 1e-3, "")
        };
    }

    private static JsonNode openFoam(Problem problem) {
        String script = BenchmarkCase.RESOURCES.resolve("openfoam_peer.py").toString();
        return Launch.of(List.of("python3", script, problem.name, Integer.toString(CELLS)), "")
                .json();
    }

    private static boolean isOnPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
