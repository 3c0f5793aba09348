package eddyline.model.read;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Decimals;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Measure;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics;
import eddyline.model.Numerics.Arrangement;
import eddyline.model.Numerics.GradientMethod;
import eddyline.model.Parameter;
import eddyline.model.Reference;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Time;
import eddyline.model.attachment.MeshLookup;
import eddyline.model.read.NumberReader.Range;
import eddyline.model.yaml.YamlNode;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.Quadrature;
import eddyline.scheme.TimeScheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a whole case, each section after those that it refers to. It gives a result only if there is no error. */
public final class CaseReader {
    private static final double MOST_STEPS = 1e10;

    private CaseReader() {}

    public static @Nullable Case read(YamlNode document, ReadContext context, int maxCells, MeshLookup meshes) {
        YamlCursor root = new YamlCursor(context, "", document, document.start());
        if (!document.isMapping() || document.values().isEmpty()) {
            root.error(
                    document.isNull() || document.isMapping()
                            ? "The case is empty."
                            : "This is not a case: it has no 'key: value' lines.",
                    "Give at least a domain, as in 'domain: {x: [0, 1], y: [0, 1]}', and a flow or a scalar.");
            return null;
        }
        YamlCursor version = root.get("version");
        if (version.isPresent() && !version.text().matches("1(\\.0*)?")) {
            version.error(
                    "Version " + Keywords.quote(version.node().text()) + " of the case format is not known.",
                    "Write 'version: 1', or use a newer Eddyline.");
            return null;
        }
        root.open(Section.CASE);
        context.isSteady = !root.get("time").isPresent() && !root.get("time").isExplained();
        List<Parameter> parameters = parameters(root.get("parameters"));
        Map<String, YamlCursor> declared = PhysicsReader.declareScalars(root.get("scalars"));
        context.meshFile = FittedMeshReader.file(root.get("mesh"), meshes, maxCells);
        if (context.meshFile == null && root.get("mesh").get("file").isPresent()) {
            // Without the mesh, every name and position in the case would give a further, misleading error.
            return null;
        }
        Domain domain = MeshReader.domain(root.get("domain"));
        MeshSpec mesh = MeshReader.mesh(root.get("mesh"), root.get("shapes"), domain, maxCells);
        MaterialReader materials = new MaterialReader(root.get("flow"), declared);
        Flow flow = PhysicsReader.flow(root.get("flow"), domain, materials);
        List<Scalar> scalars = PhysicsReader.scalars(declared, materials);
        List<Shape> shapes = ShapeReader.read(root.get("shapes"), domain, mesh, materials);
        BoundaryReader boundaryReader = new BoundaryReader(domain, flow, shapes);
        List<Boundary> boundaries = boundaryReader.read(root.get("boundaries"));
        Time time = time(root.get("time"));
        Numerics numerics = numerics(root.get("numerics"), mesh.fitting() != null);
        List<Measure> measures = new MeasureReader(domain, flow, time, boundaryReader).read(root.get("measures"));
        Map<String, Reference> references =
                ReferenceReader.read(root.get("references"), profileNames(measures, flow, context));
        String title = root.get("title").text().strip();
        String notes = root.get("notes").text();
        if (scalars.isEmpty() && flow == null && !context.hasErrors()) {
            root.error(
                    "There is nothing to solve: the case has no flow and no scalars.",
                    "Add 'flow: {viscosity: 0.01}' or 'scalars: {T: {conductivity: 1}}'.");
        }
        if (context.hasErrors()) {
            return null;
        }
        Case read = new Case(
                title,
                notes,
                parameters,
                domain,
                mesh,
                flow == null ? null : PhysicsReader.withReference(flow, scalars, boundaries, domain),
                scalars,
                Stream.concat(shapes.stream(), boundaryReader.thinWalls().stream())
                        .toList(),
                boundaries,
                time,
                numerics,
                measures,
                references);
        HeatChecks.check(read, declared, root, materials);
        return read;
    }

    private static List<String> profileNames(List<Measure> measures, @Nullable Flow flow, ReadContext context) {
        List<String> names = new ArrayList<>();
        measures.stream()
                .filter(measure -> measure.quantity() instanceof Measure.Aggregate over && over.along() != null)
                .forEach(measure -> names.add(measure.name()));
        if (context.isOneDimensional) {
            names.addAll(context.scalars);
            names.addAll(flow == null ? List.of() : List.of("u"));
        }
        return names;
    }

    private static List<Parameter> parameters(YamlCursor section) {
        ReadContext context = section.context();
        Map<String, YamlCursor> table = section.table(Limits.ENTRIES);
        table.keySet()
                .forEach(name -> context.nameHints.put(name, "A parameter may use only those defined before it."));
        List<Parameter> parameters = new ArrayList<>();
        table.forEach((name, field) -> {
            if (!NameChecks.isUsable(name, field)) {
                return;
            }
            YamlCursor value =
                    field.node().isMapping() ? field.open(Section.PARAMETER).get("value") : field;
            double number = NumberReader.number(value.require("Give it a number."), Range.ANY);
            parameters.add(new Parameter(name, number, sliderRange(field)));
            if (Double.isNaN(number)) {
                context.invalidNames.add(name);
            } else {
                context.parameters.put(name, number);
            }
        });
        context.nameHints.clear();
        return List.copyOf(parameters);
    }

