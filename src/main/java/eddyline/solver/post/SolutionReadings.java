package eddyline.solver.post;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.result.Balance;
import eddyline.result.BoundaryReadings;
import eddyline.result.field.Field;
import eddyline.result.field.FieldSet;
import eddyline.result.field.Fields;
import eddyline.result.field.LatticeField;
import eddyline.result.field.Resistance;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.VelocityModel;
import eddyline.solver.fv.Transport;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads fields, fluxes and forces from the equations as last evaluated. */
public final class SolutionReadings implements BoundaryReadings {
    private static final String MASS = "mass";
    /** As a share of the largest wall shear: less has no reliable sign, and is skipped. */
    private static final double SHEAR_NOISE = 1e-7;

    private final EquationSet equationSet;
    private final CellMesh mesh;
    private final BoundaryMap map;
    private final Map<Integer, SolidSurface> solids = new HashMap<>();

    private @Nullable PeriodicFluxes periodicFluxes;

    public SolutionReadings(EquationSet equationSet) {
        this.equationSet = equationSet;
        mesh = equationSet.mesh;
        map = new BoundaryMap(equationSet.spec);
    }

    public FieldSet fields(double time) {
        FieldSet fields = new FieldSet(mesh, time);
        VelocityModel velocityModel = equationSet.velocityModel;
        if (velocityModel != null) {
            velocityModel.addFields(fields);
            fields.useSideSlope(velocityModel.sideSlope());
            if (!mesh.grid.isOneDimensional()) {
                fields.add(
                        "psi",
                        () -> equationSet.flow == null
                                ? Fields.streamFunction(mesh, velocityModel.volumeFlux())
                                : equationSet.flow.streamFunction());
            }
        }
        equationSet.modelFields.forEach(
                (name, value) -> fields.add(name, () -> Fields.ofCells(mesh, mesh.cells, value, mesh.fluid, null)));
        for (ScalarEquation scalar : equationSet.scalars) {
            if (!equationSet.modelFields.containsKey(scalar.name())) {
                fields.add(scalar.name(), () -> field(scalar, fields));
            }
        }
        return fields;
    }

    private Field field(ScalarEquation scalar, FieldSet all) {
        Transport transport = scalar.transport();
        Field field = Fields.ofCells(mesh, transport.volumes, transport.value, mesh.region, transport.gradients);
        CellProperty conductivity = scalar.properties.conductivity();
        return field instanceof LatticeField lattice && !conductivity.isUniform()
                ? lattice.withResistance(new Resistance(equationSet.spec, scalar.name(), conductivity.materials, all))
                : field;
    }

    @Override
    public double flux(String of, String boundary) {
        if (of.equals(MASS)) {
            Balance balance = mass(map.named(boundary));
            return balance.in() - balance.out() + periodicMassInflow(map.named(boundary));
        }
        ScalarEquation scalar = equationSet.scalars.stream()
                .filter(equation -> equation.name().equals(of))
                .findFirst()
                .orElseThrow();
        int shape = map.surfaceNamed(boundary) - BoundaryFace.surfaceOfShape(0);
        if (shape >= 0 && equationSet.spec.shapes().get(shape).role() != Shape.Role.WALL) {
            return solids.computeIfAbsent(shape, _ -> new SolidSurface(equationSet, shape))
                    .outflow(scalar);
        }
        Transport transport = scalar.transport();
        Predicate<BoundaryFace> on = map.named(boundary);
        double sum = periodicFluxes().inflow(on, transport::passed) + outOfSolids(transport, on);
        for (int b = 0; b < mesh.cells.boundary.size(); b++) {
            sum += on.test(mesh.cells.boundary.get(b)) ? transport.inflow(b) : 0;
        }
        return sum;
    }

