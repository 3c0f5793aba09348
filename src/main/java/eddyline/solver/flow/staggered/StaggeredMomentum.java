package eddyline.solver.flow.staggered;

import eddyline.mesh.ControlVolumes;
import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.staggered.RegularNodes;
import eddyline.mesh.staggered.StaggeredNodes;
import eddyline.mesh.staggered.StaggeredVolumes;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.flow.FlowState;
import eddyline.solver.flow.Fluid;
import eddyline.solver.flow.MomentumBoundary;
import eddyline.solver.fv.Conductances;
import eddyline.solver.fv.CutCellInertia;
import eddyline.solver.fv.StabilityRates;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.LineMeans;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The momentum equation of one staggered velocity component, without the pressure gradient. */
public final class StaggeredMomentum implements TransportEquation {
    public final Direction direction;
    public final StaggeredNodes nodes;
    public final StaggeredVolumes geometry;
    public final MomentumBoundary boundary;
    public final double[] velocity;
    /** The cells before and after each node; the number of cells stands for none. */
    public final int[] low;

    public final int[] high;
    /** The area on which the pressure pushes each node; 0 for one that is not an unknown. */
    public final double[] pressureArea;

    private final CutGrid mesh;
    private final Fluid fluid;
    private final Transport transport;
    private final ControlVolumes volumes;
    private final double[] boundaryViscosity;
    private final boolean hasHoopStress;
    /** Two for each cell: the mean body force between its centre and its low face, then its high one. */
    private final LineMeans halfCellForce;

    private final @Nullable MomentumFastPath fastPath;
    private final int[] irregular;
    private final SlitConvection slits;
    /** The boundary faces that can have a mass flux: all but those that run along a wall on a side. */
    private final int[] carryingFaces;

    /** Every component, this one included, by direction. */
    private StaggeredMomentum[] carriers = {};

    private double[] perVolume = new double[0];
    private boolean stale = true;

    StaggeredMomentum(
            CutGrid mesh,
            StaggeredNodes nodes,
            List<StaggeredNodes> allNodes,
            Fluid fluid,
            BoundaryMap map,
            ResolvedNumerics numerics,
            RunReport report) {
        this.mesh = mesh;
        this.nodes = nodes;
        this.fluid = fluid;
        ConvectionScheme scheme = numerics.flowConvection();
        RegularNodes regular = numerics.needsOnlyRates() && MomentumFastPath.suits(mesh.grid, fluid, scheme)
                ? new RegularNodes(mesh, nodes, scheme.family() == ConvectionScheme.Family.UPWIND_BIASED)
                : null;
        geometry = new StaggeredVolumes(mesh, nodes, allNodes, node -> regular == null || regular.needsFaces(node));
        direction = nodes.direction;
        volumes = geometry.volumes;
        velocity = new double[volumes.nodes()];
        transport = new Transport(volumes, velocity, scheme, true, numerics.gradientMethod());
        transport.advective = true;
        boundary = new MomentumBoundary(direction, volumes, map, report, true);
        boundaryViscosity = new double[volumes.boundary.size()];
        low = new int[volumes.size];
        high = new int[volumes.size];
        pressureArea = new double[volumes.size];
        for (int node = 0; node < volumes.size; node++) {
            low[node] = cellOrNone(node, -1);
            high[node] = cellOrNone(node, 1);
            pressureArea[node] = nodes.isUnknown(node) ? nodes.fullArea(node) : 0;
        }
        double[] bulk = numerics.needsCutCellInertia()
                ? CutCellInertia.volumes(volumes, _ -> fluid.uniformViscosity != 0)
                : volumes.volume;
        Arrays.setAll(transport.state.inertia, node -> bulk[node] > 0 ? fluid.uniformDensity * bulk[node] : 1);
        hasHoopStress = mesh.grid.isRadial(direction);
        transport.sink = new double[hasHoopStress || fluid.hasDrag() ? volumes.size : 0];
        boolean hasSource =
                transport.sink.length > 0 || fluid.force(direction).length > 0 || !fluid.hasUniformViscosity();
        transport.source = new double[hasSource ? volumes.size : 0];
        halfCellForce = new LineMeans(fluid.integratedForce(direction), 2 * mesh.cells.size, this::halfOfCell);
        carryingFaces = IntStream.range(0, boundaryViscosity.length)
                .filter(b -> !volumes.boundary.get(b).isOnSide()
                        || boundary.type(b) != Boundary.Type.WALL
                        || volumes.boundary.get(b).normal(direction) != 0)
                .toArray();
        slits = new SlitConvection(nodes, transport, fluid.uniformDensity);
        irregular = regular == null ? new int[0] : regular.irregular();
        fastPath = regular == null ? null : new MomentumFastPath(mesh.grid, this, regular, fluid);
    }

