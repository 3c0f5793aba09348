package eddyline.result;

import eddyline.model.Point;

/** One quantity over the domain. */
public interface Field {
    /** NaN where the field is not defined. */
    double at(Point point);

    /** By grid cell, NaN where a shape leaves nothing. The array is shared: do not write to it. */
    double[] cells();

    /** Whether a cell is open in part but has its centre inside a shape, so that its value is an extrapolation. */
    default boolean isBuried(int cell) {
        return false;
    }
}
