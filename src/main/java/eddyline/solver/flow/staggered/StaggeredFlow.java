package eddyline.solver.flow.staggered;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SolverKind;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.staggered.StaggeredNodes;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.result.field.Field;
import eddyline.solver.flow.FlowBoundary;
import eddyline.solver.flow.Fluid;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.PressureCorrection;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pressure in the cells of a cut grid, and each velocity component on the faces that it crosses. */
public final class StaggeredFlow extends IncompressibleFlow {
    public final CutGrid grid;
    public final List<StaggeredMomentum> components;
    final Continuity continuity;
    /** For each boundary face of the mesh on a side, the node on it; otherwise -1. */
    private final int[] sideNode;
    /** For each boundary face, its share of the open area of the node on it. */
    private final double[] openShare;

    /** The inlet faces with no fixed velocity node: those on shapes, and those that share a node with an outlet. */
    private final int[] extraInlets;

    private @Nullable WallForces forces;
    /** The version of the boundary values that the fixed nodes hold. */
    private long imposedVersion = -1;

    private int[] interiorNode = new int[0];
    private double[] flux = new double[0];

    public StaggeredFlow(
            CutGrid mesh, Fluid fluid, FlowBoundary boundary, ResolvedNumerics numerics, RunReport report) {
        super(mesh, fluid, boundary);
        grid = mesh;
        int weight = 10 * mesh.cells.size;
        List<StaggeredNodes> allNodes = ParallelLoops.make(
                Direction.COUNT, weight, d -> new StaggeredNodes(mesh, Direction.ALL.get(d), boundary::isOpen));
        components = ParallelLoops.make(
                Direction.COUNT,
                weight,
                d -> new StaggeredMomentum(mesh, allNodes.get(d), allNodes, fluid, boundary.map, numerics, report));
        components.forEach(component -> component.setCarriers(components));
        continuity = new Continuity(mesh.cells.lattice(), components);
        ControlVolumes cells = mesh.cells;
        sideNode = new int[cells.boundary.size()];
        openShare = new double[sideNode.length];
        for (int b = 0; b < sideNode.length; b++) {
            int f = cells.interiorFaces + b;
            StaggeredNodes nodes = across(f).nodes;
            sideNode[b] = nodes.crosses(f) && mesh.flowArea[f] > 0 ? nodes.nodeOf(f) : -1;
            openShare[b] = boundary.isOpen(b) ? mesh.flowArea[f] / nodes.openArea[sideNode[b]] : 0;
        }
        extraInlets = IntStream.range(0, sideNode.length)
                .filter(b -> boundary.type(b) == Boundary.Type.INLET && !isGivenAtNode(b))
                .toArray();
    }

    public StaggeredMomentum component(Direction direction) {
        return components.get(direction.index());
    }

    /** The component that passes through a face of the cell mesh. */
    public StaggeredMomentum across(int face) {
        return component(mesh.cells.across(face));
    }

    /** The node on a face of the cell mesh, or -1 on a shape. */
    public int nodeOf(int face) {
        int interior = mesh.cells.interiorFaces;
        if (face >= interior) {
            return sideNode[face - interior];
        }
        if (interiorNode.length < interior) {
            interiorNode = IntStream.range(0, interior)
                    .map(f -> across(f).nodes.nodeOf(f))
                    .toArray();
        }
        return interiorNode[face];
    }

    @Override
    public void cellVelocity(Direction direction, double[] out) {
        StaggeredMomentum component = component(direction);
        for (int cell = 0; cell < out.length; cell++) {
            out[cell] = mesh.fluid.isOpen(cell) ? component.atCentre(cell) : 0;
        }
    }

    @Override
    public void imposeBoundary(double time) {
        boundary.update(time);
        if (imposedVersion == boundary.version()) {
            return;
        }
        imposedVersion = boundary.version();
        // Several faces can share a node, so the first pass clears it and the second sums their flows.
        for (int pass = 0; pass < 2; pass++) {
            for (int b = 0; b < sideNode.length; b++) {
                if (isGivenAtNode(b)) {
                    int f = mesh.cells.interiorFaces + b;
                    StaggeredMomentum component = across(f);
                    int node = sideNode[b];
                    double share = component.nodes.sign(f) * boundary.outflow[b] / component.nodes.openArea[node];
                    component.velocity[node] = pass == 0 ? 0 : component.velocity[node] + share;
                }
            }
        }
    }