    private int cellOrNone(int node, int sign) {
        int cell = nodes.original(node) == node ? nodes.cellBeside(node, sign) : -1;
        return cell < 0 ? mesh.cells.size : cell;
    }

    private LineMeans.Segment halfOfCell(int half) {
        Point centre = mesh.cells.point(half / 2);
        return new LineMeans.Segment(
                centre, centre.shifted(direction, (half % 2 - 0.5) * mesh.width(half / 2, direction)));
    }

    void setCarriers(List<StaggeredMomentum> components) {
        carriers = components.toArray(StaggeredMomentum[]::new);
    }

    /** The component that convects this one through the faces across a direction. */
    public StaggeredMomentum carrierAcross(Direction across) {
        return carriers[across.index()];
    }

    @Override
    public String name() {
        return direction.velocityName();
    }

    @Override
    public boolean isInFluid(int node) {
        return nodes.isInFluid(node);
    }

    @Override
    public Transport transport() {
        return transport;
    }

    /** Uses the {@link Fluid}'s properties as they are: the caller updates them. */
    @Override
    public void evaluate(double time) {
        updateBoundary(time);
        evaluateListedFaces();
        finishRate();
    }

    void updateBoundary(double time) {
        if (stale || fluid.viscosityVaries()) {
            Arrays.setAll(boundaryViscosity, b -> viscosityAt(volumes.owner[volumes.interiorFaces + b]));
        }
        if (stale || fluid.viscosityVaries() || boundary.varies()) {
            boundary.close(time, transport.closure, boundaryViscosity);
        }
    }

    /** After {@link #updateBoundary}. */
    void applyWallTreatment(FlowState state) {
        if (fluid.wallTreatment != null) {
            boundary.applyWallTreatment(
                    fluid.wallTreatment,
                    transport,
                    state,
                    node -> Math.min(low[node], high[node]),
                    node -> Math.max(low[node], high[node]));
        }
    }

    /**
     * Adds up the faces that the fast path leaves. It writes nothing that other components read, so all run at once.
     */
    void evaluateListedFaces() {
        if (stale || fluid.viscosityVaries()) {
            updateConductance();
        }
        if (transport.source.length > 0
                && (stale || transport.sink.length > 0 || fluid.forceVaries() || !fluid.hasUniformViscosity())) {
            updateSource();
        }
        stale = false;
        updateFlux();
        if (fastPath == null) {
            Arrays.fill(transport.state.rate, 0);
        }
        for (int node : irregular) {
            transport.state.rate[node] = 0;
        }
        transport.addFaces();
    }

    void finishRate() {
        if (fastPath != null) {
            fastPath.evaluate();
        }
        transport.finishRate();
    }

    /** The fast path's rates are the same for every component, so only the first computes them. */
    @Override
    public StabilityRates rates(float[] workspace) {
        StabilityRates listed = StabilityRates.of(transport, workspace);
        return fastPath == null || direction.index() > 0 ? listed : listed.worse(fastPath.rates());
    }

    @Override
    public double cellPeclet() {
        return Math.max(
                StabilityRates.cellPeclet(transport),
                fastPath == null ? 0 : fastPath.rates().cellPeclet());
    }

    /** Each face's flux is the mean of two cell faces', so these volumes conserve mass when the cells do. */
    private void updateFlux() {
        for (StaggeredMomentum carrier : carriers) {
            setMassFlux(volumes.firstFace(carrier.direction), volumes.endFace(carrier.direction), carrier);
        }
        for (int b : carryingFaces) {
            int f = volumes.interiorFaces + b;
            setMassFlux(f, f + 1, carrierAcross(geometry.carriedBy.get(b)));
            transport.flux[f] *= geometry.outwardSign[b];
        }
        slits.updateFlux();
    }

    private void setMassFlux(int from, int to, StaggeredMomentum carrier) {
        double half = 0.5 * fluid.uniformDensity;
        double[] area = carrier.nodes.openArea;
        double[] speed = carrier.velocity;
        for (int f = from; f < to; f++) {
            int first = geometry.firstCarrier[f];
            int second = geometry.secondCarrier[f];
            transport.flux[f] = half * (area[first] * speed[first] + (second < 0 ? 0 : area[second] * speed[second]));
        }
    }

