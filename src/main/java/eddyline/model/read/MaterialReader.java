package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Keywords;
import eddyline.model.Material;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.Shape;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code material} wherever it stands, and supplies the properties that are not given beside it. The flow's
 * material also serves the scalars that are heat and name none of their own.
 */
final class MaterialReader {
    private static final String KEY = "material";

    private final @Nullable Material ofFlow;
    private final Map<String, Material> ofScalars = new LinkedHashMap<>();
    private final double fluidDensity;

    private final ReadContext context;

    MaterialReader(YamlCursor flow, Map<String, YamlCursor> scalars) {
        context = flow.context();
        ofFlow = read(flow);
        fluidDensity = NumberReader.number(
                flow.get("density"), NumberReader.Range.POSITIVE, ofFlow == null ? 1 : ofFlow.density());
        scalars.forEach((name, field) -> {
            Material own = read(field);
            if (own != null) {
                ofScalars.put(name, own);
            }
            if (context.explainedKeys.contains(flow.key()) && Scalar.isTemperature(name)) {
                context.explainedKeys.add(field.key());
            }
        });
    }

    /** If the material is misspelt, the properties that it would have supplied are not also reported as missing. */
    private static @Nullable Material read(YamlCursor group) {
        YamlCursor field = group.get(KEY);
        Material material = field.option(Material.values());
        if (material == null && field.isPresent()) {
            group.context().explainedKeys.add(group.key());
        }
        return material;
    }

    @Nullable
    Material ofFlow() {
        return ofFlow;
    }

    /** The density given in the flow, or else that of its material. */
    double fluidDensity() {
        return fluidDensity;
    }

    /** Null unless the scalar is heat, and it or the flow names a material. */
    @Nullable
    Material ofScalar(String name) {
        return ofScalars.getOrDefault(name, isHeat(name) ? ofFlow : null);
    }

    private boolean isHeat(String scalar) {
        return Scalar.isTemperature(scalar) || ofScalars.containsKey(scalar);
    }

    /** Fills in a scalar's missing properties from its own material, or else the flow's. */
    void supply(String scalar, Map<Property, Formula> properties) {
        Material material = ofScalar(scalar);
        if (material != null) {
            supply(material, material == ofFlow ? fluidDensity : material.density(), properties);
        }
    }

    private static void supply(Material material, double density, Map<Property, Formula> properties) {
        properties.putIfAbsent(Property.CONDUCTIVITY, Formula.constant(material.conductivity()));
        properties.putIfAbsent(Property.CAPACITY, Formula.constant(density * material.specificHeat()));
    }

    /** Fills in a shape's missing properties, by scalar, from its material. */
    void supplyInside(YamlCursor shape, Shape.Role role, Map<String, Map<Property, Formula>> overrides) {
        // Cases could name a scalar 'material' before this key existed, and there the word still means the scalar.
        if (context.scalars.stream().anyMatch(name -> Keywords.plain(name).equals(KEY))) {
            return;
        }
        Material material = read(shape);
        if (material == null) {
            return;
        }
        YamlCursor field = shape.get(KEY);
        List<String> heats = context.scalars.stream().filter(this::isHeat).toList();
        if (role == Shape.Role.WALL) {
            ShapeReader.reportWallProperties(field, shape.get("role"));
        } else if (heats.isEmpty()) {
            field.warn(
                    "A shape's material gives only its conductivity and heat capacity, and no scalar here is heat.",
                    "Add a scalar called T, or give the one that is heat a 'material' too.");
        } else if (role == Shape.Role.ZONE && context.hasFlow) {
            field.warn(
                    ProblemCode.MATERIAL_IN_STREAM,
                    "The fluid flows through a zone with its own density and viscosity, so " + material.key()
                            + " changes only how heat is conducted and stored there.",
                    "For a body that the fluid flows round, write 'role: solid'.");
        }
        for (String heat : heats) {
            Map<Property, Formula> properties = new EnumMap<>(Property.class);
            properties.putAll(overrides.getOrDefault(heat, Map.of()));
            supply(material, material.density(), properties);
            overrides.put(heat, Collections.unmodifiableMap(properties));
        }
    }
}
