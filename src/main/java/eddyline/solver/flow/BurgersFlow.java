package eddyline.solver.flow;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.Side;
import eddyline.result.field.FieldSet;
import eddyline.result.field.Fields;
import eddyline.result.field.SideSlope;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.fv.Transport;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.scalar.SolvedSources;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CharacteristicScales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** ρ(∂u/∂t + u·∇u) = ∇·(μ∇u) + f. With no pressure, each component is a scalar that carries itself. */
public final class BurgersFlow implements VelocityModel {
    private final List<ScalarEquation> components = new ArrayList<>();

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
        areaAlong = new double[Direction.COUNT][flux.length];
        Case asScalars = spec.withBoundaries(BoundaryMap.asScalarConditions(spec, BurgersFlow::velocityConditions));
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
            components.add(new ScalarEquation(
                    component,
                    asScalars,
                    mesh,
                    scales,
                    columns,
                    new ScalarEquation.Advection(this, scheme, true),
                    new SolvedSources(asScalars, mesh, scales, true)));
        }
    }

    private static Map<String, Boundary.ScalarCondition> velocityConditions(String at, Boundary.FlowCondition flow) {
        Map<String, Boundary.ScalarCondition> conditions = new HashMap<>();
        for (Direction direction : Direction.values()) {
            boolean crosses = Side.named(at).map(Side::normal).orElse(direction) == direction;
            boolean free = flow.type().isOpen() || (flow.type() == Boundary.Type.SYMMETRY && !crosses);
            conditions.put(
                    direction.velocityName(),
                    free
                            ? new Boundary.Gradient(Formula.constant(0))
                            : new Boundary.Value(flow.velocity().along(direction)));
        }
        return conditions;
    }

    @Override
    public List<ScalarEquation> cellEquations() {
        return components;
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
    public void addOwnTerms(Transport carried) {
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