    /** What passes from solids into the fluid where a curve of a mesh file runs between them. */
    private double outOfSolids(Transport transport, Predicate<BoundaryFace> on) {
        if (!(equationSet.spec.mesh().fitting() instanceof MeshSpec.Imported) || mesh.fluid.equals(mesh.region)) {
            return 0;
        }
        int noSurface = BoundaryFace.surfaceOfShape(equationSet.spec.shapes().size());
        double sum = 0;
        for (int f = 0; f < mesh.cells.interiorFaces; f++) {
            boolean leavesFluid = mesh.fluid.isOpen(mesh.cells.owner[f]);
            if (leavesFluid != mesh.fluid.isOpen(mesh.cells.neighbour[f])) {
                Point middle = mesh.flowMidpoint(f);
                Point normal = mesh.normal(f);
                if (on.test(new BoundaryFace(noSurface, middle.x(), middle.y(), normal.x(), normal.y(), 0))) {
                    sum += leavesFluid ? -transport.passed(f) : transport.passed(f);
                }
            }
        }
        return sum;
    }

    private PeriodicFluxes periodicFluxes() {
        if (periodicFluxes == null) {
            periodicFluxes = new PeriodicFluxes(mesh, equationSet.spec.domain().periodic());
        }
        return periodicFluxes;
    }

    private double periodicMassInflow(Predicate<BoundaryFace> on) {
        Flow given = equationSet.spec.flow();
        VelocityModel velocityModel = equationSet.velocityModel;
        if (given == null
                || velocityModel == null
                || equationSet.spec.domain().periodic().isEmpty()) {
            return 0;
        }
        double[] volumeFlux = velocityModel.volumeFlux();
        return given.density() * periodicFluxes().inflow(on, face -> volumeFlux[face]);
    }

    /** The rates at which mass enters and leaves through some faces. */
    public Balance mass(Predicate<BoundaryFace> on) {
        Flow given = equationSet.spec.flow();
        VelocityModel velocityModel = equationSet.velocityModel;
        if (given == null || velocityModel == null) {
            return new Balance(0, 0, 0, 0);
        }
        IncompressibleFlow flow = equationSet.flow;
        ControlVolumes cells = (flow == null ? mesh : flow.mesh).cells;
        double in = 0;
        double out = 0;
        for (int b = 0; b < cells.boundary.size(); b++) {
            if (on.test(cells.boundary.get(b))) {
                double outflow =
                        flow == null ? velocityModel.volumeFlux()[mesh.cells.interiorFaces + b] : flow.outflow(b);
                in += Math.max(-outflow, 0);
                out += Math.max(outflow, 0);
            }
        }
        return new Balance(given.density() * in, given.density() * out, 0, 0);
    }

    @Override
    public double force(Direction direction, String boundary) {
        IncompressibleFlow flow = completeFlow();
        Predicate<BoundaryFace> on = map.named(boundary);
        return flow.force(direction, on)
                + flow.transposedStressForce(direction, on)
                + CutCellInertiaForce.force(flow, direction, on);
    }

    private IncompressibleFlow completeFlow() {
        Objects.requireNonNull(equationSet.velocityModel).completeFlow();
        return Objects.requireNonNull(equationSet.flow);
    }

    /** Where the wall shear changes sign, interpolated linearly between the nodes on either side. */
    @Override
    public double[] shearReversals(String boundary) {
        Map<Double, Double> shear = completeFlow().shear(map.named(boundary));
        double noise = SHEAR_NOISE
                * shear.values().stream().mapToDouble(Math::abs).max().orElse(0);
        shear.values().removeIf(value -> Math.abs(value) <= noise);
        List<Double> reversals = new ArrayList<>();
        Map.Entry<Double, Double> last = null;
        for (Map.Entry<Double, Double> next : shear.entrySet()) {
            if (last != null && (last.getValue() > 0) != (next.getValue() > 0)) {
                double share = last.getValue() / (last.getValue() - next.getValue());
                reversals.add(last.getKey() + share * (next.getKey() - last.getKey()));
            }
            last = next;
        }
        return reversals.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
