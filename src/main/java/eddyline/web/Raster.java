package eddyline.web;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.result.Snapshot;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One field on the rectangles that a frame carries. */
final class Raster {
    /** Interpolated values can be far apart, since the browser interpolates again; the outlines of cells cannot. */
    private static final double PIXELS_PER_SAMPLE = 4;

    private static final double PIXELS_PER_CELL_SAMPLE = 1.5;

    /** Arrows, streamlines and tracers are themselves further apart than this. */
    private static final double PIXELS_PER_VELOCITY = 6;

    /** Even a coarse grid gets so many, which keeps streamlines out of the walls. */
    private static final int FEWEST_VELOCITIES = 48;

    private final double[] xFaces;
    private final double[] yFaces;
    private final float[] values;

    private Raster(double[] xFaces, double[] yFaces) {
        this.xFaces = xFaces;
        this.yFaces = yFaces;
        values = new float[(xFaces.length - 1) * (yFaces.length - 1)];
    }

    static Raster of(Snapshot snapshot, String field, FrameWish wish) {
        if (snapshot.polygons().isEmpty()) {
            return byGridCell(snapshot.grid(), snapshot.cellValues(field), wish);
        }
        return wish.byCell()
                ? byPolygon(snapshot, snapshot.polygons().get(), field, wish)
                : covering(snapshot.grid(), wish, PIXELS_PER_SAMPLE, PIXELS_PER_SAMPLE)
                        .sampled(snapshot, field);
    }

    /** A component of the velocity, coarsely. */
    static Raster ofVelocity(Snapshot snapshot, String component, FrameWish wish) {
        Grid grid = snapshot.grid();
        boolean isGrid = snapshot.polygons().isEmpty();
        double across = isGrid ? velocitySpacing(wish.x(), grid.x()) : PIXELS_PER_VELOCITY;
        double up = isGrid ? velocitySpacing(wish.y(), grid.y()) : PIXELS_PER_VELOCITY;
        return covering(grid, wish, across, up).sampled(snapshot, component);
    }

    /** In pixels. Samples closer than the narrowest cell would tell nothing new. */
    private static double velocitySpacing(FrameWish.Window window, Axis axis) {
        double narrowest = DoubleStream.of(axis.widths()).min().orElseThrow();
        double parts = Math.max(FEWEST_VELOCITIES, (window.to() - window.from()) / narrowest);
        return Math.max(PIXELS_PER_VELOCITY, window.pixels() / parts);
    }

    private static Raster covering(Grid grid, FrameWish wish, double pixelsAcross, double pixelsUp) {
        return new Raster(wish.x().divide(grid.x(), pixelsAcross), wish.y().divide(grid.y(), pixelsUp));
    }

    private Raster sampled(Snapshot snapshot, String field) {
        copy(snapshot.sample(field, middles(xFaces), middles(yFaces)), 0, 0, values.length);
        return this;
    }

    private void copy(double[] source, int from, int to, int count) {
        for (int k = 0; k < count; k++) {
            values[to + k] = Floats.of(source[from + k]);
        }
    }

    /** Cells narrower than a pixel are merged, and take the value of their middle one. */
    private static Raster byGridCell(Grid grid, double[] cells, FrameWish wish) {
        int[] columns = wish.x().faces(grid.x());
        int[] rows = wish.y().faces(grid.y());
        Raster raster = new Raster(places(grid.x(), columns), places(grid.y(), rows));
        int width = columns.length - 1;
        for (int j = 0; j + 1 < rows.length; j++) {
            int start = (rows[j] + rows[j + 1]) / 2 * grid.x().cells();
            if (width == grid.x().cells()) {
                raster.copy(cells, start, j * width, width);
            } else {
                for (int i = 0; i < width; i++) {
                    raster.values[j * width + i] = Floats.of(cells[start + (columns[i] + columns[i + 1]) / 2]);
                }
            }
        }
        return raster;
    }

    /** Polygons are sampled anew for each view, so zooming in reaches the true cells however small they are. */
    private static Raster byPolygon(Snapshot snapshot, PolygonMesh mesh, String field, FrameWish wish) {
        Raster raster = covering(snapshot.grid(), wish, PIXELS_PER_CELL_SAMPLE, PIXELS_PER_CELL_SAMPLE);
        double[] xs = middles(raster.xFaces);
        double[] ys = middles(raster.yFaces);
        double[] cells = snapshot.cellValues(field);
        for (int k = 0; k < raster.values.length; k++) {
            int cell = mesh.cellAt(xs[k % xs.length], ys[k / xs.length]);
            raster.values[k] = cell < 0 ? Float.NaN : Floats.of(cells[cell]);
        }
        return raster;
    }

    private static double[] places(Axis axis, int[] faces) {
        return IntStream.of(faces).mapToDouble(axis::face).toArray();
    }

    private static double[] middles(double[] faces) {
        return IntStream.range(1, faces.length)
                .mapToDouble(i -> (faces[i - 1] + faces[i]) / 2)
                .toArray();
    }

    FrameEncoder.Size size() {
        return new FrameEncoder.Size(xFaces.length - 1, yFaces.length - 1);
    }

    int bytes() {
        return Double.BYTES * (xFaces.length + yFaces.length) + Float.BYTES * values.length;
    }

    void writeTo(ByteBuffer frame) {
        for (double[] faces : new double[][] {xFaces, yFaces}) {
            for (double face : faces) {
                frame.putDouble(face);
            }
        }
        frame.asFloatBuffer().put(values);
        frame.position(frame.position() + Float.BYTES * values.length);
    }
}
