package eddyline.web;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.result.Snapshot;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One field on the rectangles that a frame carries. */
final class Raster {
    /** Interpolated values can be far apart, since the browser interpolates again; the outlines of cells cannot. */
    private static final double PIXELS_PER_SAMPLE = 4;

    private static final double PIXELS_PER_CELL_SAMPLE = 1.5;

    private final double[] xFaces;
    private final double[] yFaces;
    private final Values values;

    private interface Values {
        IntToDoubleFunction row(int row);
    }

    private Raster(double[] xFaces, double[] yFaces, Values values) {
        this.xFaces = xFaces;
        this.yFaces = yFaces;
        this.values = values;
    }

    /** Grid cells narrower than a pixel are merged, and take the value of their middle one. */
    static Raster of(Snapshot snapshot, String field, FrameWish wish) {
        if (snapshot.polygons().isPresent()) {
            return wish.byCell()
                    ? byPolygon(snapshot, snapshot.polygons().get(), field, wish)
                    : interpolated(snapshot, field, wish);
        }
        Grid grid = snapshot.grid();
        double[] cells = snapshot.cellValues(field);
        int[] columns = wish.x().faces(grid.x(), 1);
        int[] rows = wish.y().faces(grid.y(), 1);
        return new Raster(places(grid.x(), columns), places(grid.y(), rows), row -> {
            int start = (rows[row] + rows[row + 1]) / 2 * grid.x().cells();
            return column -> cells[start + (columns[column] + columns[column + 1]) / 2];
        });
    }

    /** On any mesh; this costs by the pixel and not by the cell. */
    static Raster interpolated(Snapshot snapshot, String field, FrameWish wish) {
        double[] xFaces = wish.x().divide(snapshot.grid().x(), PIXELS_PER_SAMPLE);
        double[] yFaces = wish.y().divide(snapshot.grid().y(), PIXELS_PER_SAMPLE);
        double[] samples = snapshot.sample(field, middles(xFaces), middles(yFaces));
        return new Raster(xFaces, yFaces, row -> column -> samples[row * (xFaces.length - 1) + column]);
    }

    /** Polygons are sampled anew for each view, so zooming in reaches the true cells however small they are. */
    private static Raster byPolygon(Snapshot snapshot, PolygonMesh mesh, String field, FrameWish wish) {
        double[] xFaces = wish.x().divide(snapshot.grid().x(), PIXELS_PER_CELL_SAMPLE);
        double[] yFaces = wish.y().divide(snapshot.grid().y(), PIXELS_PER_CELL_SAMPLE);
        double[] xs = middles(xFaces);
        double[] ys = middles(yFaces);
        double[] cells = snapshot.cellValues(field);
        return new Raster(xFaces, yFaces, row -> column -> {
            int cell = mesh.cellAt(xs[column], ys[row]);
            return cell < 0 ? Double.NaN : cells[cell];
        });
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
        return Double.BYTES * (xFaces.length + yFaces.length) + Float.BYTES * size().columns() * size().rows();
    }

    void writeTo(ByteBuffer frame) {
        for (double[] faces : new double[][] {xFaces, yFaces}) {
            for (double face : faces) {
                frame.putDouble(face);
            }
        }
        for (int j = 0; j + 1 < yFaces.length; j++) {
            IntToDoubleFunction row = values.row(j);
            for (int i = 0; i + 1 < xFaces.length; i++) {
                frame.putFloat((float) FrameEncoder.finite(row.applyAsDouble(i)));
            }
        }
    }
}
