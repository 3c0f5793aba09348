package eddyline.export;

import eddyline.mesh.Grid;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.result.Csv;
import eddyline.result.Profile;
import eddyline.result.ShownCells;
import eddyline.result.Snapshot;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes fields and profiles as CSV. */
final class CsvTables {
    /** The equal parts into which a profile is cut. */
    static final int PROFILE_PARTS = 400;

    private CsvTables() {}

    /** One row for each cell that is not cut out: its place, then every field. */
    static void writeFields(Snapshot snapshot, Writer out) throws IOException {
        Grid grid = snapshot.grid();
        List<String> columns = new ArrayList<>(grid.isOneDimensional() ? List.of("x") : List.of("x", "y"));
        int first = columns.size();
        columns.addAll(snapshot.fieldNames());
        ShownCells cells = ShownCells.of(snapshot);
        int[] numbers = cells.numbers();
        double[][] fields = snapshot.fieldNames().stream()
                .map(name -> cells.values(name, numbers))
                .toArray(double[][]::new);
        Csv table = new Csv(out, columns);
        double[] row = new double[columns.size()];
        for (int k = 0; k < numbers.length; k++) {
            Point place = cells.placeOf(numbers[k]);
            row[0] = place.x();
            if (!grid.isOneDimensional()) {
                row[1] = place.y();
            }
            for (int field = 0; field < fields.length; field++) {
                row[first + field] = fields[field][k];
            }
            table.row(row);
        }
    }

    /** The profiles one after another, a row for each place. */
    static void writeProfiles(Case spec, Snapshot snapshot, Writer out) throws IOException {
        Csv table = new Csv(out, List.of("profile", "position", "value", "x", "y"));
        for (Profile profile : Profile.allOf(spec)) {
            for (Point place : profile.places(PROFILE_PARTS)) {
                double value = snapshot.valueAt(profile.formula(), place);
                table.row(List.of(profile.name(), profile.abscissaOf(place), value, place.x(), place.y()));
            }
        }
    }
}