    /** The value may lie outside the range, as it does after {@code --set}. */
    private static @Nullable Interval sliderRange(YamlCursor parameter) {
        YamlCursor min = parameter.get("min");
        YamlCursor max = parameter.get("max");
        if (!min.isPresent() && !max.isPresent()) {
            return null;
        }
        String remedy = "A slider needs both 'min' and 'max'.";
        Interval range = new Interval(
                NumberReader.number(min.require(remedy), Range.ANY),
                NumberReader.number(max.require(remedy), Range.ANY));
        if (range.length() <= 0) {
            max.error("The slider's 'max' is not above its 'min'.", "Raise 'max', or lower 'min'.");
        }
        return range;
    }

    private static @Nullable Time time(YamlCursor time) {
        if (!time.isPresent()) {
            return null;
        }
        time.open(Section.TIME);
        YamlCursor endField =
                time.get("end").require("Say when the run ends, as in 'end: 10', or remove 'time' for a steady run.");
        double end = NumberReader.number(endField, Range.POSITIVE);
        Double step = NumberReader.optional(time.get("step"), Range.POSITIVE);
        if (step != null && end / step > MOST_STEPS) {
            time.get("step")
                    .error(
                            "The run would take " + Decimals.show(end / step) + " steps, and the limit is "
                                    + Decimals.show(MOST_STEPS) + ".",
                            "Take a larger step, or end sooner.");
        }
        YamlCursor theta = time.get("theta");
        TimeScheme scheme =
                time.get("scheme").isAuto() ? null : time.get("scheme").option(TimeScheme.values());
        if (scheme == null && theta.isPresent()) {
            scheme = TimeScheme.THETA;
        } else if (scheme != TimeScheme.THETA) {
            theta.warnIfPresent("Only the theta scheme uses 'theta'.", "Write 'scheme: theta', or remove it.");
        }
        return new Time(end, step, scheme, NumberReader.number(theta, Range.FRACTION, 0.5));
    }

    private static Numerics numerics(YamlCursor numerics, boolean isFitted) {
        numerics.open(Section.NUMERICS);
        YamlCursor named = numerics.get("arrangement");
        boolean rhieChow = numerics.get("rhie_chow").flag(true);
        Arrangement usual = isFitted || !rhieChow ? Arrangement.COLLOCATED : Arrangement.STAGGERED;
        Arrangement arrangement = named.isAuto() ? usual : named.option(Arrangement.values(), usual);
        if (arrangement == Arrangement.STAGGERED && isFitted) {
            named.error("Only a Cartesian grid can be staggered.", "Write 'arrangement: collocated', or remove it.");
        } else if (arrangement == Arrangement.STAGGERED && !rhieChow) {
            numerics.get("rhie_chow")
                    .warn("A staggered grid needs no Rhie-Chow interpolation.", "Write 'arrangement: collocated'.");
        }
        YamlCursor quadrature = numerics.get("quadrature");
        YamlCursor iterations = numerics.get("max_iterations");
        return new Numerics(
                convection(numerics.get("convection")),
                numerics.get("algorithm").option(Algorithm.values(), Algorithm.AUTO),
                arrangement,
                rhieChow,
                numerics.get("solver").option(SolverKind.values(), SolverKind.AUTO),
                numerics.get("interface").option(Numerics.InterfaceMean.values(), Numerics.InterfaceMean.HARMONIC),
                numerics.get("gradient").option(GradientMethod.values(), GradientMethod.LEAST_SQUARES),
                quadrature.isAuto() ? null : quadrature.option(Quadrature.values()),
                relaxation(numerics.get("relax")),
                NumberReader.optional(numerics.get("tolerance"), Range.TOLERANCE),
                iterations.isPresent() && !iterations.isAuto()
                        ? Integer.valueOf((int) NumberReader.count(iterations))
                        : null,
                NumberReader.optional(numerics.get("solver_tolerance"), Range.TOLERANCE));
    }

    static @Nullable ConvectionScheme convection(YamlCursor field) {
        return field.isAuto() ? null : field.option(ConvectionScheme.values());
    }

    private static Map<String, Double> relaxation(YamlCursor relax) {
        Map<String, YamlCursor> byScalar = relax.openWithScalars(Section.RELAX, relax.context().scalars);
        Map<String, Double> factors = new LinkedHashMap<>();
        for (YamlNode.Entry entry : relax.node().entries()) {
            String name = byScalar.containsKey(entry.name()) ? entry.name() : Keywords.plain(entry.name());
            if (!entry.value().isNull()
                    && (byScalar.containsKey(name) || Section.RELAX.keys().contains(name))) {
                factors.put(name, NumberReader.number(relax.child(name, entry), Range.FACTOR));
            }
        }
        return Collections.unmodifiableMap(factors);
    }
}
