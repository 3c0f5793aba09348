package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Material;
import eddyline.model.Point;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.VectorFormula;
import eddyline.model.read.NumberReader.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the flow and the scalars. */
final class PhysicsReader {
    private PhysicsReader() {}

    /** Declares the scalars' names, which formulas anywhere may use, and returns the definitions to be read later. */
    static Map<String, YamlCursor> declareScalars(YamlCursor section) {
        ReadContext context = section.context();
        Map<String, YamlCursor> declared = new LinkedHashMap<>();
        section.table(Limits.SCALARS).forEach((name, field) -> {
            if (isScalarName(name, field)) {
                declared.put(name, field);
            } else {
                context.invalidNames.add(name);
            }
        });
        context.scalars = List.copyOf(declared.keySet());
        for (String field : Flow.FIELDS) {
            context.nameHints.put(
                    field,
                    "Only measures may use the fields of the flow. If it is a number, define it under 'parameters'.");
        }
        return declared;
    }

    private static boolean isScalarName(String name, YamlCursor field) {
        // A scalar's name is also a key of shapes and boundaries.
        String keyword = Keywords.plain(name);
        if (Flow.FIELDS.contains(name)
                || name.equals("mass")
                || Section.SHAPE.reserves(keyword)
                || Section.BOUNDARY.reserves(keyword)) {
            NameChecks.refuseReserved(name, field);
            return false;
        }
        if (field.context().parameters.containsKey(name)) {
            field.error("'" + name + "' is both a parameter and a scalar.", "Rename one of them.");
            return false;
        }
        return NameChecks.isUsable(name, field);
    }

    static List<Scalar> scalars(Map<String, YamlCursor> declared, MaterialReader materials) {
        List<Scalar> scalars = new ArrayList<>();
        declared.forEach((name, field) -> {
            YamlCursor conductivity = field.open(Section.SCALAR).get("conductivity");
            if (materials.ofScalar(name) == null) {
                conductivity.require(
                        Scalar.isTemperature(name) || materials.ofFlow() != null
                                ? "Give one, as in 'conductivity: 1', or if this is heat, name what it is in, as in 'material: water'."
                                : "Give one, as in 'conductivity: 1'; 0 means no diffusion.");
            }
            Map<Property, Formula> properties = properties(field);
            materials.supply(name, properties);
            for (Property property : Property.values()) {
                properties.putIfAbsent(property, Formula.constant(property == Property.CAPACITY ? 1 : 0));
            }
            scalars.add(new Scalar(
                    name, Collections.unmodifiableMap(properties), CaseReader.convection(field.get("convection"))));
        });
        return List.copyOf(scalars);
    }

    /** The properties that a scalar or a shape gives explicitly. */
    static Map<Property, Formula> properties(YamlCursor group) {
        ReadContext context = group.context();
        Map<Property, Formula> properties = new EnumMap<>(Property.class);
        for (Property property : Property.values()) {
            YamlCursor field = group.get(Keywords.key(property));
            if (field.isPresent()) {
                Set<String> variables = context.placeTimeAndScalars();
                properties.put(
                        property,
                        switch (property) {
                            case CONDUCTIVITY -> NumberReader.formula(field, variables, Range.NOT_NEGATIVE);
                            case CAPACITY -> NumberReader.formula(field, variables, Range.POSITIVE);
                            case SOURCE -> NumberReader.formula(field, variables, Range.ANY);
                            case INITIAL ->
                                NumberReader.formula(field, atStart(context), context.placeAndTime(), Range.ANY);
                        });
            }
        }
        return properties;
    }

    static @Nullable Flow flow(YamlCursor flow, Domain domain, MaterialReader materials) {
        if (!flow.isPresent()) {
            return null;
        }
        ReadContext context = flow.context();
        context.hasFlow = true;
        flow.open(Section.FLOW, FlowModelReader.keys(flow));
        YamlCursor modelField = flow.get("model");
        Flow.Model stated = modelField.option(Flow.Model.values());
        if (stated == null && (modelField.isPresent() || modelField.isExplained())) {
            // What else is needed depends on the model that was meant.
            context.explainedKeys.add(flow.key());
        }
        Flow.Model model = stated == null ? Flow.Model.NAVIER_STOKES : stated;
        Material material = materials.ofFlow();
        double density = materials.fluidDensity();
        List<Flow.ModelChoice> models = FlowModelReader.read(flow, model);
        if (model == Flow.Model.PRESCRIBED) {
            return prescribed(flow, density);
        }
        YamlCursor viscosity = flow.get("viscosity");
        if (model == Flow.Model.NAVIER_STOKES && context.isOneDimensional && !modelField.isExplained()) {
            modelField.error(
                    "Navier-Stokes flow needs two dimensions.",
                    "Give the domain a 'y', or write 'model: prescribed' or 'model: burgers'.");
        } else if (material == null) {
            viscosity.require(
                    "Give the dynamic viscosity, as in 'viscosity: 0.01', name a fluid, as in 'material: air',"
                            + " or write 'model: prescribed'.");
        } else if (!material.isFluid() && !viscosity.isPresent()) {
            flow.get("material")
                    .error(
                            material.label() + " is a solid, so it has no viscosity.",
                            "Name a fluid here. For a body of " + material.key()
                                    + ", give that material to a shape with 'role: solid'.");
        }
        return new Flow(
                model,
                density,
                material != null && !viscosity.isPresent()
                        ? Formula.constant(material.viscosity())
                        : NumberReader.formula(viscosity, context.placeTimeAndScalars(), Range.NOT_NEGATIVE),
                NumberReader.vector(flow.get("velocity"), atStart(context), context.placeAndTime()),
                NumberReader.vector(flow.get("force"), context.parameters, context.placeTimeAndScalars()),
                buoyancy(flow.get("buoyancy"), domain, materials),
                models);
    }

