package eddyline.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.result.Snapshot;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportsTest {
    private static final String ROD = """
            title: <i>Rod</i>
            notes: "A **warm** rod. <script>alert(1)</script> ![pixel](https://example.org/a.png) [link](javascript:x)"
            domain: {x: [0, 1]}
            scalars: {T: {conductivity: 1}}
            boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 2}}]
            measures: {=<b>: {mean: T, along: [0, 0.5], expect: 0.5, within: 1e-6}}
            references: {T: {label: <u>, points: [[0.5, 1.25], [7, 9]]}}
            """;

    private static Exports exportsOf(CaseDocument document, boolean changed) {
        Solved run = Solved.finish(document.toCase(), Simulations.start(document.toCase()));
        RunLog none = RunLog.of(false, Map.of());
        return new Exports(new RunOutcome(
                run.problem().title(),
                document,
                run.summary(),
                run.snapshot(),
                none,
                none,
                List.of(),
                Map.of(),
                List.of(),
                changed));
    }

    private static String textOf(Export file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file.content().writeTo(out);
        return out.toString(UTF_8);
    }

    @Test
    void theReportStatesItsFindingsAndKeepsAUsersTextAsText() throws IOException {
        Document report =
                Jsoup.parse(textOf(exportsOf(CaseDocument.parse(ROD), false).report()));
        assertThat(report.select("h1").text()).isEqualTo("<i>Rod</i>");
        assertThat(report.select("strong").text()).isEqualTo("warm");
        assertThat(report.select("script, i, u, link, [href^=javascript], [src]:not([src^=data:])"))
                .isEmpty();
        assertThat(report.text())
                .contains("right T = 2", "=<b> mean of T from x = 0 to x = 0.5 0.5 0.5 ± 1e−6 ✓ met")
                .contains("differs from “<u>” by at most 0.25", "has not been estimated")
                .doesNotContain(RunOutcome.NOT_REPRODUCIBLE);
    }

    @Test
    void aRunThatWasChangedOrFailedSaysSo() throws IOException {
        Exports changed = exportsOf(CaseDocument.parse(ROD), true);
        assertThat(textOf(changed.caseAsRun())).startsWith("# " + RunOutcome.NOT_REPRODUCIBLE);
        assertThat(Jsoup.parse(textOf(changed.report())).select(".caution").text())
                .contains(RunOutcome.NOT_REPRODUCIBLE);

        CaseDocument unstable = CaseDocument.parse(ROD).set("time", "{end: 100, step: 0.01, scheme: euler}");
        assertThat(textOf(exportsOf(unstable, false).report()))
                .contains("DIVERGED", "not a solution")
                .doesNotContain("✓");
    }

    @Test
    void profilesAreTabulatedUnderNamesThatASpreadsheetLeavesAlone() throws IOException {
        List<String> rows = textOf(exportsOf(CaseDocument.parse(ROD), false).profiles())
                .lines()
                .toList();
        assertThat(rows)
                .startsWith("profile,position,value,x,y", "'=<b>,0,0,0,0")
                .endsWith("T,1,2,1,0");
    }

    @Test
    void everyScalarGetsAFileNameOfItsOwnThatAnySystemTakes() {
        Exports exports = exportsOf(
                CaseDocument.parse(ROD)
                        .set("scalars.θ₁", "{conductivity: 1}")
                        .set("scalars.Thetaone", "{conductivity: 1}"),
                false);
        assertThat(Stream.of("θ₁", "Thetaone")
                        .map(field -> exports.picture(field).name()))
                .containsExactly("thetaone.png", "Thetaone_.png");
    }

    @Test
    void aCutCellIsReadInItsOpenPart() throws IOException {
        CaseDocument channel = CaseDocument.parse("""
                domain: {x: [0, 1], y: [0, 1], periodic: [x]}
                mesh: {x: 4, y: 10}
                flow: {viscosity: 1, force: [1, 0]}
                shapes: [{rectangle: [[-1, -1], [2, 0.28]]}]
                """);
        List<String[]> rows = textOf(exportsOf(channel, false).fields())
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
        assertThat(rows).hasSize(4 * 8).allSatisfy(row -> {
            assertThat(Double.parseDouble(row[1])).isGreaterThan(0.28);
            assertThat(Double.parseDouble(row[2])).isPositive();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fin",
                "slab",
                "quick-source",
                "courant-one",
                "smith-hutton mesh.x=20 mesh.y=10",
                "smith-hutton mesh.x=20 mesh.y=10 numerics.convection=superbee",
                "steady-cavity Re=100 mesh.x=32 mesh.y=32",
                "steady-cavity Re=10 mesh.x=12 mesh.y=12 numerics.algorithm=simple",
                "heated-cavity Ra=1e3 mesh.x=16 mesh.y=16 numerics=null",
                "cylinder-triangles mesh.coarseness=6",
                "taylor-green mesh.x=16 mesh.y=16",
                "oscillating-lid mesh.x=16 mesh.y=16 time.end=0.1",
                "vortex-street mesh.x=88 mesh.y=20 time.end=0.05 measures=null"
            })
    void theSavedCaseReproducesTheRunExactly(String line) throws IOException {
        List<String> words = List.of(line.split(" "));
        CaseDocument document = CaseDocument.parse(Solved.shipped(words.getFirst()));
        for (String setting : words.subList(1, words.size())) {
            document = document.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        Exports first = exportsOf(document, false);
        Exports second = exportsOf(CaseDocument.parse(textOf(first.caseAsRun())), false);
        assertThat(textOf(second.caseAsRun())).isEqualTo(textOf(first.caseAsRun()));
        Snapshot fields = first.run().snapshot();
        for (String field : fields.fieldNames()) {
            assertThat(second.run().snapshot().cellValues(field)).as(field).isEqualTo(fields.cellValues(field));
        }
    }
}
