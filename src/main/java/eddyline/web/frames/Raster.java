package eddyline.web.frames;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.result.Snapshot;
import eddyline.web.widget.Floats;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/** One field on the rectangles that a frame carries. */
public final class Raster {
    /** Interpolated values can be far apart, since the browser interpolates again; the outlines of cells cannot. */
    private static final double PIXELS_PER_SAMPLE = 4;

    private static final double PIXELS_PER_CELL_SAMPLE = 1.5;

    /** Arrows, streamlines and tracers are themselves further apart than this. */
    private static final double PIXELS_PER_VELOCITY = 6;

    /** Even a coarse grid gets so many, which keeps streamlines out of the walls. */
    private static final int FEWEST_VELOCITIES = 48;

    private final double[] xFaces;
    private final double[] yFaces;
    private final Rows rows;

    /** Values are fetched a row at a time, so that a frame makes no copy of a field but itself. */
    private interface Rows {
        void read(int row, float[] values);
    }

    private Raster(double[] xFaces, double[] yFaces, Rows rows) {
        this.xFaces = xFaces;
        this.yFaces = yFaces;
        this.rows = rows;
    }

    static Raster of(Snapshot snapshot, String field, FrameRequest request) {
        Grid grid = snapshot.grid();
        if (snapshot.polygons().isEmpty()) {
            return byGridCell(grid, snapshot.cellValues(field), request);
        }
        double pixels = request.byCell() ? PIXELS_PER_CELL_SAMPLE : PIXELS_PER_SAMPLE;
        double[] xFaces = request.x().divide(grid.x(), pixels);
        double[] yFaces = request.y().divide(grid.y(), pixels);
        return request.byCell()
                ? byPolygon(snapshot.polygons().get(), snapshot.cellValues(field), xFaces, yFaces)
                : sampled(snapshot, field, xFaces, yFaces);
    }

    /** The components u and v, coarsely. */
    static List<Raster> ofVelocity(Snapshot snapshot, FrameRequest request) {
        boolean isGrid = snapshot.polygons().isEmpty();
        double[] xFaces = velocityFaces(request.x(), snapshot.grid().x(), isGrid);
        double[] yFaces = velocityFaces(request.y(), snapshot.grid().y(), isGrid);
        return List.of(sampled(snapshot, "u", xFaces, yFaces), sampled(snapshot, "v", xFaces, yFaces));
    }

    /** On a grid, samples closer than the narrowest cell would tell nothing new. */
    private static double[] velocityFaces(FrameRequest.Window window, Axis axis, boolean isGrid) {
        double narrowest = axis.length();
        for (int i = 0; i < axis.cells(); i++) {
            narrowest = Math.min(narrowest, axis.width(i));
        }
        double parts = Math.max(FEWEST_VELOCITIES, (window.to() - window.from()) / narrowest);
        return window.divide(axis, Math.max(PIXELS_PER_VELOCITY, isGrid ? window.pixels() / parts : 0));
    }

    private static Raster sampled(Snapshot snapshot, String field, double[] xFaces, double[] yFaces) {
        double[] samples = snapshot.sample(field, middles(xFaces), middles(yFaces));
        return new Raster(xFaces, yFaces, (row, values) -> copy(samples, row * values.length, values));
    }

    private static void copy(double[] source, int from, float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Floats.of(source[from + i]);
        }
    }

    /** Cells narrower than a pixel are merged, and take the value of their middle one. */
    private static Raster byGridCell(Grid grid, double[] cells, FrameRequest request) {
        int[] columns = request.x().faces(grid.x());
        int[] rows = request.y().faces(grid.y());
        return new Raster(places(grid.x(), columns), places(grid.y(), rows), (row, values) -> {
            int start = (rows[row] + rows[row + 1]) / 2 * grid.x().cells();
            if (values.length == grid.x().cells()) {
                copy(cells, start, values);
            } else {
                for (int i = 0; i < values.length; i++) {
                    values[i] = Floats.of(cells[start + (columns[i] + columns[i + 1]) / 2]);
                }
            }
        });
    }

    /** Polygons are sampled anew for each view, so zooming in reaches the true cells however small they are. */
    private static Raster byPolygon(PolygonMesh mesh, double[] cells, double[] xFaces, double[] yFaces) {
        double[] xs = middles(xFaces);
        double[] ys = middles(yFaces);
        return new Raster(xFaces, yFaces, (row, values) -> {
            for (int i = 0; i < values.length; i++) {
                int cell = mesh.cellAt(xs[i], ys[row]);
                values[i] = cell < 0 ? Float.NaN : Floats.of(cells[cell]);
            }
        });
    }

    public static double[] places(Axis axis, int[] faces) {
        double[] places = new double[faces.length];
        Arrays.setAll(places, i -> axis.face(faces[i]));
        return places;
    }

    public static double[] middles(double[] faces) {
        double[] middles = new double[faces.length - 1];
        Arrays.setAll(middles, i -> (faces[i] + faces[i + 1]) / 2);
        return middles;
    }

    int bytes() {
        return 2 * Integer.BYTES
                + Double.BYTES * (xFaces.length + yFaces.length)
                + Float.BYTES * (xFaces.length - 1) * (yFaces.length - 1);
    }

    /** The numbers of columns and rows as ints, the x and y faces as doubles, and the values, row by row, as floats. */
    void writeTo(ByteBuffer frame) {
        int end = frame.position() + bytes();
        frame.putInt(xFaces.length - 1).putInt(yFaces.length - 1);
        frame.asDoubleBuffer().put(xFaces).put(yFaces);
        FloatBuffer floats = frame.position(frame.position() + Double.BYTES * (xFaces.length + yFaces.length))
                .asFloatBuffer();
        float[] values = new float[xFaces.length - 1];
        for (int row = 0; row < yFaces.length - 1; row++) {
            rows.read(row, values);
            floats.put(values);
        }
        frame.position(end);
    }
}
