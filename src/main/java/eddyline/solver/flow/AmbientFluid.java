package eddyline.solver.flow;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.LocalGradients;
import eddyline.mesh.Materials;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.model.Scalar.Property;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.PiecewiseFormula;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The still fluid that joins a buoyant flow's openings outside the domain. Its weight sets how their pressures differ,
 * and so the draught of a chimney. Its buoyant scalar is a function of height, taken from the first of these that
 * exists, and never from the reference value:
 *
 * <ol>
 *   <li>the values that are given on the openings;
 *   <li>in a transient, the initial values at the openings;
 *   <li>the values that are given on the inlets;
 *   <li>the present values just inside the openings.
 * </ol>
 */
final class AmbientFluid {
    /** Heights that differ by less than this share of their range are one level. */
    private static final double SAME_LEVEL = 1e-9;

    /** A face at which the scalar outside is known; {@code offset} leads along it from its cell's centre. */
    private record Sample(int b, int cell, double area, Point offset) {}

    /** By open boundary face, as last updated, with a mean of 0. */
    final double[] pressure;

    private final CellMesh mesh;
    private final Fluid fluid;
    private final LocalGradients gradients;
    private final double reference;
    /** The force per degree. */
    private final Point up;

    private final int[] openFaces;
    /** By boundary face: its node's place dotted with {@link #up}, so that dp = (T − T₀) d(height). */
    private final double[] height;
    /** By rising height. */
    private final List<Sample> samples;
    /** Null if the values are those inside. */
    private final @Nullable PiecewiseFormula formulas;

    private final double[] values;
    /** By level, and one more: the first of its samples. */
    private final int[] levelStart;

    private final double[] levelHeight;
    private final double[] levelExcess;
    private final double[] levelPressure;

    /** @param gradients for the cells of the open faces */
    AmbientFluid(CellMesh mesh, Case spec, Fluid fluid, FlowBoundary boundary, LocalGradients gradients) {
        this.mesh = mesh;
        this.fluid = fluid;
        this.gradients = gradients;
        reference = buoyancy(spec).orElseThrow().reference();
        List<BoundaryFace> faces = mesh.cells.boundary;
        up = fluid.buoyancy.perDegree;
        height = IntStream.range(0, faces.size())
                .mapToDouble(b -> up.dot(mesh.boundaryNode(b)))
                .toArray();
        pressure = new double[height.length];
        openFaces = IntStream.range(0, height.length).filter(boundary::isOpen).toArray();

        IntFunction<Optional<Formula>> given = b -> givenValue(spec, boundary.map, faces.get(b));
        List<Sample> found = samples(b -> boundary.isOpen(b) && given.apply(b).isPresent());
        if (found.isEmpty() && spec.time() == null) {
            found = samples(b ->
                    boundary.type(b) == Boundary.Type.INLET && given.apply(b).isPresent());
        }
        boolean isGiven = !found.isEmpty();
        samples = isGiven ? found : samples(boundary::isOpen);
        IntFunction<Formula> formula = isGiven ? b -> given.apply(b).orElseThrow() : initialValues(spec, boundary);
        formulas = isGiven || spec.time() != null
                ? new PiecewiseFormula(
                        samples.size(),
                        s -> formula.apply(samples.get(s).b),
                        PiecewiseFormula.columns(samples.stream()
                                .map(sample -> mesh.boundaryNode(sample.b))
                                .toList()))
                : null;
        values = new double[samples.size()];

        double range = Arrays.stream(height).max().orElseThrow()
                - Arrays.stream(height).min().orElseThrow();
        levelStart = IntStream.rangeClosed(0, values.length)
                .filter(s -> s == 0 || s == values.length || heightOf(s) - heightOf(s - 1) > SAME_LEVEL * range)
                .toArray();
        levelHeight = IntStream.range(0, levelStart.length - 1)
                .mapToDouble(level -> heightOf(levelStart[level]))
                .toArray();
        levelExcess = new double[levelHeight.length];
        levelPressure = new double[levelHeight.length];
    }

    private static Optional<Flow.Buoyancy> buoyancy(Case spec) {
        return Optional.ofNullable(spec.flow()).map(Flow::buoyancy);
    }

