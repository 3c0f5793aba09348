package eddyline.mesh;

import eddyline.mesh.Neighbourhoods.Reached;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Gradients in a few cells of a body-fitted mesh, by least squares over their neighbours and those neighbours' own.
 * Unlike {@link Gradients} they need no boundary condition, and can keep to one side of an interface. A grid needs
 * none, as it is orthogonal, and gets zeros.
 */
public final class LocalGradients {
    /** How many layers of neighbours a fit uses. One can be too few beside a boundary. */
    private static final int RINGS = 2;

    /** The normal matrix is of order 1. Below this, the neighbours are taken to lie on one line. */
    private static final double SINGULAR_DETERMINANT = 1e-9;

    /** A gradient is the sum of its terms' weights times the differences in value to their cells. */
    private record Term(int cell, double weightX, double weightY) {}

    private static final Term[] NONE = new Term[0];

    /** By cell, as far as the last that is wanted. */
    private final Term[][] fits;

    /** @param connects the interior faces across which the field is smooth */
    public LocalGradients(CellMesh mesh, BitSet wanted, IntPredicate connects) {
        fits = new Term[mesh.cells.skew == null ? 0 : wanted.length()][];
        Arrays.fill(fits, NONE);
        if (fits.length > 0) {
            Neighbourhoods near = new Neighbourhoods(mesh, connects);
            wanted.stream()
                    .forEach(cell -> fits[cell] = fit(
                            near.around(cell, RINGS).values().stream().skip(1).toList()));
        }
    }

    private static Term[] fit(List<Reached> neighbours) {
        List<Point> places = neighbours.stream().map(Reached::place).toList();
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (Point place : places) {
            xx += place.x() * place.x() / place.dot(place);
            xy += place.x() * place.y() / place.dot(place);
            yy += place.y() * place.y() / place.dot(place);
        }
        double determinant = xx * yy - xy * xy;
        // If all lie on one line, only the slope along that is known.
        boolean isLine = determinant < SINGULAR_DETERMINANT;
        Term[] terms = new Term[places.size()];
        for (int k = 0; k < terms.length; k++) {
            Point place = places.get(k);
            double x = place.x() / place.dot(place);
            double y = place.y() / place.dot(place);
            terms[k] = new Term(
                    neighbours.get(k).cell(),
                    isLine ? x / (xx + yy) : (yy * x - xy * y) / determinant,
                    isLine ? y / (xx + yy) : (xx * y - xy * x) / determinant);
        }
        return terms;
    }

    /** The change in a field over a step from a wanted cell's centre. */
    public double rise(int cell, double[] value, double stepX, double stepY) {
        double rise = 0;
        for (Term term : cell < fits.length ? fits[cell] : NONE) {
            rise += (term.weightX * stepX + term.weightY * stepY) * (value[term.cell] - value[cell]);
        }
        return rise;
    }

    /** The value a step away from a wanted cell's centre; 0 for an empty array. */
    public double valueAt(int cell, double[] value, Point step) {
        return value.length == 0 ? 0 : value[cell] + rise(cell, value, step.x(), step.y());
    }
}
