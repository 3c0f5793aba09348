package eddyline.solver.scalar;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.Materials;
import eddyline.model.Case;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.Shape;
import eddyline.solver.setup.CellProperty;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a case says of one scalar, laid over the cells.
 *
 * @param fluidCapacity the capacity of what flows, to which solids contribute nothing
 */
public record ScalarProperties(
        CellProperty conductivity,
        CellProperty capacity,
        CellProperty fluidCapacity,
        CellProperty source,
        CellProperty initial) {

    /** @param asSource turns a source's formula into the one that is solved */
    static ScalarProperties of(
            Scalar scalar, Case spec, CellMesh mesh, Map<String, double[]> columns, UnaryOperator<Formula> asSource) {
        Reader reader = new Reader(scalar, spec, mesh, columns, asSource);
        return new ScalarProperties(
                reader.read(Property.CONDUCTIVITY, CellProperty.Range.NOT_NEGATIVE, true),
                reader.read(Property.CAPACITY, CellProperty.Range.POSITIVE, true),
                reader.read(Property.CAPACITY, CellProperty.Range.POSITIVE, false),
                reader.read(Property.SOURCE, CellProperty.Range.ANY, true),
                reader.read(Property.INITIAL, CellProperty.Range.ANY, true));
    }

    /** Overwrites {@code value}. A cell of several materials starts with all that they hold, not their mean by volume. */
    public void start(CellMesh mesh, double[] value) {
        initial.averages(0, value);
        if (capacity.materials.isUniform() || initial.materials.mixedCells().isEmpty()) {
            return;
        }
        int[] either = IntStream.concat(capacity.overridingShapes(), initial.overridingShapes())
                .distinct()
                .sorted()
                .toArray();
        mesh.materials(either).mixedCells().forEach((cell, parts) -> {
            double content = 0;
            double held = 0;
            for (Materials.Part part : parts) {
                double weight = part.share() * capacity.within(part.material(), cell, 1);
                content += weight * initial.within(part.material(), cell, value[cell]);
                held += weight;
            }
            value[cell] = content / held;
        });
    }

    boolean uses(String variable) {
        return conductivity.uses(variable) || capacity.uses(variable) || source.uses(variable);
    }

    private record Reader(
            Scalar scalar, Case spec, CellMesh mesh, Map<String, double[]> columns, UnaryOperator<Formula> asSource) {
        CellProperty read(Property property, CellProperty.Range range, boolean inSolids) {
            UnaryOperator<Formula> solved = property == Property.SOURCE ? asSource : UnaryOperator.identity();
            String ending = "." + scalar.name() + "." + property.name().toLowerCase(Locale.ROOT);
            Formula base = Objects.requireNonNull(scalar.properties().get(property));
            Map<Integer, CellProperty.Given> byMaterial = new HashMap<>();
            byMaterial.put(Materials.BASE, new CellProperty.Given("scalars" + ending, solved.apply(base)));
            for (int s = 0; s < spec.shapes().size(); s++) {
                Shape shape = spec.shapes().get(s);
                Formula own =
                        shape.overrides().getOrDefault(scalar.name(), Map.of()).get(property);
                if (own != null
                        && (shape.role() == Shape.Role.ZONE || (shape.role() == Shape.Role.SOLID && inSolids))) {
                    byMaterial.put(s, new CellProperty.Given("shapes." + s + ending, solved.apply(own)));
                }
            }
            return new CellProperty(mesh, byMaterial, columns, range, (inSolids ? mesh.region : mesh.fluid)::isOpen);
        }
    }
}
