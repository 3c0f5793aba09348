package eddyline.result.export;

import eddyline.result.Snapshot;
import java.util.stream.IntStream;

/** Picks the cells to export. */
final class Cells {
    private Cells() {}

    /** The numbers of the grid's cells in which some field has a value, so not those that shapes cut out. */
    static int[] withValues(Snapshot snapshot) {
        boolean[] hasValue = new boolean
                [snapshot.polygons()
                        .map(mesh -> mesh.cells)
                        .orElse(snapshot.grid().cells())];
        for (String field : snapshot.fieldNames()) {
            double[] values = snapshot.cellValues(field);
            for (int cell = 0; cell < values.length; cell++) {
                hasValue[cell] |= !Double.isNaN(values[cell]);
            }
        }
        return IntStream.range(0, hasValue.length)
                .filter(cell -> hasValue[cell])
                .toArray();
    }
}