    private void updateConductance() {
        for (int f = 0; f < volumes.interiorFaces; f++) {
            int owner = volumes.owner[f];
            double viscosity = fluid.hasUniformViscosity() || volumes.across(f) != direction
                    ? harmonic(viscosityAt(owner), viscosityAt(volumes.neighbour[f]))
                    : fluid.viscosity[high[owner]];
            transport.conductance[f] = viscosity * volumes.area[f] / volumes.distance[f];
        }
    }

    private double viscosityAt(int node) {
        if (fluid.hasUniformViscosity()) {
            return fluid.uniformViscosity;
        }
        int none = mesh.cells.size;
        return harmonic(
                fluid.viscosity[low[node] == none ? high[node] : low[node]],
                fluid.viscosity[high[node] == none ? low[node] : high[node]]);
    }

    private static double harmonic(double a, double b) {
        return Conductances.inSeries(a, b, 0.5);
    }

    private void updateSource() {
        boolean hasForce = fluid.force(direction).length > 0;
        halfCellForce.update(fluid.time());
        for (int node = 0; node < volumes.size; node++) {
            double source = 0;
            if (pressureArea[node] > 0 && hasForce) {
                // Use the same area as the pressure, so that the two can balance exactly in axisymmetric flow.
                source = pressureArea[node] * (forceOverHalfCell(low[node], 1) + forceOverHalfCell(high[node], 0));
            }
            if (!fluid.hasUniformViscosity() && nodes.kind(node) == StaggeredNodes.Kind.FREE) {
                source += volumes.volume[node] * transposedStress(node);
            }
            if (transport.sink.length > 0 && pressureArea[node] > 0) {
                // The hoop stress of a flow about an axis, −μv/r².
                double hoop =
                        hasHoopStress ? viscosityAt(node) * volumes.volume[node] / Math.pow(volumes.y()[node], 2) : 0;
                transport.sink[node] = hoop + pressureArea[node] * (dragOverHalf(low[node]) + dragOverHalf(high[node]));
                source -= transport.sink[node] * velocity[node];
            }
            transport.source[node] = source;
        }
    }

    /** The body force at each node, in an array that is reused; empty if there is none. */
    public double[] forcePerVolume() {
        double[] source = transport.source;
        if (source.length > 0) {
            updateSource();
            perVolume = perVolume.length == 0 ? new double[source.length] : perVolume;
            Arrays.setAll(perVolume, node -> pressureArea[node] > 0 ? source[node] / volumes.volume[node] : 0);
        }
        return perVolume;
    }

    private double dragOverHalf(int cell) {
        return cell == mesh.cells.size || !fluid.hasDrag() ? 0 : 0.5 * mesh.width(cell, direction) * fluid.drag[cell];
    }

    /** The body force integrated across the low (0) or high (1) half of a cell. */
    private double forceOverHalfCell(int cell, int end) {
        if (cell == mesh.cells.size) {
            return 0;
        }
        double[] sampled = fluid.sampledForce(direction);
        double force = (sampled.length == 0 ? 0 : sampled[cell]) + halfCellForce.along(2 * cell + end);
        return 0.5 * mesh.width(cell, direction) * force;
    }

    /**
     * ∇·(μ∇uᵀ) per unit volume, with each face's own viscosity, so that the stress is continuous across a jump. The
     * node's viscosity is taken off, as continuity cancels a uniform one.
     */
    private double transposedStress(int node) {
        int none = mesh.cells.size;
        if (low[node] == none || high[node] == none) {
            return 0;
        }

        double own = viscosityAt(node);
        double sum = (fluid.viscosity[high[node]] - own) * normalStrainRate(high[node])
                - (fluid.viscosity[low[node]] - own) * normalStrainRate(low[node]);
        for (StaggeredMomentum other : carriers) {
            for (int sign = -1; sign <= 1 && other.direction != direction; sign += 2) {
                int face = volumes.faceOf(node, other.direction, sign);
                if (face >= 0 && face < volumes.interiorFaces) {
                    double atCorner = harmonic(own, viscosityAt(volumes.opposite(face, node)));
                    double rise = other.onFace(high[node], sign) - other.onFace(low[node], sign);
                    sum += sign * (atCorner - own) * rise / mesh.width(low[node], other.direction);
                }
            }
        }
        return sum * pressureArea[node] / volumes.volume[node];
    }

    double atCentre(int cell) {
        return 0.5 * (onFace(cell, -1) + onFace(cell, 1));
    }

    /** The normal strain rate in a cell: ∂u/∂x for u. */
    public double normalStrainRate(int cell) {
        return (onFace(cell, 1) - onFace(cell, -1)) / mesh.width(cell, direction);
    }

    private double onFace(int cell, int sign) {
        return velocity[nodes.original(nodes.onFace(cell, sign))];
    }
}
