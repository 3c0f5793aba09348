package eddyline.solver.flow;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.result.field.FieldSet;
import eddyline.result.field.Fields;
import eddyline.result.field.SideSlope;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.fv.Transport;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.scalar.SolvedSources;
import eddyline.solver.setup.CharacteristicScales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** ρ(∂u/∂t + u·∇u) = ∇·(μ∇u) + f. With no pressure, each component is a scalar that carries itself. */
public final class BurgersFlow implements VelocityModel {
    public final List<ScalarEquation> components = new ArrayList<>();

    private final CellMesh mesh;
    private final double density;
    private final double[] flux;
    /** By direction and face: the area as seen along that direction. */
    private final double[][] areaAlong;

    public BurgersFlow(
            Case spec,
            Flow flow,
            CellMesh mesh,
            CharacteristicScales scales,
            Map<String, double[]> scalarColumns,
            ConvectionScheme scheme) {
        this.mesh = mesh;
        density = flow.density();
        flux = new double[mesh.cells.faces];
        areaAlong = new double[2][flux.length];
        Case asScalars = withVelocityConditions(spec);
        for (Direction direction : mesh.grid.directions()) {
            Arrays.setAll(areaAlong[direction.index()], f -> mesh.cells.area[f] * direction.of(mesh.normal(f)));
            Scalar component = new Scalar(
                    direction.velocityName(),
                    Map.of(
                            Property.CONDUCTIVITY, flow.viscosity(),
                            Property.CAPACITY, Formula.constant(flow.density()),
                            Property.SOURCE, flow.force().along(direction),
                            Property.INITIAL, flow.velocity().along(direction)),
                    scheme);
            Map<String, double[]> columns = new HashMap<>(scalarColumns);
            columns.put(component.name(), new double[mesh.cells.nodes()]);
            ScalarEquation equation = new ScalarEquation(
                    component,
                    asScalars,
                    mesh,
                    scales,
                    columns,
                    scheme,
                    new SolvedSources(asScalars, mesh, scales, true));
            equation.transport().advective = true;
            equation.carriedBy(this);
            components.add(equation);
        }
    }

    /** The default still walls come first, as a scalar's default is zero gradient. */
    private static Case withVelocityConditions(Case spec) {
        List<Boundary> boundaries = new ArrayList<>();
        Stream.concat(
                        Stream.of(Side.values()).map(Side::key),
                        spec.shapes().stream().map(Shape::name))
                .forEach(at -> boundaries.add(asScalarConditions(
                        new Boundary(at, null, Interval.EVERYWHERE, Boundary.FlowCondition.STILL_WALL, Map.of()))));
        spec.boundaries().forEach(boundary -> boundaries.add(asScalarConditions(boundary)));
        return spec.withBoundaries(boundaries);
    }

    private static Boundary asScalarConditions(Boundary boundary) {
        Boundary.FlowCondition flow = boundary.flow();
        if (flow == null) {
            return boundary;
        }
        Map<String, Boundary.ScalarCondition> conditions = new HashMap<>();
        for (Direction direction : Direction.values()) {
            boolean crosses = Side.named(boundary.at()).map(Side::normal).orElse(direction) == direction;
            boolean free = flow.type().isOpen() || (flow.type() == Boundary.Type.SYMMETRY && !crosses);
            conditions.put(
                    direction.velocityName(),
                    free
                            ? new Boundary.Gradient(Formula.constant(0))
                            : new Boundary.Value(flow.velocity().along(direction)));
        }
        return new Boundary(boundary.at(), boundary.name(), boundary.span(), flow, conditions);
    }

    @Override
    public void evaluate(double time) {
        ControlVolumes cells = mesh.cells;
        Arrays.fill(flux, 0);
        for (int d = 0; d < components.size(); d++) {
            components.get(d).refresh(time);
            Transport component = components.get(d).transport();
            component.updateBoundaryNodes();
            double[] velocity = component.value;
            for (int f = 0; f < cells.faces; f++) {
                double own = velocity[cells.owner[f]];
                double share = f < cells.interiorFaces ? cells.reach[f] / cells.distance[f] : 1;
                double onFace = component.gradients != null && f < cells.interiorFaces
                        ? component.gradients.onFace(f, velocity)
                        : own + share * (velocity[cells.neighbour[f]] - own);
                flux[f] += areaAlong[d][f] * onFace;
            }
        }
    }

    /**
     * Where the flow parts at a face, upwinding alone would keep the jump standing, as an expansion shock. This is
     * Harten and Hyman's remedy: just the diffusion that turns the face's flux into Godunov's.
     */
    @Override
    public void amend(Transport carried) {
        if (!carried.advective || carried.scheme() == ConvectionScheme.CENTRAL) {
            return;
        }
        ControlVolumes cells = mesh.cells;
        for (int f = 0; f < cells.interiorFaces; f++) {
            double backward = -outOf(cells.owner[f], f);
            double forward = outOf(cells.neighbour[f], f);
            if (backward > 0 && forward > 0) {
                double slower = Math.min(backward, forward);
                double passed = density
                        * slower
                        * slower
                        / (2 * (backward + forward))
                        * (carried.value[cells.owner[f]] - carried.value[cells.neighbour[f]]);
                carried.state.rate[cells.owner[f]] -= passed;
                carried.state.rate[cells.neighbour[f]] += passed;
            }
        }
    }

    /** The volume flow that a cell's own velocity would send through a face. */
    private double outOf(int cell, int face) {
        double flow = 0;
        for (int d = 0; d < components.size(); d++) {
            flow += areaAlong[d][face] * components.get(d).transport().value[cell];
        }
        return flow;
    }

    @Override
    public double[] volumeFlux() {
        return flux;
    }

    @Override
    public boolean isFrozen() {
        return false;
    }

    @Override
    public void addFields(FieldSet fields) {
        for (ScalarEquation component : components) {
            Transport transport = component.transport();
            fields.add(
                    component.name(),
                    () -> Fields.ofCells(mesh, transport.volumes, transport.value, mesh.region, transport.gradients));
        }
        fields.deriveFromVelocity();
    }

    @Override
    public SideSlope sideSlope() {
        return components.getFirst().transport().sideSlope();
    }
}
