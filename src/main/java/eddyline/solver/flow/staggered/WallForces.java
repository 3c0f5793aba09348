package eddyline.solver.flow.staggered;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.cut.WallSegment;
import eddyline.mesh.staggered.StaggeredNodes;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.solver.flow.SurfaceStress;
import eddyline.solver.fv.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The force and shear of a staggered flow, as last evaluated, on its boundaries. The force is what the momentum
 * equations really lose there, so it equals the momentum balance of any box around a shape.
 */
final class WallForces {
    /** A node whose face a shape cuts. */
    private record CutNode(StaggeredMomentum component, int node, BoundaryFace nearest) {}

    /** A face counts as cut if more than this fraction is closed; less is rounding error. */
    private static final double CUT_TOLERANCE = 1e-9;

    private final StaggeredFlow flow;
    private final CutGrid mesh;
    private final List<WallSegment> walls;
    private final List<CutNode> cutNodes = new ArrayList<>();

    WallForces(StaggeredFlow flow) {
        this.flow = flow;
        mesh = flow.grid;
        walls = mesh.flowCut.walls();
        for (StaggeredMomentum component : flow.components) {
            StaggeredNodes nodes = component.nodes;
            for (int node = 0; node < nodes.size() && !walls.isEmpty(); node++) {
                if (nodes.isUnknown(node) && nodes.openArea[node] < (1 - CUT_TOLERANCE) * nodes.fullArea(node)) {
                    int cut = node;
                    mesh.flowCut
                            .nearestWall(nodes.point(node))
                            .ifPresent(wall -> cutNodes.add(new CutNode(component, cut, wall.face())));
                }
            }
        }
    }

    double force(Direction direction, Predicate<BoundaryFace> on) {
        StaggeredMomentum component = flow.component(direction);
        double[] pressure = StaggeredFields.pressureByNode(flow);
        return friction(component, on) + onSides(direction, pressure, on) + onShapes(component, pressure, on);
    }

    private static double friction(StaggeredMomentum component, Predicate<BoundaryFace> on) {
        Transport transport = component.transport();
        ControlVolumes volumes = transport.volumes;
        double force = 0;
        for (int b = 0; b < volumes.boundary.size(); b++) {
            BoundaryFace face = volumes.boundary.get(b);
            if (on.test(face) && component.nodes.isInFluid(volumes.owner[volumes.interiorFaces + b])) {
                // Momentum convected into the thin cut cells beside a wall counts as force on that wall.
                force -= component.boundary.type(b) == Boundary.Type.WALL
                        ? transport.inflow(b)
                        : transport.conductedIn[b];
            }
        }
        return force;
    }

    private double onSides(Direction direction, double[] pressure, Predicate<BoundaryFace> on) {
        ControlVolumes cells = mesh.cells;
        double force = 0;
        for (int b = 0; b < cells.boundary.size(); b++) {
            BoundaryFace face = cells.boundary.get(b);
            double area = mesh.flowArea[cells.interiorFaces + b];
            if (face.isOnSide() && area > 0 && on.test(face)) {
                force += pressure[cells.size + b] * area * face.normal(direction);
            }
        }
        return force;
    }

    private double onShapes(StaggeredMomentum component, double[] pressure, Predicate<BoundaryFace> on) {
        double force = 0;
        for (WallSegment wall : walls) {
            BoundaryFace face = wall.face();
            if (on.test(face)) {
                double atWall = pressure[wall.cell()] + hydrostaticRise(wall.cell(), face.point());
                force += atWall * wall.length() * mesh.grid.depth(face.y()) * face.normal(component.direction);
            }
        }
        // The equation of a cut node in the fluid takes pressure, body force and inertia over its whole volume, and
        // that of a buried node passes none of them to the wall. Correct both to the open fraction.
        for (CutNode cut : cutNodes) {
            if (cut.component().equals(component) && on.test(cut.nearest())) {
                int node = cut.node();
                double area = component.pressureArea[node];
                double[] source = component.transport().source;
                double push = area * (flow.pressure[component.low[node]] - flow.pressure[component.high[node]])
                        + (source.length == 0 ? 0 : source[node])
                        - flow.fluid.uniformDensity
                                * component.geometry.volumes.volume[node]
                                * flow.boundary.acceleration(cut.nearest(), component.direction);
                force -= push * ((component.nodes.isInFluid(node) ? 1 : 0) - component.nodes.openArea[node] / area);
            }
        }
        return force;
    }

    private double hydrostaticRise(int cell, Point to) {
        double rise = 0;
        for (Direction direction : Direction.values()) {
            double[] force = flow.fluid.force(direction);
            rise += force.length == 0 ? 0 : force[cell] * (direction.of(to) - direction.of(mesh.cells.point(cell)));
        }
        return rise;
    }

    SortedMap<Double, Double> shear(Predicate<BoundaryFace> on) {
        SortedMap<Double, Double> shear = new TreeMap<>();
        for (StaggeredMomentum component : flow.components) {
            Transport transport = component.transport();
            ControlVolumes volumes = transport.volumes;
            for (int b = 0; b < volumes.boundary.size(); b++) {
                int f = volumes.interiorFaces + b;
                BoundaryFace face = volumes.boundary.get(b);
                if (face.isOnSide()
                        && volumes.area[f] > 0
                        && on.test(face)
                        && component.nodes.isUnknown(volumes.owner[f])) {
                    shear.put(
                            component.direction.of(volumes.point(volumes.size + b)),
                            transport.conductedIn[b] / volumes.area[f]);
                }
            }
        }
        return shear;
    }

    /** See {@link SurfaceStress}. */
    double transposedStressForce(Direction direction, Predicate<BoundaryFace> on) {
        double force = 0;
        for (int b = 0; b < mesh.cells.boundary.size(); b++) {
            BoundaryFace face = mesh.cells.boundary.get(b);
            if (!face.isOnSide() || !on.test(face)) {
                continue;
            }
            if (flow.boundary.type(b) == Boundary.Type.SYMMETRY) {
                // The fluid slips here, so the normal stress 2μ ∂u/∂n comes from the solution, not a given velocity.
                int cell = flow.boundary.owner(b);
                double stress = 2
                        * flow.fluid.viscosityIn(cell)
                        * flow.component(direction).normalStrainRate(cell);
                force -= stress * mesh.flowArea[mesh.cells.interiorFaces + b] * face.normal(direction);
            } else {
                // A component is given on the side that it crosses, so its equation lacks μ∇u·n there too.
                force += (face.normal(direction) != 0 ? 2 : 1) * SurfaceStress.onFace(flow, direction, b);
            }
        }
        for (WallSegment wall : walls) {
            force += on.test(wall.face())
                    ? SurfaceStress.onPiece(flow, direction, wall.face(), wall.length(), wall.cell())
                    : 0;
        }
        return force;
    }
}
