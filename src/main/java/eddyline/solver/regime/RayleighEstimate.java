package eddyline.solver.regime;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.Materials;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.Time;
import eddyline.result.Snapshot;
import eddyline.solver.FlowRegime;
import eddyline.solver.FlowRegime.Kind;
import eddyline.solver.scalar.ScalarBoundary;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CharacteristicScales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The Rayleigh number of a buoyant flow, unless its fluid is stably stratified. */
final class RayleighEstimate {
    /** Nu = 0.59 Ra^¼ on a vertical plate, which turns a heat flux into a difference in temperature. */
    private static final double PLATE_NUSSELT = 0.59;

    /** The limits hold between these Prandtl numbers. Beyond them transition follows the Grashof number, Ra/Pr. */
    private static final double LEAST_PRANDTL = 0.7;

    private static final double MOST_PRANDTL = 10;

    /** A surface whose normal is nearer than this cosine to gravity is a floor or ceiling. */
    private static final double LEVEL = 0.95;
    /** As a share of the range of values: lighter fluid below heavier by less than this still counts as stable. */
    private static final double NEGLIGIBLE_INVERSION = 0.02;
    /**
     * With no more distinct values than two walls' and the initial one, the profile is steps and not a stratification.
     */
    private static final int MOST_STEP_VALUES = 3;

    private final Case spec;
    private final CellMesh mesh;
    private final CharacteristicScales scales;
    private final Flow.Buoyancy buoyancy;
    private final Scalar scalar;
    private final double viscosity;
    private final double conductivity;
    private final double diffusivity;
    private final double gravity;

    /** The direction in which a higher value of the scalar drives the fluid. */
    private final Point up;

    /** The boundary, ambient and initial values. */
    private final List<Sample> samples = new ArrayList<>();

    private final DoubleSummaryStatistics dirichletValues = new DoubleSummaryStatistics();

    /** The largest flux that is given on a boundary, or that the sources send through the walls. */
    private double flux;

    private boolean hasUnstableFlux;
    private boolean isHeatedFromSide;

    private record Sample(double height, double value) {}

    RayleighEstimate(
            Case spec, Flow.Buoyancy buoyancy, CellMesh mesh, CharacteristicScales scales, double kinematicViscosity) {
        this.spec = spec;
        this.mesh = mesh;
        this.scales = scales;
        this.buoyancy = buoyancy;
        scalar = spec.scalars().stream()
                .filter(one -> one.name().equals(buoyancy.scalar()))
                .findFirst()
                .orElseThrow();
        viscosity = kinematicViscosity;
        conductivity = FlowRegimes.typical(property(Property.CONDUCTIVITY), scales);
        diffusivity =
                conductivity > 0 ? conductivity / FlowRegimes.typical(property(Property.CAPACITY), scales) : viscosity;
        gravity = buoyancy.gravity().length();
        double factor = -Math.signum(buoyancy.expansion()) / gravity;
        up = new Point(
                factor * buoyancy.gravity().x(), factor * buoyancy.gravity().y());
        sampleBoundaries();
        sampleSources();
        if (spec.time() != null) {
            scales.points.forEach(point -> sample(property(Property.INITIAL), point, 0));
        }
    }

    private Formula property(Property property) {
        return Objects.requireNonNull(scalar.properties().get(property));
    }

    private void sampleBoundaries() {
        BoundaryMap map = new BoundaryMap(spec);
        for (BoundaryFace face : mesh.cells.boundary) {
            Boundary.ScalarCondition condition = map.scalar(face, scalar.name());
            if (condition == null) {
                continue;
            }
            Formula formula =
                    condition instanceof Boundary.Film film ? film.ambient() : ScalarBoundary.mainFormula(condition);
            double facingUp = face.normalX() * up.x() + face.normalY() * up.y();
            for (double time : formula.uses("t") ? scales.times : new double[] {0}) {
                double value = scales.evaluate(formula, face.point(), time);
                boolean isFlux = condition instanceof Boundary.Flux || condition instanceof Boundary.Gradient;
                if (!Double.isFinite(value) || (isFlux && value == 0)) {
                    continue;
                }
                isHeatedFromSide |= Math.abs(facingUp) < LEVEL;
                if (isFlux) {
                    hasUnstableFlux |= Math.signum(value) * facingUp < LEVEL;
                    // A flux that depends on the scalar, as radiation does, has no size until that is known.
                    double size = formula.uses(scalar.name()) ? 0 : Math.abs(value);
                    flux = Math.max(flux, condition instanceof Boundary.Flux ? size : size * conductivity);
                } else {
                    sample(formula, face.point(), time);
                }
                if (condition instanceof Boundary.Value) {
                    dirichletValues.accept(value);
                }
            }
        }
    }

    private void sample(Formula formula, Point place, double time) {
        double value = scales.evaluate(formula, place, time);
        if (Double.isFinite(value)) {
            samples.add(new Sample(place.dot(up), value));
        }
    }

    private Formula sourceIn(int material) {
        return material == Materials.BASE
                ? property(Property.SOURCE)
                : spec.shapes()
                        .get(material)
                        .overrides()
                        .getOrDefault(scalar.name(), Map.of())
                        .getOrDefault(Property.SOURCE, property(Property.SOURCE));
    }

