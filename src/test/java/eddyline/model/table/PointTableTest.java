package eddyline.model.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.model.Limits;
import eddyline.model.Point;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "y,u\n0.5,-2\n1, 1234.5e0",
                "\uFEFFsep=;\r\nRun 3 at Re 100;;\r\n;;\r\ny;u;\r\n0,5;−2;\r\n\r\n1;1.234,5;\r\nSource: my notes",
                "0,5\t-2\n1\t1 234,5\n2\t#N/A",
                "０．５,－２\n１,１２３４.５",
                "  .5   -2.\n  1.0D0  1.2345D+3",
                "0,5 -2 0,25\n1,0 1234,5 7,5",
                "Run 7 at 20 °C\n0,5\t-2\n1\t1 234,5",
                "\"y, in m\",\"u\"\n\"0,5\",\"-2\"\n\"1\",\"1234,5\"",
                "# exported\nprobe,y,u\nA,0.5,-2\nB,1,\"1,234.5\"",
                "| y | u |\n|---|---|\n| 0.5 | -2 |\n| 1 | 1234.5 |"
            })
    void readsTheSamePointsFromAnyLayout(String text) {
        assertThat(PointTable.parse(PointTable.decode(text.getBytes(UTF_16))).points(0, 1))
                .containsExactly(new Point(0.5, -2), new Point(1, 1234.5));
    }

    @Test
    void keepsEveryColumnUnderItsHeading() {
        PointTable table = PointTable.parse("y,100,400\n0.5,1,\n0.6,2,3\n0.7,4,5");
        assertThat(table.headings()).containsExactly("y", "100", "400");
        assertThat(table.points(0, 2)).containsExactly(new Point(0.6, 3), new Point(0.7, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            0 1/1 oops/2 3           > Line 2, '1 oops', is not a row of numbers
            0.1,O.5/0.2,0.6/0.3,0.7  > Line 1, '0.1,O.5', is neither a title nor
            1,2/3,4/5,6/7.5;8.5      > Line 4
            1;1,234/2;2,345          > holds 1,234, in which the mark may be
            0,5;1.234/0,6;2          > holds 1.234
            0,5;1/0.25;2             > has a decimal comma, but line 2 has a decimal point
            x,y/0,5,1,25/0,6,2,5     > fewer numbers with decimal commas
            0,5,1/0,6,2,5            > has 4 cells where line 1 has 3
            1 1e999/2 3              > too large
            only words               > No row holds two numbers
            """)
    void refusesWhatItWouldHaveToGuess(String rows, String cause) {
        assertThatThrownBy(() -> PointTable.parse(rows.replace('/', '\n'))).hasMessageContaining(cause);
    }

    @Test
    void refusesATableBeyondTheLimits() {
        assertThat(PointTable.parse("1 2\n".repeat(Limits.POINTS)).rows()).hasSize(Limits.POINTS);
        for (int rows : new int[] {Limits.POINTS + 1, 200_000, 2_000_000}) {
            assertThatThrownBy(() -> PointTable.parse("1 2\n".repeat(rows))).hasMessageContaining("limit of 5000 rows");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NACA 2412 12 percent\n1.0 0.0\n0.4 0.08\n0.0 0.0\n0.4 -0.04\n1.0 -0.0\n",
                "0012 AIRFOIL\n  3.  3.\n\n0.0 0.0\n0.4 0.08\n1.0 0.0\n\n0.0 0.0\n0.4 -.04\n1.0 0.0\n",
                "y,x\n0,1\n0.08,0.4\n0,0\n-0.04,0.4",
                "0 0\n0.4 0.08\n1 0\n0 0\n0.4 -0.04\n1 0\n",
                "n;x;y;z\n1;1;0;0\n2;0,4;0,08;0\n3;0;0;0\n4;0,4;-0,04;0\n"
            })
    void readsTheSameOutlineFromSeligLednicerAndCsv(String text) {
        assertThat(OutlineTable.parse(text))
                .isEqualTo(List.of(new Point(1, 0), new Point(0.4, 0.08), new Point(0, 0), new Point(0.4, -0.04)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            3. 3./0 0/0.4 0.1/1 0/0 0/1 0  > does not fit the 5 that follow
            0 0/1 1/1 0/0 1                > crosses or touches itself at (0.5, 0.5)
            1,/0.4,1/0,0/0.4,-1            > lacks its x or its y
            0 0/1 1                        > at least three
            0 0 5/1 0 7/1 1 2              > which two of the 3 columns
            """)
    void refusesAnOutlineThatIsNone(String rows, String cause) {
        assertThatThrownBy(() -> OutlineTable.parse(rows.replace('/', '\n'))).hasMessageContaining(cause);
    }
}
