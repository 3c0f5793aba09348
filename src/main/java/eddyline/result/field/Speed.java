package eddyline.result.field;

import eddyline.model.Point;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The length of a velocity of one or two components. */
final class Speed implements Field {
    private final List<Field> components;
    private double @Nullable [] cells;

    Speed(List<Field> components) {
        this.components = components;
    }

    @Override
    public double at(Point point) {
        return components.stream().mapToDouble(field -> field.at(point)).reduce(0, Math::hypot);
    }

    @Override
    public double[] sample(double[] xs, double[] ys) {
        return lengths(component -> component.sample(xs, ys));
    }

    @Override
    public synchronized double[] cells() {
        if (cells == null) {
            cells = lengths(Field::cells);
        }
        return cells;
    }

    private double[] lengths(Function<Field, double[]> values) {
        double[] u = values.apply(components.getFirst());
        double[] v = components.size() > 1 ? values.apply(components.getLast()) : new double[u.length];
        double[] lengths = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            lengths[k] = Math.sqrt(u[k] * u[k] + v[k] * v[k]);
        }
        return lengths;
    }
}
