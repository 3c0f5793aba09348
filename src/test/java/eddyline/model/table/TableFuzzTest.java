package eddyline.model.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.model.CaseException;
import eddyline.model.Point;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Seeded; the system property {@code fuzz.rounds} makes it longer. */
class TableFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
    private static final List<Locale> LOCALES =
            List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.of("de", "CH"), Locale.of("sv", "SE"));
    private static final List<String> FORMATS = List.of("0.###", "0.000", "#,##0.###", "#,##0", "0.0000");
    private static final List<String> OUTLINES = List.of(
            "NACA 2412\n1.0 0.0\n0.4 0.08\n0.0 0.0\n0.4 -0.04\n1.0 0.0\n",
            "Wing\n3. 3.\n\n0 0\n0.4 0.08\n1 0\n\n0 0\n0.4 -.04\n1 0\n",
            "n;\"x\";y\r\n1;1;0\r\n2;0,4;0,08\r\n3;0;0\r\n4;0,4;-0,04\r\n");
    private static final List<String> NOTES = List.of(
            "",
            "Thickness: 12.0%",
            "Zero-lift angle:\t0.00\t",
            "t= 10.5 at 30 and 2.1",
            "20 nov 2005",
            "28/12/2005",
            "8.5%_1.5%  https://example.org",
            "https://example.org/12.htm");
    private static final List<String> PIECES = List.of(
            "", "\n", " ", "\t", ",", ";", ".", "\"", "-", "0", "2", "e", "1e308", "1e-320", "nan", "#", "\0", "🌊",
            "\u00a0");

    private final Random random = new Random(1);

    @Test
    void whatASpreadsheetSavesIsReadRightOrRefusedButNeverMisread() {
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String pattern = pick(FORMATS);
            DecimalFormat format = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(pick(LOCALES)));
            // A spreadsheet that writes decimal commas does not separate by commas.
            boolean hasComma = format.getDecimalFormatSymbols().getDecimalSeparator() == ',';
            String separator = pick(List.of(";", "\t", hasComma ? ";" : ",", pattern.contains(",") ? "\t" : " "));
            StringBuilder text = new StringBuilder(pick(List.of("", "Run 7 at 20 °C\n\n", "x" + separator + "T\n")));
            List<Point> points = new ArrayList<>();
            for (int row = random.nextInt(6); row >= 0; row--) {
                Point point = new Point(number(pattern), number(pattern));
                points.add(point);
                text.append(cell(format, point.x(), separator)).append(separator);
                text.append(cell(format, point.y(), separator)).append(pick(List.of("\n", "\r\n", "\n\n")));
            }
            // With nothing but cells like 1.234 and 56 between tabs, a point can only be taken for a decimal one.
            boolean isUndecidable =
                    hasComma && pattern.contains(",") && separator.equals("\t") && text.indexOf(",") < 0;
            try {
                List<Point> found = PointTable.parse(text.toString()).points(0, 1);
                if (!isUndecidable) {
                    assertThat(found).as("%s", text).isEqualTo(points);
                }
                read++;
            } catch (CaseException refused) {
                assertThat(refused).as("%s", text).hasMessageContaining("may group thousands");
            }
        }
        assertThat(read).isGreaterThan(ROUNDS * 3 / 4);
    }

    @Test
    void aDamagedOutlineIsRefusedOrGivesAValidShape() {
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder text = new StringBuilder(pick(OUTLINES));
            for (int change = random.nextInt(4); change >= 0; change--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3) * random.nextInt(4), pick(PIECES));
            }
            try {
                List<Point> vertices = OutlineTable.parse(text.toString());
                assertThat(vertices).as("%s", text).allMatch(vertex -> Double.isFinite(vertex.x() + vertex.y()));
                assertThat(vertices).as("%s", text).hasSizeGreaterThan(2).doesNotHaveDuplicates();
                read++;
            } catch (CaseException refused) {
                assertThat(refused.getMessage()).as("%s", text).hasSizeBetween(30, 400);
            }
        }
        assertThat(read).isGreaterThan(ROUNDS / 10);
    }

    @Test
    void anOutlineIsReadWholeWhateverSurroundsItAndASlipInAnyRowIsRefused() {
        for (int round = 0; round < ROUNDS / 5; round++) {
            int count = random.nextInt(5, 30);
            List<Point> points = new ArrayList<>();
            List<String> rows = new ArrayList<>();
            double shareOfTabs = random.nextDouble();
            for (int k = 0; k <= count; k++) {
                points.add(new Point(Math.cos(2 * Math.PI * k / count), 0.1 * Math.sin(2 * Math.PI * k / count)));
                String gap = random.nextDouble() < shareOfTabs ? "\t" : pick(List.of(" ", "   "));
                rows.add(points.getLast().x() + gap + points.getLast().y());
            }
            String above = pick(List.of("", "Section 12\n", "Section\n-2.0 3.0 -2.5 3.5\n"));
            String below = "\n" + pick(NOTES) + "\n" + pick(NOTES);
            String text = above + String.join("\n", rows) + below;
            assertThat(OutlineTable.parse(text)).as("%s", text).isEqualTo(points.subList(0, count));

            int slip = pick(List.of(1, count / 2, count));
            rows.set(slip, pick(List.of("O.5 0.1", "0.5 O.1", "0.5", "0.5 0.1 edge", "0.5;0.1", "0.5 oops")));
            String damaged = above + String.join("\n", rows) + below;
            assertThatThrownBy(() -> OutlineTable.parse(damaged), "%s", damaged).isInstanceOf(CaseException.class);
        }
    }

    private double number(String pattern) {
        int thousandths =
                random.nextInt(1, (int) Math.pow(10, random.nextInt(1, 10)) + 1) * (random.nextInt(4) == 0 ? -1 : 1);
        return pattern.contains(".") ? thousandths / 1000.0 : thousandths;
    }

    private static String cell(DecimalFormat format, double value, String separator) {
        String text = format.format(value);
        return text.contains(separator) ? '"' + text + '"' : text;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
