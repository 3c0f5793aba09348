package eddyline.programs.benchmark;

import static eddyline.programs.benchmark.MarkdownTable.amount;
import static eddyline.programs.benchmark.MarkdownTable.atLeast;
import static eddyline.programs.benchmark.MarkdownTable.atMost;

import eddyline.result.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The measurements that need no other program. */
final class Targets {
    private Targets() {}

    static void scaling() {
        MarkdownTable.begin(
                "Steady time per cell",
                "In a warm JVM on one thread: the best of 10, 3 and 2 runs.",
                "Case",
                "128²",
                "256²",
                "512²",
                "512² over 128²",
                "Target");
        for (String name : List.of("steady-cavity", "heated-cavity")) {
            double small = microsecondsPerCell(name, 128, 10);
            double middle = microsecondsPerCell(name, 256, 3);
            double large = microsecondsPerCell(name, 512, 2);
            MarkdownTable.row(
                    name,
                    amount(small, " µs"),
                    amount(middle, " µs"),
                    amount(large, " µs"),
                    amount(large / small, "×"),
                    atMost(large / small, 2, "×"));
        }
    }

    private static double microsecondsPerCell(String name, int side, int runs) {
        return 1e6 * BenchmarkCase.shipped(name).square(side).solve(runs, 1).seconds() / side / side;
    }

    static void drawings() {
        MarkdownTable.begin(
                "Drawings",
                "Whole processes on one thread: the best of 2, and one run of the vortex street, whose cost is the"
                        + " solver's whole time per cell and pressure solve.",
                "Case",
                "Cells",
                "Time",
                "Cost",
                "Target");
        for (String name : List.of("cylinder", "backward-step", "cylinder-triangles")) {
            Launch run = BenchmarkCase.shipped(name).launch(2, "");
            MarkdownTable.row(
                    name,
                    run.json().get("cells").toString(),
                    amount(run.seconds(), " s"),
                    "",
                    atMost(run.seconds(), name.endsWith("triangles") ? 60 : 5, " s"));
        }
        Launch street = BenchmarkCase.shipped("vortex-street").launch(1, "");
        JsonNode json = street.json();
        double cost = 1e9
                * json.get("seconds").asDouble()
                / json.get("cells").asDouble()
                / json.at("/linear/p/solves").asDouble();
        MarkdownTable.row(
                "vortex-street",
                json.get("cells").toString(),
                amount(street.seconds(), " s"),
                amount(cost, " ns"),
                atMost(cost, 100, " ns"));
    }

    static void threads() {
        MarkdownTable.begin(
                "Two threads",
                "512² cells in a warm JVM, the best of 4 runs taken in turn. The machine's limit is how much more it gets"
                        + " done with two separate runs at once than with one. Identical means u, v and p in every cell,"
                        + " bit for bit.",
                "Case",
                "One thread",
                "Two threads",
                "Ratio",
                "Target",
                "Machine's limit",
                "Identical");
        threads(
                "transient-cavity to t = 0.15",
                BenchmarkCase.shipped("transient-cavity").with("time.end", 0.15));
        threads("steady-cavity", BenchmarkCase.shipped("steady-cavity"));
    }

    private static void threads(String label, BenchmarkCase any) {
        any.square(192).solve(2, 2);
        BenchmarkCase job = any.square(512);
        double one = Double.POSITIVE_INFINITY;
        double two = Double.POSITIVE_INFINITY;
        boolean identical = true;
        for (int round = 0; round < 4; round++) {
            Fields alone = Fields.of(job.solve(1, 1));
            Fields shared = Fields.of(job.solve(1, 2));
            one = Math.min(one, alone.seconds);
            two = Math.min(two, shared.seconds);
            identical &= Stream.of("u", "v", "p")
                    .allMatch(field ->
                            Arrays.equals(alone.snapshot.cellValues(field), shared.snapshot.cellValues(field)));
        }
        double sideBySide = IntStream.range(0, 2)
                .parallel()
                .mapToDouble(_ -> job.solve(2, 1).seconds())
                .average()
                .orElseThrow();
        MarkdownTable.row(
                label,
                amount(one, " s"),
                amount(two, " s"),
                amount(one / two, "×"),
                atLeast(one / two, 1.6, "×"),
                amount(2 * one / sideBySide, "×"),
                identical ? "yes" : "**no**");
    }

    /** What is kept of a large run, so that its solver's memory is free for the next. */
    private record Fields(Snapshot snapshot, double seconds) {
        static Fields of(BenchmarkCase.Timed run) {
            return new Fields(run.simulation().snapshot(), run.seconds());
        }
    }

    static void memory() {
        MarkdownTable.begin(
                "A million cells",
                "Whole processes on one thread, the faster of 2. Memory is the peak resident size, measured on Linux only.",
                "Case",
                "Time",
                "Target",
                "Memory",
                "Target");
        Launch flow = BenchmarkCase.shipped("transient-cavity")
                .square(1024)
                .with("time.end", 1e-3)
                .with("time.step", 1e-4)
                .launch(2, "");
        MarkdownTable.row(
                "transient-cavity, 1024², " + flow.json().get("steps") + " steps",
                amount(flow.seconds(), " s"),
                "",
                amount(flow.peakMegabytes(), " MB"),
                atMost(flow.peakMegabytes(), 400, " MB"));
        conduction("one material", BenchmarkCase.own("conduction"));
        conduction("two materials", BenchmarkCase.own("two-materials"));
    }

    private static void conduction(String label, BenchmarkCase job) {
        Launch run = job.launch(2, "");
        MarkdownTable.row(
                "Steady conduction, 1000², " + label + " ("
                        + run.json().at("/linear/T/solver").asString() + ")",
                amount(run.seconds(), " s"),
                atMost(run.seconds(), 3, " s"),
                amount(run.peakMegabytes(), " MB"),
                atMost(run.peakMegabytes(), 500, " MB"));
    }

    static void vectors() {
        MarkdownTable.begin(
                "Vector instructions",
                "Whole processes, the best of 3. If the inner loops are vectorised, forbidding it slows the run by more"
                        + " than timings scatter.",
                "Case",
                "Default",
                "`-XX:-UseSuperWord`",
                "Ratio",
                "Target");
        BenchmarkCase job = BenchmarkCase.shipped("transient-cavity");
        double with = job.launch(3, "").seconds();
        double without = job.launch(3, "-XX:-UseSuperWord").seconds();
        MarkdownTable.row(
                "transient-cavity",
                amount(with, " s"),
                amount(without, " s"),
                amount(without / with, "×"),
                atLeast(without / with, 1.1, "×"));
    }
}
