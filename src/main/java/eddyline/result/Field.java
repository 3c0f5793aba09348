package eddyline.result;

import eddyline.model.Point;

/** One quantity over the domain. */
public interface Field {
    /** NaN where the field is not defined. */
    double at(Point point);

    /** By grid cell, NaN where a shape leaves nothing. The array is shared: do not write to it. */
    double[] cells();
}
