package eddyline.web;

import eddyline.model.Point;
import eddyline.model.PointTable;
import java.util.List;
import java.util.stream.Stream;

/**
 * One column of a published table, in src/main/resources/published, where each file names its source.
 *
 * @param abscissa the coordinate that its rows go along
 */
record Published(String label, String authors, String file, String column, String abscissa) {
    static List<Published> all() {
        Stream<Published> ghia = Stream.of("u", "v")
                .flatMap(field -> Stream.of(100, 400, 1000, 3200)
                        .map(re -> cavity(field, re, "Ghia et al.", "ghia1982_", "Re" + re)));
        Stream<Published> botella =
                Stream.of("u", "v").map(field -> cavity(field, 1000, "Botella, Peyret", "botella1998_", field));
        Stream<Published> smith = Stream.of("10", "100", "1e3", "1e6")
                .map(ratio -> new Published(
                        "Smith-Hutton outlet, ρ/Γ = " + ratio,
                        "Smith, Hutton",
                        "smith_hutton1982.csv",
                        "r" + ratio,
                        "x"));
        return Stream.of(ghia, botella, smith).flatMap(tables -> tables).toList();
    }

    private static Published cavity(String field, int re, String authors, String stem, String column) {
        boolean isU = field.equals("u");
        String label = "Cavity at Re %s, %s on %s = 0.5 (%s)".formatted(re, field, isU ? "x" : "y", authors);
        return new Published(label, authors, stem + field + ".csv", column, isU ? "y" : "x");
    }

    List<Point> points() {
        PointTable table = PointTable.parse(Resources.text("published/" + file));
        return table.points(0, table.headings().indexOf(column));
    }
}
