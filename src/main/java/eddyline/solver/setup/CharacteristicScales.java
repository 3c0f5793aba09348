package eddyline.solver.setup;

import eddyline.formula.Formula;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.Shape;
import eddyline.model.Time;
import eddyline.model.VectorFormula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rough sizes of a case, from samples of its formulas: enough to choose a method and a first step. */
public final class CharacteristicScales {
    /** Sample points along each direction, times over the run, and faces on each surface. More cost start-up time. */
    private static final int SAMPLES = 12;

    private static final int TIME_SAMPLES = 24;
    private static final int MOST_BOUNDARY_SAMPLES = 200;
    /** As a share of a scalar's largest value: where the slope of a sink is sampled as its scalar nears zero. */
    private static final double NEAR_ZERO = 1e-12;
    /** The share of gβΔT that accelerates the fluid, which makes its speed about a third of √(gβΔT·L). */
    private static final double BUOYANT_SHARE = 0.1;
    /** Values that differ by less than this share of their size count as uniform. */
    private static final double LEAST_RELATIVE_RANGE = 1e-3;

    /** The domain's smaller side. */
    public final double length;
    /** The speed that the boundaries, forces and initial state can bring about. */
    public final double speed;
    /** The largest kinematic viscosity, ν. */
    public final double viscosity;
    /** The largest of ν and every Γ/C. */
    public final double diffusivity;
    /** 1/Δ for the finest cells. */
    public final double inverseCellSize;
    /** Σ 4/Δ² over the directions, for the finest cells. */
    public final double laplacianBound;
    /** Whether a flow's boundaries or forces change with time. */
    public final boolean isDriven;

    /** Sample times, spread over the run. */
    public final double[] times;
    /** Sample points, spread over the domain. */
    public final List<Point> points = new ArrayList<>();

    private final double givenSpeed;
    private final Case spec;
    private final CellMesh mesh;
    private final Map<String, DoubleSummaryStatistics> scalarValues = new HashMap<>();

    public CharacteristicScales(Case spec, CellMesh mesh) {
        this.spec = spec;
        this.mesh = mesh;
        Time time = spec.time();
        times = time == null
                ? new double[] {0}
                : IntStream.range(0, TIME_SAMPLES)
                        .mapToDouble(k -> sampleTime(k, time.end()))
                        .toArray();
        for (int k = 0; k < SAMPLES * SAMPLES; k++) {
            int cell = mesh.cellNear(new Point(sample(mesh.grid.x(), k % SAMPLES), sample(mesh.grid.y(), k / SAMPLES)));
            if (mesh.region.isOpen(cell)) {
                points.add(mesh.cells.point(cell));
            }
        }
        double[] finest =
                mesh.grid.directions().stream().mapToDouble(mesh::leastWidth).toArray();
        inverseCellSize = Arrays.stream(finest).map(width -> 1 / width).max().orElseThrow();
        laplacianBound = Arrays.stream(finest).map(width -> 4 / (width * width)).sum();
        length = mesh.grid.directions().stream()
                .mapToDouble(d -> mesh.grid.along(d).length())
                .min()
                .orElseThrow();
        BoundaryMap map = new BoundaryMap(spec);
        spec.scalars().forEach(scalar -> sampleValues(scalar, map));
        Flow flow = spec.flow();
        viscosity = flow == null ? 0 : largest(flow.viscosity()) / flow.density();
        diffusivity = Math.max(
                viscosity,
                spec.scalars().stream().mapToDouble(this::diffusivity).max().orElse(0));
        givenSpeed = flow == null ? 0 : givenSpeed(flow, map);
        speed = flow == null || flow.model() == Flow.Model.PRESCRIBED
                ? givenSpeed
                : Math.max(givenSpeed, drivenSpeed(flow, map));
        isDriven = flow != null
                && (usesTime(flow.velocity())
                        || usesTime(flow.force())
                        || spec.boundaries().stream()
                                .map(Boundary::flow)
                                .filter(Objects::nonNull)
                                .anyMatch(given -> usesTime(given.velocity())
                                        || given.pressure().uses("t")));
    }

