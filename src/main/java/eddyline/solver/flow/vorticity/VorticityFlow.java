package eddyline.solver.flow.vorticity;

import eddyline.formula.Formula;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.staggered.CornerVolumes;
import eddyline.mesh.staggered.CornerVolumes.WallLine;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Numerics.GradientMethod;
import eddyline.result.field.FieldSet;
import eddyline.result.field.SideSlope;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.flow.PressureCorrection;
import eddyline.solver.flow.VelocityModel;
import eddyline.solver.flow.staggered.StaggeredFields;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.flow.staggered.StaggeredMomentum;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.PiecewiseFormula;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Incompressible flow in stream function and vorticity, both at the corners of the cells. Differences of ψ are the
 * flows through the cell faces, so they fill a staggered velocity that conserves mass exactly, and scalars, fields and
 * measures see no difference. The pressure is found only when asked for.
 */
public final class VorticityFlow implements VelocityModel, TransportEquation {
    public final StaggeredFlow flow;

    private final CornerVolumes corners;
    private final ControlVolumes volumes;
    private final Transport transport;
    private final StreamFunction streamFunction;
    private final List<WallLine> walls;
    private final PiecewiseFormula wallSpeedFormula;
    private final double[] wallSpeed;
    private final double[] wallWeight;
    private final double[] wallTarget;
    /** By face and then four to a face: the staggered nodes whose flow, a quarter of each, passes through it. */
    private final int[] carriers;

    private @Nullable PressureCorrection projection;
    private double time;

    public VorticityFlow(
            StaggeredFlow flow, ConvectionScheme scheme, SolverKind solver, double tolerance, RunReport report) {
        this.flow = flow;
        corners = new CornerVolumes(flow.grid);
        volumes = corners.volumes;
        transport = new Transport(volumes, new double[volumes.size], scheme, true, GradientMethod.LEAST_SQUARES);
        Arrays.setAll(transport.conductance, f -> flow.fluid.uniformViscosity * volumes.area[f] / volumes.distance[f]);
        Arrays.setAll(
                transport.state.inertia,
                node -> volumes.volume[node] > 0 ? flow.fluid.uniformDensity * volumes.volume[node] : 1);
        boolean forced = flow.fluid.hasForce() || flow.fluid.hasDrag();
        transport.sink = new double[flow.fluid.hasDrag() ? volumes.size : 0];
        transport.source = new double[forced ? volumes.size : 0];
        streamFunction = new StreamFunction(flow, corners, solver, tolerance, report);
        walls = corners.wallLines.stream()
                .filter(line -> flow.boundary.map.flow(line.wall()).type() != Boundary.Type.SYMMETRY)
                .toList();
        wallSpeedFormula = new PiecewiseFormula(
                walls.size(),
                w -> slidingSpeed(walls.get(w)),
                PiecewiseFormula.columns(
                        walls.stream().map(line -> line.wall().point()).toList()));
        wallSpeed = new double[walls.size()];
        wallTarget = new double[volumes.size];
        wallWeight = new double[volumes.size];
        walls.forEach(line -> wallWeight[line.node()]++);
        carriers = new int[4 * volumes.interiorFaces];
        Arrays.setAll(carriers, k -> carrier(k / 4, k % 2, k / 2 % 2));
    }

    private Formula slidingSpeed(WallLine line) {
        return flow.boundary
                .map
                .flow(line.wall())
                .velocity()
                .along(line.wall().normalX() == 0 ? Direction.X : Direction.Y);
    }

    private int carrier(int face, int ahead, int behindSideways) {
        Direction direction = volumes.across(face);
        Axis sideways = flow.mesh.grid.across(direction);
        int owner = volumes.owner[face];
        StaggeredMomentum component = flow.component(direction);
        return component.nodes.original(component.nodes.node(
                corners.index(owner, direction) + ahead,
                sideways.cellBeside(corners.index(owner, direction.other()), -behindSideways)));
    }

    /** Takes the vorticity, and in a periodic box the mean velocity, from the staggered velocity. */
    @Override
    public void start(double now, ResolvedNumerics numerics) {
        streamFunction.takeMeanVelocity();
        circulate(direction -> flow.component(direction).velocity, transport.value);
        for (int node = 0; node < volumes.size; node++) {
            transport.value[node] = volumes.volume[node] > 0 ? transport.value[node] / volumes.volume[node] : 0;
        }
        constrain(now, 0);
    }

    /** Overwrites {@code out} with the circulation around each node of a vector on the staggered nodes. */
    private void circulate(Function<Direction, double[]> vector, double[] out) {
        Arrays.fill(out, 0);
        for (StaggeredMomentum component : flow.components) {
            Direction direction = component.direction;
            double[] along = vector.apply(direction);
            double sense = direction.select(1, -1);
            for (int node = 0; node < along.length && node < component.pressureArea.length; node++) {
                if (component.pressureArea[node] > 0) {
                    int a = component.nodes.along(node);
                    int c = component.nodes.across(node);
                    double part = sense
                            * along[node]
                            * flow.mesh.grid.along(direction).spacing(a);
                    out[corners.node(direction, a, c + 1)] += part;
                    out[corners.node(direction, a, c)] -= part;
                }
            }
        }
        for (int node : volumes.idle) {
            out[node] = 0;
        }
    }

    @Override
    public List<TransportEquation> equations() {
        return List.of(this);
    }

    @Override
    public String name() {
        return "omega";
    }

    @Override
    public Transport transport() {
        return transport;
    }