    private void sampleSources() {
        int[] heaters = IntStream.range(0, spec.shapes().size())
                .filter(shape -> !sourceIn(shape).equals(sourceIn(Materials.BASE)))
                .toArray();
        if (heaters.length == 0 && sourceIn(Materials.BASE).isZero()) {
            return;
        }
        Materials materials = mesh.materials(heaters);
        double power = 0;
        for (int cell = 0; cell < mesh.cells.size; cell++) {
            Formula source = sourceIn(materials.atCentre(cell));
            double value = source.uses(scalar.name()) ? 0 : scales.evaluate(source, mesh.cells.point(cell), 0);
            power += Double.isFinite(value) ? value * mesh.cells.volume[cell] : 0;
        }
        double walls = Arrays.stream(mesh.cells.area, mesh.cells.interiorFaces, mesh.cells.faces)
                .sum();
        flux = Math.max(flux, walls > 0 ? Math.abs(power) / walls : 0);
        hasUnstableFlux = true;
        isHeatedFromSide |= heaters.length > 0;
    }

    /** From the values and fluxes that are given. */
    Optional<FlowRegime> expected() {
        DoubleSummaryStatistics values =
                samples.stream().mapToDouble(Sample::value).summaryStatistics();
        return regime(Math.max(values.getMax() - values.getMin(), differenceFromFlux()));
    }

    private double differenceFromFlux() {
        if (flux == 0 || conductivity == 0) {
            return 0;
        }
        double conducted = flux * height() / conductivity;
        double nusselt = Math.pow(Math.pow(PLATE_NUSSELT, 4) * rayleigh(conducted, height()), 0.2);
        Time time = spec.time();
        double reached = time == null ? conducted : flux * Math.sqrt(diffusivity * time.end()) / conductivity;
        return Math.min(conducted / Math.max(1, nusselt), reached);
    }

    /**
     * From the result's range in the fluid, widened to the Dirichlet values, which a coarse mesh's cells do not reach.
     */
    Optional<FlowRegime> observed(Snapshot fields) {
        double[] byCell = fields.cellValues(scalar.name());
        DoubleSummaryStatistics values = IntStream.range(0, byCell.length)
                .filter(cell -> mesh.fluid.isOpen(cell) && !mesh.fluid.isBuried(cell))
                .mapToDouble(cell -> byCell[cell])
                .summaryStatistics();
        values.combine(dirichletValues);
        return regime(values.getMax() - values.getMin());
    }

    private Optional<FlowRegime> regime(double difference) {
        if (!(difference > 0) || !(gravity * Math.abs(buoyancy.expansion()) > 0) || isStablyStratified()) {
            return Optional.empty();
        }
        if (!isHeatedFromSide) {
            return Optional.of(regime(Kind.HEATED_FROM_BELOW, difference, height()));
        }
        // However tall a slot is, its flow stays laminar if it is narrow enough.
        double width = (mesh.grid.isAxisymmetric() && mesh.grid.y().start() == 0 ? 2 : 1)
                * WettedSurface.domainExtent(mesh, PlaneVectors.perpendicular(up));
        FlowRegime tall = regime(Kind.HEATED_FROM_SIDE, difference, height());
        FlowRegime slot = regime(Kind.HEATED_SLOT, difference, width);
        boolean isEndless = spec.domain().periodic().stream().anyMatch(along -> Math.abs(along.of(up)) > LEVEL);
        return Optional.of(isEndless || slot.excess() < tall.excess() ? slot : tall);
    }

    private FlowRegime regime(Kind kind, double difference, double length) {
        double prandtl = viscosity / diffusivity;
        return new FlowRegime(kind, rayleigh(difference, length), difference, length, kind.limit)
                .withLimitTimes(prandtl / Math.clamp(prandtl, LEAST_PRANDTL, MOST_PRANDTL));
    }

    private double rayleigh(double difference, double length) {
        return gravity * Math.abs(buoyancy.expansion()) * difference * Math.pow(length, 3) / (viscosity * diffusivity);
    }

    /** Whether the given values never put lighter fluid below or beside heavier fluid. */
    private boolean isStablyStratified() {
        DoubleSummaryStatistics values =
                samples.stream().mapToDouble(Sample::value).summaryStatistics();
        double noise = NEGLIGIBLE_INVERSION * (values.getMax() - values.getMin());
        // Among samples at one height the lightest comes first, so that any difference there counts as unstable.
        List<Sample> upward = samples.stream()
                .sorted(Comparator.comparingLong((Sample one) -> Math.round(1e6 * one.height() / height()))
                        .thenComparingDouble(one -> -one.value()))
                .toList();
        double lightestBelow = Double.NEGATIVE_INFINITY;
        for (Sample one : upward) {
            if (one.value() < lightestBelow - noise) {
                return false;
            }
            lightestBelow = Math.max(lightestBelow, one.value());
        }
        // Two values on vertical walls drive a flow, even if the warmer is above.
        boolean hasSteps = samples.stream().map(Sample::value).distinct().count() <= MOST_STEP_VALUES;
        return !hasUnstableFlux && !(isHeatedFromSide && hasSteps);
    }

    private double height() {
        return WettedSurface.domainExtent(mesh, up);
    }
}
