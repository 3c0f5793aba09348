package eddyline.solver;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.StaggeredNodes;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Velocity and pressure on a staggered grid, with the operators that every flow algorithm is built from. */
final class StaggeredFlow {
    final CellMesh mesh;
    final Fluid fluid;
    final FlowBoundary boundary;
    final List<MomentumEquation> components;
    final Continuity continuity;
    /** By cell, above the boundary's level, with a last element of 0 that stands for outside. */
    final double[] pressure;

    /** Told of each pressure correction twice: before it with an empty array, and after it with what was found. */
    @Nullable
    Consumer<double[]> observer;

    /** For each boundary face of the mesh on a side, the node on it; otherwise -1. */
    private final int[] sideNode;
    /** For each boundary face, its share of the open area of the node on it. */
    private final double[] openShare;

    /** The boundary faces whose flow no node stands for: on shapes, and beside an outlet. */
    private final int[] extraInlets;

    private long imposed = -1;
    private int[] interiorNode = new int[0];
    private double[] flux = new double[0];

    StaggeredFlow(CellMesh mesh, Fluid fluid, FlowBoundary boundary, Plan plan, Journal journal) {
        this.mesh = mesh;
        this.fluid = fluid;
        this.boundary = boundary;
        StaggeredNodes uNodes = new StaggeredNodes(mesh, Direction.X, boundary::isOpen);
        StaggeredNodes vNodes = new StaggeredNodes(mesh, Direction.Y, boundary::isOpen);
        MomentumEquation u = new MomentumEquation(mesh, uNodes, vNodes, fluid, boundary.map, plan, journal);
        MomentumEquation v = new MomentumEquation(mesh, vNodes, uNodes, fluid, boundary.map, plan, journal);
        continuity = new Continuity(mesh.grid, u, v);
        u.pairWith(v);
        v.pairWith(u);
        components = List.of(u, v);
        ControlVolumes cells = mesh.cells;
        pressure = new double[cells.size + 1];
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

    MomentumEquation component(Direction direction) {
        return components.get(direction.index());
    }

    /** The component that passes through a face of the cell mesh. */
    MomentumEquation across(int face) {
        return component(mesh.cells.across(face));
    }

    /** The node on a face of the cell mesh, or -1 on a shape. */
    int nodeOf(int face) {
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

    /** Sets the velocity on the sides where it is given. */
    void imposeBoundary(double time) {
        boundary.update(time);
        if (imposed == boundary.version()) {
            return;
        }
        imposed = boundary.version();
        for (int pass = 0; pass < 2; pass++) {
            for (int b = 0; b < sideNode.length; b++) {
                if (isGivenAtNode(b)) {
                    int f = mesh.cells.interiorFaces + b;
                    MomentumEquation component = across(f);
                    int node = sideNode[b];
                    double share = component.nodes.sign(f) * boundary.outflow[b] / component.nodes.openArea[node];
                    component.velocity[node] = pass == 0 ? 0 : component.velocity[node] + share;
                }
            }
        }
    }

    private boolean isGivenAtNode(int b) {
        return sideNode[b] >= 0 && across(mesh.cells.interiorFaces + b).pushArea[sideNode[b]] == 0;
    }

    /** Evaluates both rates, with the pressure on open boundaries but not that inside. */
    void evaluateWithoutPressure(double time) {
        imposeBoundary(time);
        fluid.update(time);
        for (int d = 0; d < components.size(); d++) {
            components.get(d).evaluate(time);
        }
        for (int b = 0; b < sideNode.length; b++) {
            if (openShare[b] > 0) {
                int f = mesh.cells.interiorFaces + b;
                MomentumEquation component = across(f);
                component.transport().state.rate[sideNode[b]] -=
                        component.nodes.sign(f) * openShare[b] * component.pushArea[sideNode[b]] * boundary.pressure[b];
            }
        }
    }

    void report(double[] found) {
        if (observer != null) {
            observer.accept(found);
        }
    }

    void addPressureToRates() {
        for (MomentumEquation component : components) {
            continuity.push(component, pressure, 1, component.pushArea, component.transport().state.rate);
        }
    }

    /** Overwrites the start of {@code out} with a multiple of each cell's net volume outflow. */
    void divergence(double factor, double[] out) {
        continuity.divergence(components.getFirst().velocity, components.getLast().velocity, factor, out);
        for (int b : extraInlets) {
            out[boundary.owner(b)] += factor * boundary.outflow[b];
        }
    }

    /** The volume flow out through a boundary face of the mesh. */
    double outflow(int b) {
        int f = mesh.cells.interiorFaces + b;
        return openShare[b] > 0
                ? across(f).nodes.sign(f) * mesh.flowArea[f] * across(f).velocity[sideNode[b]]
                : boundary.outflow[b];
    }

    /** The volume flow through each face of the mesh, worked out afresh into an array that is reused. */
    double[] volumeFlux() {
        ControlVolumes cells = mesh.cells;
        flux = flux.length == 0 ? new double[cells.faces] : flux;
        double[] u = components.getFirst().velocity;
        double[] v = components.getLast().velocity;
        for (int f = 0; f < cells.interiorFaces; f++) {
            flux[f] = mesh.flowArea[f] * (f < cells.firstFaceAcrossY ? u : v)[nodeOf(f)];
        }
        for (int b = 0; b < sideNode.length; b++) {
            flux[cells.interiorFaces + b] = outflow(b);
        }
        return flux;
    }
}