    /** The buoyant scalar's value on a face, if the case gives it outright. */
    static Optional<Formula> givenValue(Case spec, BoundaryMap map, BoundaryFace face) {
        return buoyancy(spec)
                .map(buoyancy ->
                        map.scalar(face, buoyancy.scalar()) instanceof Boundary.Value held ? held.value() : null)
                .filter(value -> !PiecewiseFormula.usesScalars(value));
    }

    /** By boundary face: the buoyant scalar's initial formula in its cell. */
    private IntFunction<Formula> initialValues(Case spec, FlowBoundary boundary) {
        String name = buoyancy(spec).orElseThrow().scalar();
        IntFunction<Map<Property, Formula>> inShape =
                shape -> spec.shapes().get(shape).overrides().getOrDefault(name, Map.of());
        Materials zones = mesh.materials(IntStream.range(0, spec.shapes().size())
                .filter(shape -> inShape.apply(shape).containsKey(Property.INITIAL))
                .toArray());
        Map<Property, Formula> base = spec.scalars().stream()
                .filter(scalar -> scalar.name().equals(name))
                .findFirst()
                .orElseThrow()
                .properties();
        return b -> {
            int zone = zones.atCentre(boundary.owner(b));
            return Objects.requireNonNull((zone == Materials.BASE ? base : inShape.apply(zone)).get(Property.INITIAL));
        };
    }

    private List<Sample> samples(IntPredicate isTaken) {
        return IntStream.range(0, height.length)
                .filter(b -> mesh.flowArea[mesh.cells.interiorFaces + b] > 0 && isTaken.test(b))
                .mapToObj(this::sample)
                .sorted(Comparator.comparingDouble(sample -> height[sample.b]))
                .toList();
    }

    private Sample sample(int b) {
        int f = mesh.cells.interiorFaces + b;
        Point offset = mesh.link(f).plus(-mesh.cells.distance[f], mesh.normal(f));
        return new Sample(b, mesh.cells.owner[f], mesh.flowArea[f], offset);
    }

    private double heightOf(int sample) {
        return height[samples.get(sample).b];
    }

    void update(double time) {
        if (formulas == null) {
            Arrays.setAll(
                    values, s -> gradients.valueAt(samples.get(s).cell, fluid.buoyancy.scalar, samples.get(s).offset));
        } else {
            formulas.evaluate(time, values);
        }
        for (int level = 0; level < levelHeight.length; level++) {
            levelExcess[level] = meanOf(level) - reference;
            levelPressure[level] = level == 0 ? 0 : pressureFrom(level - 1, levelHeight[level], levelExcess[level]);
        }
        double sum = 0;
        double area = 0;
        for (int b : openFaces) {
            pressure[b] = pressureAt(height[b]);
            sum += mesh.flowArea[mesh.cells.interiorFaces + b] * pressure[b];
            area += mesh.flowArea[mesh.cells.interiorFaces + b];
        }
        for (int b : openFaces) {
            pressure[b] -= sum / area;
        }
    }

    private double meanOf(int level) {
        double sum = 0;
        double area = 0;
        for (int s = levelStart[level]; s < levelStart[level + 1]; s++) {
            sum += samples.get(s).area * values[s];
            area += samples.get(s).area;
        }
        return sum / area;
    }

    /** The scalar is linear between levels, and constant below the lowest and above the highest. */
    private double pressureAt(double wanted) {
        int found = Arrays.binarySearch(levelHeight, wanted);
        int below = Math.max(found >= 0 ? found : -found - 2, 0);
        double excess = levelExcess[below];
        if (wanted > levelHeight[below] && below + 1 < levelHeight.length) {
            double share = (wanted - levelHeight[below]) / (levelHeight[below + 1] - levelHeight[below]);
            excess += share * (levelExcess[below + 1] - excess);
        }
        return pressureFrom(below, wanted, excess);
    }

    private double pressureFrom(int level, double to, double excessThere) {
        return levelPressure[level] + 0.5 * (levelExcess[level] + excessThere) * (to - levelHeight[level]);
    }
}
