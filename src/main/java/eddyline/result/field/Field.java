package eddyline.result.field;

import eddyline.model.Point;
import java.util.Arrays;

/** One quantity over the domain. */
public interface Field {
    /** NaN where the field is not defined. */
    double at(Point point);

    /** By grid cell, NaN where a shape leaves nothing. The array is shared: do not write to it. */
    double[] cells();

    /** At the crossings of some columns and rows, row by row. */
    default double[] sample(double[] xs, double[] ys) {
        double[] values = new double[xs.length * ys.length];
        Arrays.setAll(values, k -> at(new Point(xs[k % xs.length], ys[k / xs.length])));
        return values;
    }
}
