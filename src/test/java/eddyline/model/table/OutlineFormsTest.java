package eddyline.model.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that aerofoil files take in public collections. */
class OutlineFormsTest {
    @ParameterizedTest
    @ValueSource(strings = {"bounds-on-second-line", "closed-to-round-off", "notes-below", "separator-changes"})
    void readsEveryPointOfANaca0012(String name) throws IOException {
        byte[] file = Files.readAllBytes(Path.of("src/test/resources/faults/outlines", name + ".dat"));
        List<Point> vertices = OutlineTable.parse(PointTable.decode(file));
        assertThat(vertices).hasSize(24);
        for (int k = 0; k < vertices.size(); k++) {
            double x = 0.5 * (1 + Math.cos(Math.PI * k / 12));
            double half = 0.6 * (0.2969 * Math.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))));
            assertThat(vertices.get(k).x()).isCloseTo(x, within(1e-5));
            assertThat(vertices.get(k).y()).isCloseTo(k < 12 ? half : -half, within(1e-5));
        }
    }

    @Test
    void aPolygonInACaseMayCloseToRoundOffToo() {
        Case spec = CaseDocument.parse("""
                domain: {x: [-1, 2], y: [-1, 1]}
                scalars: {T: {conductivity: 1}}
                shapes: [{polygon: [[1, -1e-17], [0.4, 0.1], [0, 0], [0.4, -0.1], [1, 1e-17]]}]
                """).toCase();
        assertThat(((Shape.Polygon) spec.shapes().getFirst().outline()).vertices())
                .hasSize(4);
    }

    @Test
    void surfacesThatCrossInTheLastDigitEndWhereTheyMeet() {
        List<Point> vertices = OutlineTable.parse("1 0\n0.9 0.02\n0 0\n0.9 0.01\n1.00001 0");
        assertThat(vertices).hasSize(4);
        assertThat(vertices.getFirst().x()).isCloseTo(0.99999, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            1 0/0.9 0.02/0 0/0.9 0.01/1.01 0                   > two surfaces overlap where they end
            1 0 0.7 0.05/0.4 0.1/0 0/0.4 -0.1                  > has 2 cells where line 1 has 4
            1 0/0.4 0.1/0 0/Lower surface 2/0.4 -0.1           > Line 4
            1 0/0 0.1/0 -0.1/999.0 999.0/1.3 0/1.1 0.1/1.1 0   > several outlines
            """)
    void refusesWhatWouldLoseAPoint(String rows, String cause) {
        assertThatThrownBy(() -> OutlineTable.parse(rows.replace('/', '\n'))).hasMessageContaining(cause);
    }
}