    private static Flow prescribed(YamlCursor flow, double density) {
        for (String key : List.of("viscosity", "force", "buoyancy")) {
            flow.get(key)
                    .warnIfPresent(
                            "'" + key + "' has no effect on a prescribed velocity.",
                            "Remove it, or choose another flow model.");
        }
        YamlCursor velocity =
                flow.get("velocity").require("A prescribed flow needs one, as in 'velocity: [1, 0]', or [1] in 1D.");
        VectorFormula field = NumberReader.vector(
                velocity, flow.context().parameters, flow.context().placeAndTime());
        return new Flow(Flow.Model.PRESCRIBED, density, Formula.constant(0), field, VectorFormula.ZERO, null);
    }

    private static Flow.@Nullable Buoyancy buoyancy(YamlCursor buoyancy, Domain domain, MaterialReader materials) {
        if (!buoyancy.isPresent()) {
            return null;
        }
        ReadContext context = buoyancy.context();
        buoyancy.open(Section.BUOYANCY);
        YamlCursor scalar =
                buoyancy.get("scalar").require("Name the scalar that changes the density, as in 'scalar: T'.");
        checkScalar(scalar, context.scalars);
        Point gravity = NumberReader.point(
                buoyancy.get("gravity").require("Give it as a vector, as in 'gravity: [0, -9.81]'."));
        if (domain.axisymmetric() && Math.abs(gravity.y()) > 1e-9 * Math.abs(gravity.x())) {
            buoyancy.get("gravity")
                    .warn(
                            ProblemCode.RADIAL_GRAVITY,
                            "In an axisymmetric case y is the radius, so this gravity is radial all round the axis.",
                            "For an upright pipe or tank, let it act along x, as in [-9.81, 0].");
        }
        Material material = materials.ofScalar(scalar.text());
        YamlCursor expansion = buoyancy.get("expansion");
        if ((material == null || !material.isFluid()) && !context.explainedKeys.contains("flow")) {
            expansion.require("Give the coefficient β, as in 'expansion: 0.0034'.");
        }
        YamlCursor reference = buoyancy.get("reference");
        boolean isAutomatic = reference.isAuto() || (material != null && !reference.isPresent());
        return new Flow.Buoyancy(
                scalar.text(),
                gravity,
                NumberReader.number(expansion, Range.ANY, material == null ? Double.NaN : material.expansion()),
                isAutomatic ? Double.NaN : NumberReader.number(reference, Range.ANY, 0));
    }

    /**
     * Resolves an automatic buoyancy reference, which needs the boundaries to have been read: midway between the
     * extreme boundary values, or the initial value if there are none.
     */
    static Flow withReference(Flow flow, List<Scalar> scalars, List<Boundary> boundaries, Domain domain) {
        Flow.Buoyancy buoyancy = flow.buoyancy();
        if (buoyancy == null || !Double.isNaN(buoyancy.reference())) {
            return flow;
        }
        DoubleSummaryStatistics given = GivenValues.onBoundaries(buoyancy.scalar(), boundaries, domain);
        double reference = given.getCount() > 0
                ? 0.5 * (given.getMin() + given.getMax())
                : scalars.stream()
                        .filter(scalar -> scalar.name().equals(buoyancy.scalar()))
                        .map(scalar ->
                                Objects.requireNonNull(scalar.properties().get(Property.INITIAL)))
                        .mapToDouble(initial -> GivenValues.inMiddle(initial, domain))
                        .filter(Double::isFinite)
                        .sum();
        return new Flow(
                flow.model(),
                flow.density(),
                flow.viscosity(),
                flow.velocity(),
                flow.force(),
                new Flow.Buoyancy(buoyancy.scalar(), buoyancy.gravity(), buoyancy.expansion(), reference),
                flow.models());
    }

    static void checkScalar(YamlCursor field, List<String> known) {
        String name = field.text();
        if (field.node().isScalar()
                && !known.contains(name)
                && !field.context().invalidNames.contains(name)) {
            field.error(
                    "There is no scalar called " + Keywords.quote(name) + ".",
                    known.isEmpty() ? "Define it under 'scalars'." : Keywords.suggest(name, known));
        }
    }

    /** The parameters with t = 0, so that an exact solution in t can be used unchanged as the initial value. */
    private static Map<String, Double> atStart(ReadContext context) {
        Map<String, Double> parameters = new HashMap<>(context.parameters);
        parameters.put("t", 0.0);
        return parameters;
    }
}
