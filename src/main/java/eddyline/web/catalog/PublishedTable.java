package eddyline.web.catalog;

import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.model.table.PointTable;
import eddyline.web.widget.Resources;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a published table, in src/main/resources/published, where each file names its source.
 *
 * @param abscissa the coordinate that its rows go along
 * @param legend names the authors, the field and the case
 * @param field null for the case's first scalar
 */
public record PublishedTable(
        String label, String legend, @Nullable String field, String file, String column, String abscissa) {
    public static List<PublishedTable> all() {
        Stream<PublishedTable> ghia = Stream.of("u", "v")
                .flatMap(field -> Stream.of(100, 400, 1000, 3200)
                        .map(re -> cavity(field, re, "Ghia et al.", "ghia1982_", "Re" + re)));
        Stream<PublishedTable> botella =
                Stream.of("u", "v").map(field -> cavity(field, 1000, "Botella, Peyret", "botella1998_", field));
        Stream<PublishedTable> smith = Stream.of("10", "100", "1e3", "1e6")
                .map(ratio -> new PublishedTable(
                        "Smith-Hutton outlet, ρ/Γ = " + ratio,
                        "Smith, Hutton: ρ/Γ = " + ratio,
                        null,
                        "smith_hutton1982.csv",
                        "r" + ratio,
                        "x"));
        return Stream.of(ghia, botella, smith).flatMap(tables -> tables).toList();
    }

    private static PublishedTable cavity(String field, int re, String authors, String stem, String column) {
        boolean isU = field.equals("u");
        String label = "Cavity at Re %s, %s on %s = 0.5 (%s)".formatted(re, field, isU ? "x" : "y", authors);
        return new PublishedTable(
                label, authors + ": " + field + " at Re " + re, field, stem + field + ".csv", column, isU ? "y" : "x");
    }

    /** The field of a case that this is a table of; empty if the case has none such. */
    public Optional<String> fieldIn(Case drawn) {
        return field == null
                ? drawn.scalars().stream().map(Scalar::name).findFirst()
                : Optional.of(field).filter(drawn.fieldsByInterest()::contains);
    }

    public List<Point> points() {
        PointTable table = PointTable.parse(Resources.text("published/" + file));
        return table.points(0, table.headings().indexOf(column));
    }
}