    /** The cell Reynolds number in the finest cells. It uses only given speeds, as pressure may balance a force. */
    public double cellReynolds() {
        return givenSpeed == 0 ? 0 : givenSpeed / (inverseCellSize * viscosity);
    }

    public static boolean usesTime(VectorFormula vector) {
        return vector.x().uses("t") || vector.y().uses("t");
    }

    private static double sample(Axis axis, int index) {
        return axis.start() + axis.length() * (index + 0.5) / SAMPLES;
    }

    /** An irrational spacing keeps the samples off the zeros of a periodic forcing. */
    public static double sampleTime(int index, double end) {
        return end * (index * (Math.sqrt(5) - 1) / 2 % 1);
    }

    /** Samples each side and shape separately, so that a circle of many faces does not crowd out a small inlet. */
    private List<BoundaryFace> boundarySamples() {
        return mesh.cells.boundary.stream().collect(Collectors.groupingBy(BoundaryFace::surface)).values().stream()
                .flatMap(faces -> IntStream.iterate(
                                0, b -> b < faces.size(), b -> b + 1 + faces.size() / MOST_BOUNDARY_SAMPLES)
                        .mapToObj(faces::get))
                .toList();
    }

    private void sampleValues(Scalar scalar, BoundaryMap map) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (BoundaryFace face : boundarySamples()) {
            switch (map.scalar(face, scalar.name())) {
                case Boundary.Value value -> visit(value.value(), List.of(face.point()), values);
                case Boundary.Film film -> visit(film.ambient(), List.of(face.point()), values);
                case null, default -> {}
            }
        }
        if (values.getCount() == 0 || spec.time() != null) {
            visit(Objects.requireNonNull(scalar.properties().get(Property.INITIAL)), points, values);
        }
        scalarValues.put(scalar.name(), values);
    }

    private List<Map<Property, Formula>> materialsOf(Scalar scalar) {
        List<Map<Property, Formula>> materials = new ArrayList<>(List.of(scalar.properties()));
        for (Shape shape : spec.shapes()) {
            Map<Property, Formula> inside = new HashMap<>(scalar.properties());
            inside.putAll(shape.overrides().getOrDefault(scalar.name(), Map.of()));
            materials.add(inside);
        }
        return materials;
    }

    private double diffusivity(Scalar scalar) {
        return materialsOf(scalar).stream()
                .mapToDouble(material -> largest(Objects.requireNonNull(material.get(Property.CONDUCTIVITY)))
                        / largest(Objects.requireNonNull(material.get(Property.CAPACITY))))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private double givenSpeed(Flow flow, BoundaryMap map) {
        double fastest = largest(flow.velocity(), points);
        for (BoundaryFace face : flow.model() == Flow.Model.PRESCRIBED ? List.<BoundaryFace>of() : boundarySamples()) {
            fastest = Math.max(fastest, largest(map.flow(face).velocity(), List.of(face.point())));
        }
        return fastest;
    }

    private double drivenSpeed(Flow flow, BoundaryMap map) {
        DoubleSummaryStatistics pressures = new DoubleSummaryStatistics();
        for (BoundaryFace face : boundarySamples()) {
            Boundary.FlowCondition condition = map.flow(face);
            if (condition.type().isOpen()) {
                visit(condition.pressure(), List.of(face.point()), pressures);
            }
        }
        double acceleration = (largest(flow.force(), points) + range(pressures) / length) / flow.density();
        Flow.Buoyancy buoyancy = flow.buoyancy();
        if (buoyancy != null) {
            double gravity = Math.hypot(Direction.X.of(buoyancy.gravity()), Direction.Y.of(buoyancy.gravity()));
            acceleration += BUOYANT_SHARE
                    * Math.abs(gravity * buoyancy.expansion())
                    * range(Objects.requireNonNull(scalarValues.get(buoyancy.scalar())));
        }
        double driven = Math.sqrt(acceleration * length);
        return viscosity > 0 ? Math.min(driven, driven * driven * length / (8 * viscosity)) : driven;
    }

    private static double range(DoubleSummaryStatistics values) {
        return values.getCount() == 0 ? 0 : values.getMax() - values.getMin();
    }

    private double largest(VectorFormula vector, List<Point> where) {
        return Math.hypot(largest(vector.x(), where), largest(vector.y(), where));
    }

    private double largest(Formula formula) {
        return largest(formula, points);
    }

    private double largest(Formula formula, List<Point> where) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        visit(formula, where, values);
        return values.getCount() == 0 ? 0 : Math.max(values.getMax(), -values.getMin());
    }

    private void visit(Formula formula, List<Point> where, DoubleConsumer sink) {
        if (formula.isConstant()) {
            sink.accept(formula.constantValue());
            return;
        }
        for (Point point : where) {
            for (int k = 0; k < (formula.uses("t") ? times.length : 1); k++) {
                double value = evaluate(formula, point, times[k]);
                if (Double.isFinite(value)) {
                    sink.accept(value);
                }
            }
        }
    }

    /** The range of a scalar's given values; failing that their size, or 1. */
    public double span(String scalar) {
        DoubleSummaryStatistics values = scalarValues.getOrDefault(scalar, new DoubleSummaryStatistics());
        double size = values.getCount() == 0 ? 0 : Math.max(values.getMax(), -values.getMin());
        return range(values) > LEAST_RELATIVE_RANGE * size ? range(values) : size > 0 ? size : 1;
    }

    /** The fastest rate at which a sink makes its own scalar decay: over the scalar's whole range, and near zero. */
    record Decay(double overall, double nearZero) {
        /** A sink cuts off abruptly if it is this many times steeper near zero than overall. */
        private static final double ABRUPT = 30;

        boolean isAbrupt() {
            return nearZero > ABRUPT * overall;
        }
    }

    Decay decay(List<Scalar> scalars) {
        double overall = 0;
        double nearZero = 0;
        for (Scalar scalar : scalars) {
            String name = scalar.name();
            double most = Math.max(
                    span(name), Objects.requireNonNull(scalarValues.get(name)).getMax());
            for (Map<Property, Formula> material : materialsOf(scalar)) {
                Formula source = Objects.requireNonNull(material.get(Property.SOURCE));
                if (source.uses(name)) {
                    double capacity = largest(Objects.requireNonNull(material.get(Property.CAPACITY)));
                    overall = Math.max(overall, steepestChord(source, name, most) / capacity);
                    nearZero = Math.max(nearZero, steepestChord(source, name, NEAR_ZERO * most) / capacity);
                }
            }
        }
        return new Decay(overall, nearZero);
    }

    /** The steepest fall of a source between its scalar being 0 and being {@code value}, less round-off. */
    private double steepestChord(Formula source, String scalar, double value) {
        double steepest = 0;
        for (Point point : source.uses("x") || source.uses("y") ? points : List.of(new Point(0, 0))) {
            for (int k = 0; k < (source.uses("t") ? times.length : 1); k++) {
                double atZero =
                        source.at(point.x(), point.y(), times[k], name -> name.equals(scalar) ? 0 : typical(name));
                double atValue =
                        source.at(point.x(), point.y(), times[k], name -> name.equals(scalar) ? value : typical(name));
                double chord = (atZero - atValue - 8 * Math.ulp(atZero)) / value;
                steepest = Double.isFinite(chord) ? Math.max(steepest, chord) : steepest;
            }
        }
        return steepest;
    }

    public double typical(String scalar) {
        return scalarValues.getOrDefault(scalar, new DoubleSummaryStatistics()).getAverage();
    }

    /** With every scalar at a typical value. */
    public double evaluate(Formula formula, Point point, double time) {
        return formula.at(point.x(), point.y(), time, this::typical);
    }
}
