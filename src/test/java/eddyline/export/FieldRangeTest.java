package eddyline.export;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.Decimals;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.result.Measures;
import eddyline.result.Snapshot;
import eddyline.result.SnapshotCodec;
import eddyline.solver.Solved;
import java.io.IOException;
import java.io.StringWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page and the inspector show a snapshot's extremes, so the report and the files must give those. */
class FieldRangeTest {
    private static final String CHANNEL = """
            domain: {x: [0, 3], y: [0, 1]}
            mesh: {x: 48, y: 16}
            flow: {viscosity: 0.02}
            scalars: {T: {conductivity: 0.05}}
            shapes: [{name: rod, circle: {center: [1, 0.48], radius: 0.17}}]
            boundaries:
              - {at: left, type: inlet, velocity: [6*y*(1 - y), 0], T: {value: 0}}
              - {at: right, type: outlet}
              - {at: rod, T: {value: 1}}
            measures: {hottest: {max: T}, least: {min: p}, fastest: {max: speed}}
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {"shapes.0.role=wall", "numerics.arrangement=collocated", "mesh={type: triangles, size: 0.12}"})
    void everyFieldHasOneRange(String setting) throws IOException {
        Solved solved = Solved.run(CHANNEL, setting);
        Snapshot snapshot = solved.snapshot();
        StringWriter csv = new StringWriter();
        CsvTables.writeFields(snapshot, csv);
        List<String[]> rows =
                csv.toString().lines().map(line -> line.split(",", -1)).toList();
        Snapshot stored = SnapshotCodec.read(solved.problem(), SnapshotCodec.write(snapshot));

        for (String field : snapshot.fieldNames()) {
            Interval range = snapshot.extremes(field).orElseThrow();
            int column = List.of(rows.getFirst()).indexOf(field);
            DoubleSummaryStatistics inFile = rows.stream()
                    .skip(1)
                    .mapToDouble(row -> Double.parseDouble(row[column]))
                    .summaryStatistics();

            assertThat(new Interval(inFile.getMin(), inFile.getMax())).as(field).isEqualTo(range);
            assertThat(stored.extremes(field)).contains(range);
            assertThat(new FieldPicture(solved.problem(), field, List.of(snapshot))
                            .caption(snapshot, Figure.Format.PAGE_WIDE))
                    .contains(Decimals.typeset(range.from(), 4) + " to " + Decimals.typeset(range.to(), 4));
        }
    }

    @Test
    void aMeasureSaysWhyItDiffersOnlyWhenItDoes() {
        Solved solved = Solved.run(CHANNEL, "shapes.0={name: rod, rectangle: [[0.96, 0.32], [1.3, 0.67]]}");
        List<Measure> measures = solved.problem().measures();
        double shown = solved.snapshot().extremes("T").orElseThrow().to();

        assertThat(Measures.caveat(measures.getFirst(), solved.measure("hottest"), solved::snapshot)
                        .orElseThrow())
                .contains(Decimals.show(shown, 4));
        assertThat(Measures.caveat(measures.getLast(), solved.measure("fastest"), solved::snapshot))
                .isEmpty();
    }
}
