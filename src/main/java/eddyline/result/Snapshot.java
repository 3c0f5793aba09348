package eddyline.result;

import eddyline.formula.Formula;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Interval;
import eddyline.model.Point;
import java.util.List;
import java.util.Optional;

/**
 * The fields at one instant. Take it on the thread that steps the simulation; after that it never changes and any
 * thread may read it. Derived fields are worked out when first asked for.
 */
public interface Snapshot {
    /** The cells, unless there are {@link #polygons}; then it is a uniform grid over them. */
    Grid grid();

    /** The cells of a body-fitted mesh. */
    Optional<PolygonMesh> polygons();

    /** 0 in a steady run. */
    double time();

    /** Those of u, v, p, speed, omega and psi that the case has, then its scalars. */
    List<String> fieldNames();

    /** A field by cell, NaN where a shape covers the whole cell. The array is shared: do not write to it. */
    double[] cellValues(String field);

    /** The lowest and highest of the values in {@link ShownCells}, which may be equal; empty if there is none. */
    Optional<Interval> extremes(String field);

    /** A field at the crossings of some columns and rows, row by row; NaN where it is not defined. */
    double[] sample(String field, double[] columns, double[] rows);

    /** Interpolated to second order; NaN where the field is not defined. */
    double at(String field, Point point);

    /** A formula of x, y, t and the fields, interpolated to second order; NaN where a field is not defined. */
    double valueAt(Formula formula, Point point);
}