    private boolean isGivenAtNode(int b) {
        return sideNode[b] >= 0 && across(mesh.cells.interiorFaces + b).pressureArea[sideNode[b]] == 0;
    }

    @Override
    public void evaluateWithoutPressure(double time) {
        imposeBoundary(time);
        updateFluid(time);
        boundary.updateHydrostaticPressure();
        for (StaggeredMomentum component : components) {
            component.updateBoundary(time);
            component.applyWallTreatment(state());
        }
        ParallelLoops.each(
                components.size(),
                5 * components.getFirst().geometry.volumes.faces,
                d -> components.get(d).evaluateListedFaces());
        components.forEach(StaggeredMomentum::finishRate);
        for (int b = 0; b < sideNode.length; b++) {
            if (openShare[b] > 0) {
                int f = mesh.cells.interiorFaces + b;
                StaggeredMomentum component = across(f);
                component.transport().state.rate[sideNode[b]] -= component.nodes.sign(f)
                        * openShare[b]
                        * component.pressureArea[sideNode[b]]
                        * boundary.pressure[b];
            }
        }
    }

    @Override
    public void addPressureToRates() {
        for (StaggeredMomentum component : components) {
            continuity.addPressureDrop(
                    component, pressure, 1, component.pressureArea, component.transport().state.rate);
        }
    }

    @Override
    public void divergence(double factor, double[] out) {
        continuity.divergence(component -> component.velocity, factor, out);
        for (int b : extraInlets) {
            out[boundary.owner(b)] += factor * boundary.outflow[b];
        }
    }

    @Override
    public double outflow(int b) {
        int f = mesh.cells.interiorFaces + b;
        return openShare[b] > 0
                ? across(f).nodes.sign(f) * mesh.flowArea[f] * across(f).velocity[sideNode[b]]
                : boundary.outflow[b];
    }

    @Override
    public double[] volumeFlux() {
        ControlVolumes cells = mesh.cells;
        flux = flux.length == 0 ? new double[cells.faces] : flux;
        for (StaggeredMomentum component : components) {
            int end = cells.endFace(component.direction);
            for (int f = cells.firstFace(component.direction); f < end; f++) {
                flux[f] = mesh.flowArea[f] * component.velocity[nodeOf(f)];
            }
        }
        for (int b = 0; b < sideNode.length; b++) {
            flux[cells.interiorFaces + b] = outflow(b);
        }
        return flux;
    }

    @Override
    public List<StaggeredMomentum> components() {
        return components;
    }

    @Override
    public Throughflow throughflow(double leastSpeed) {
        double total = 0;
        double largest = 0;
        for (StaggeredMomentum component : components) {
            double[] area = component.nodes.openArea;
            for (int node = 0; node < area.length; node++) {
                double through = area[node] * (Math.abs(component.velocity[node]) + leastSpeed);
                total += through;
                largest = through > largest ? through : largest;
            }
        }
        return new Throughflow(total, largest, 0);
    }

    @Override
    public PressureCorrection newCorrection(SolverKind solver, Usage usage, RunReport report) {
        return new StaggeredCorrection(this, solver, usage, report);
    }

    @Override
    public Field velocityField(Direction direction) {
        return StaggeredFields.velocity(this, direction);
    }

    @Override
    public Field pressureField() {
        return StaggeredFields.pressure(this);
    }

    @Override
    public Field streamFunction() {
        return StaggeredFields.streamFunction(this);
    }

    @Override
    public double force(Direction direction, Predicate<BoundaryFace> on) {
        return forces().force(direction, on);
    }

    @Override
    public double transposedStressForce(Direction direction, Predicate<BoundaryFace> on) {
        return forces().transposedStressForce(direction, on);
    }

    @Override
    public SortedMap<Double, Double> shear(Predicate<BoundaryFace> on) {
        return forces().shear(on);
    }

    private WallForces forces() {
        if (forces == null) {
            forces = new WallForces(this);
        }
        return forces;
    }
}
