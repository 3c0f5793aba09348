package eddyline.web.studies;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.model.Interval;
import eddyline.result.Snapshot;
import eddyline.web.editing.Scene;
import eddyline.web.frames.FrameRequest;
import eddyline.web.frames.Raster;
import eddyline.web.widget.Floats;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * One still picture of a field, for {@link Heatmaps}.
 *
 * @param values row by row, as little-endian floats in Base64
 */
record Heatmap(
        String title,
        String note,
        Scene.Field field,
        Scale scale,
        List<Double> facesX,
        List<Double> facesY,
        String values,
        double min,
        double max) {

    /** Where a picture's range of colours comes from. */
    enum Scale {
        OWN,
        /** Its own, and centred on zero. */
        SIGNED,
        /** One range that holds every such picture. */
        SHARED,
        /** The shared range, to which this picture does not contribute. */
        BORROWED
    }

    /** Cells are merged until about half as many are left as a square of so many pixels a side would hold. */
    static Heatmap of(String title, String note, Snapshot snapshot, Scene.Field field, int pixels) {
        Heatmap picture =
                sampled(title, note, field, snapshot.grid(), pixels, (x, y) -> snapshot.sample(field.name(), x, y));
        return snapshot.extremes(field.name()).map(picture::spanning).orElse(picture);
    }

    /** With the field's own range, which its samples may miss. */
    private Heatmap spanning(Interval range) {
        return new Heatmap(
                title, note, field, scale, facesX, facesY, values, Floats.of(range.from()), Floats.of(range.to()));
    }

    /** On the finer of the two grids. */
    static Heatmap difference(String note, Snapshot from, Snapshot less, Scene.Field field, int pixels) {
        Grid finer = from.grid().cells() > less.grid().cells() ? from.grid() : less.grid();
        return sampled("Difference", note, field, finer, pixels, (x, y) -> {
                    double[] gap = from.sample(field.name(), x, y);
                    double[] taken = less.sample(field.name(), x, y);
                    Arrays.setAll(gap, k -> gap[k] - taken[k]);
                    return gap;
                })
                .scaled(Scale.SIGNED);
    }

    Heatmap scaled(Scale how) {
        return new Heatmap(title, note, field, how, facesX, facesY, values, min, max);
    }

    private static Heatmap sampled(
            String title,
            String note,
            Scene.Field field,
            Grid grid,
            int pixels,
            BiFunction<double[], double[], double[]> sampler) {
        double stretch = Math.clamp(Math.sqrt(grid.x().length() / grid.y().length()), 0.3, 3);
        double[] x = faces(grid.x(), grid.isOneDimensional() ? pixels : pixels * stretch);
        double[] y = faces(grid.y(), pixels / stretch);
        double[] values = Arrays.stream(sampler.apply(Raster.middles(x), Raster.middles(y)))
                .map(Floats::of)
                .toArray();
        return new Heatmap(
                title,
                note,
                field,
                Scale.OWN,
                Arrays.stream(x).boxed().toList(),
                Arrays.stream(y).boxed().toList(),
                Floats.packed(values),
                Arrays.stream(values).filter(Double::isFinite).min().orElse(0),
                Arrays.stream(values).filter(Double::isFinite).max().orElse(0));
    }

    private static double[] faces(Axis axis, double pixels) {
        return Raster.places(axis, new FrameRequest.Window(axis.start(), axis.end(), (int) pixels).faces(axis));
    }
}