    @Override
    public void evaluate(double now) {
        time = now;

        flow.updateFluid(now);
        if (transport.source.length > 0) {
            circulate(direction -> flow.component(direction).forcePerVolume(), transport.source);
        }
        if (transport.sink.length > 0) {
            updateSink();
        }
        for (StaggeredMomentum carrier : flow.components) {
            carry(volumes.firstFace(carrier.direction), volumes.endFace(carrier.direction), carrier);
        }
        transport.evaluate();
    }

    /** A drag damps each corner's vorticity at the mean rate of the four staggered nodes around it. */
    private void updateSink() {
        Arrays.fill(transport.sink, 0);
        for (StaggeredMomentum component : flow.components) {
            double[] sink = component.transport().sink;
            for (int node = 0; node < sink.length; node++) {
                for (int end = 0; end < 2 && sink[node] > 0; end++) {
                    int corner = corners.node(
                            component.direction, component.nodes.along(node), component.nodes.across(node) + end);
                    transport.sink[corner] += 0.25 * sink[node];
                }
            }
        }
    }

    private void carry(int from, int to, StaggeredMomentum component) {
        double[] area = component.nodes.openArea;
        double[] speed = component.velocity;
        double quarter = 0.25 * flow.fluid.uniformDensity;
        for (int f = from; f < to; f++) {
            int a = carriers[4 * f];
            int b = carriers[4 * f + 1];
            int c = carriers[4 * f + 2];
            int d = carriers[4 * f + 3];
            transport.flux[f] =
                    quarter * (area[a] * speed[a] + area[b] * speed[b] + area[c] * speed[c] + area[d] * speed[d]);
        }
    }

    @Override
    public void constrain(double now, double span) {
        streamFunction.solve(transport.value);
        moveWallVorticity(now, 1);
    }

    /** For implicit iteration, which must approach the wall vorticity gradually. Returns the largest gap found. */
    public double constrainPartly(double now, double share) {
        streamFunction.solve(transport.value);
        return moveWallVorticity(now, share);
    }

    /** Jensen's second-order formula: the cubic through the wall's ψ and speed and the first two nodes inside. */
    private double moveWallVorticity(double now, double share) {
        wallSpeedFormula.evaluate(now, wallSpeed);
        double[] psi = streamFunction.psi;
        for (int w = 0; w < walls.size(); w++) {
            wallTarget[walls.get(w).node()] = 0;
        }
        for (int w = 0; w < walls.size(); w++) {
            WallLine line = walls.get(w);
            double slope = wallSpeed[w] * (line.wall().normalX() - line.wall().normalY());
            double near = line.toFirst();
            double far = line.toSecond();
            double nearCurve = (psi[line.first()] - slope * near) / (near * near);
            double farCurve = (psi[line.second()] - slope * far) / (far * far);
            wallTarget[line.node()] -= 2 * (nearCurve * far - farCurve * near) / (far - near) / wallWeight[line.node()];
        }
        double largestGap = 0;
        for (int node : volumes.idle) {
            double gap = wallTarget[node] - transport.value[node];
            largestGap = Math.max(largestGap, Math.abs(gap));
            transport.value[node] += share * gap;
        }
        return largestGap;
    }

    @Override
    public double[] volumeFlux() {
        return flow.volumeFlux();
    }

    @Override
    public boolean isFrozen() {
        return false;
    }

    @Override
    public boolean solvesForVelocity() {
        return false;
    }

    @Override
    public Map<String, double[]> otherArrays() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        flow.components.forEach(component -> arrays.put("staggered " + component.name(), component.velocity));
        arrays.put("stream function", streamFunction.psi);
        return arrays;
    }

    /** Fills in the staggered flow's boundary values and pressure, which the method itself has no use for. */
    @Override
    public void completeFlow() {
        if (projection == null) {
            projection = PressureCorrection.byInertia(flow, SolverKind.AUTO, Usage.CONSTANT_MATRIX, new RunReport());
        }
        Arrays.fill(flow.pressure, 0);
        projection.findInstantPressure(time, 0);
        flow.components.forEach(this::takeShearFromVorticity);
    }

    /** The momentum equations' own shear is of second order only for a flow that they have solved for. */
    private void takeShearFromVorticity(StaggeredMomentum component) {
        Direction direction = component.direction;
        ControlVolumes own = component.transport().volumes;
        for (int b = 0; b < own.boundary.size(); b++) {
            BoundaryFace face = own.boundary.get(b);
            int node = own.owner[own.interiorFaces + b];
            if (face.isOnSide()
                    && component.boundary.type(b) == Boundary.Type.WALL
                    && component.nodes.isUnknown(node)) {
                int across = component.nodes.across(node) + (face.normal(direction.other()) > 0 ? 1 : 0);
                double vorticity = transport.value[corners.node(direction, component.nodes.along(node), across)];
                double outwardSlope = vorticity * (face.normalX() - face.normalY());
                component.transport().conductedIn[b] =
                        flow.fluid.uniformViscosity * own.area[own.interiorFaces + b] * outwardSlope;
            }
        }
    }

    @Override
    public void addFields(FieldSet fields) {
        for (Direction direction : Direction.values()) {
            fields.add(direction.velocityName(), () -> {
                flow.component(direction).evaluate(time);
                return StaggeredFields.velocity(flow, direction);
            });
        }
        fields.add("p", () -> {
            completeFlow();
            return StaggeredFields.pressure(flow);
        });
        fields.deriveFromVelocity();
    }

    @Override
    public SideSlope sideSlope() {
        return SideSlope.PARABOLA_OF_MEANS;
    }
}
