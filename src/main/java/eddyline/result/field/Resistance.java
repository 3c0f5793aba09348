package eddyline.result.field;

import eddyline.formula.Formula;
import eddyline.mesh.Materials;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Scalar.Property;
import eddyline.model.Shape;
import eddyline.result.Snapshot;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/** The resistance that one scalar meets along a grid line within a cell: length over conductivity. */
public final class Resistance implements ToDoubleBiFunction<Point, Point> {
    private final Map<Integer, Formula> conductivities;
    private final Materials materials;
    private final Snapshot fields;

    /** Takes the materials of the shapes that override the scalar's conductivity, and the fields that it may use. */
    public Resistance(Case spec, String scalar, Materials materials, Snapshot fields) {
        conductivities = conductivities(spec, scalar);
        this.materials = materials;
        this.fields = fields;
    }

    /** The indices of the shapes that override a scalar's conductivity, ascending. */
    public static int[] overridingShapes(Case spec, String scalar) {
        return conductivities(spec, scalar).keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(material -> material != Materials.BASE)
                .toArray();
    }

    private static Map<Integer, Formula> conductivities(Case spec, String name) {
        Map<Integer, Formula> byMaterial = new TreeMap<>();
        spec.scalars().stream()
                .filter(scalar -> scalar.name().equals(name))
                .forEach(scalar -> byMaterial.put(
                        Materials.BASE,
                        Objects.requireNonNull(scalar.properties().get(Property.CONDUCTIVITY))));
        for (int s = 0; s < spec.shapes().size(); s++) {
            Shape shape = spec.shapes().get(s);
            Formula own = shape.overrides().getOrDefault(name, Map.of()).get(Property.CONDUCTIVITY);
            if (own != null && shape.role() != Shape.Role.WALL) {
                byMaterial.put(s, own);
            }
        }
        return byMaterial;
    }

    @Override
    public double applyAsDouble(Point from, Point to) {
        double length = 0;
        for (Direction direction : Direction.ALL) {
            length += Math.abs(direction.of(to) - direction.of(from));
        }
        if (length == 0) {
            return 0;
        }
        int cell = fields.grid().cellAt(0.5 * (from.x() + to.x()), 0.5 * (from.y() + to.y()));
        Point centre = fields.grid().centre(cell);
        double resistance = 0;
        for (Materials.Part part : materials.along(from, to)) {
            Formula conductivity = Objects.requireNonNull(conductivities.get(part.material()));
            resistance += part.share()
                    * length
                    / conductivity.at(centre.x(), centre.y(), fields.time(), name -> fields.cellValues(name)[cell]);
        }
        return resistance;
    }
}
