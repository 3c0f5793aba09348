package eddyline.result.field;

import eddyline.model.Point;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The magnitude of the velocity. */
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
        return magnitudes(component -> component.sample(xs, ys));
    }

    @Override
    public synchronized double[] cells() {
        if (cells == null) {
            cells = magnitudes(Field::cells);
        }
        return cells;
    }

    private double[] magnitudes(Function<Field, double[]> values) {
        List<double[]> all = components.stream().map(values).toList();
        double[] magnitudes = new double[all.getFirst().length];
        for (double[] component : all) {
            for (int k = 0; k < magnitudes.length; k++) {
                magnitudes[k] += component[k] * component[k];
            }
        }
        for (int k = 0; k < magnitudes.length; k++) {
            magnitudes[k] = Math.sqrt(magnitudes[k]);
        }
        return magnitudes;
    }
}
