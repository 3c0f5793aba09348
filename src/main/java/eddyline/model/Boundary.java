package eddyline.model;

import eddyline.formula.Formula;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Conditions on a side, part of a side, or a shape. Where entries overlap, the later one wins in what it states: the
 * flow condition and each scalar's are inherited separately.
 *
 * @param at a {@link Side#key()} or a shape's name
 * @param span the part of the side that is meant
 * @param flow null if the entry states no type, velocity or pressure
 * @param scalars by scalar name
 */
public record Boundary(
        String at,
        @Nullable String name,
        Interval span,
        @Nullable FlowCondition flow,
        Map<String, ScalarCondition> scalars) {

    /** Whether all its conditions are those of a line of symmetry. */
    public boolean isSymmetric() {
        Formula zero = Formula.constant(0);
        return (flow == null || flow.type() == Type.SYMMETRY)
                && List.of(new Gradient(zero), new Flux(zero)).containsAll(scalars.values());
    }

    /** What a boundary is to the flow. */
    public enum Type {
        WALL,
        INLET,
        OUTLET,
        PRESSURE,
        SYMMETRY;

        /** Whether the pressure is given and the flow through it is free. */
        public boolean isOpen() {
            return this == OUTLET || this == PRESSURE;
        }
    }

    /** Its formulas may use x, y and t. */
    public record FlowCondition(Type type, VectorFormula velocity, Formula pressure) {
        public static final FlowCondition STILL_WALL =
                new FlowCondition(Type.WALL, VectorFormula.ZERO, Formula.constant(0));
    }

    /** Its formulas may use x, y, t and the scalars, which take their values on the boundary. */
    public sealed interface ScalarCondition {}

    public record Value(Formula value) implements ScalarCondition {}

    /** Along the outward normal. */
    public record Gradient(Formula gradient) implements ScalarCondition {}

    /** By conduction, positive into the domain. */
    public record Flux(Formula flux) implements ScalarCondition {}

    /** A flux h(ambient − φ) into the domain. */
    public record Film(Formula h, Formula ambient) implements ScalarCondition {}
}
