package eddyline.solver.fv;

import eddyline.concurrent.Preemption;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.mesh.Skew;
import eddyline.model.Numerics.GradientMethod;
import eddyline.result.field.SideSlope;
import eddyline.scheme.ConvectionScheme;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one discretisation of convection, diffusion and sources. Velocity, vorticity and every scalar use it, each with
 * its own control volumes, and each fills in the coefficients here before asking for the rate.
 *
 * <p>The rate is exact for the chosen scheme. Implicit methods solve {@code A · change = rate} with the simpler
 * matrix of {@link Linearisation}, which is deferred correction.
 */
public final class Transport {
    public final ControlVolumes volumes;
    public final OdeState state;
    /** By node, boundary nodes included. */
    public final double[] value;

    public final BoundaryClosure closure;
    /** Null on a grid, whose links need no correction. */
    public final @Nullable Gradients gradients;
    /** Null if nothing moves. */
    public final @Nullable Convection convection;
    /** By face: capacity times volume flow, from owner to neighbour. Empty if nothing moves. */
    public final double[] flux;
    /** By interior face: diffusivity times area over distance. */
    public final double[] conductance;
    /** By boundary face, as last evaluated. */
    public final double[] conductedIn;

    /** By node, over its volume. Empty if there is none. */
    public double[] source = new double[0];
    /** By node: how fast the source falls as the value rises; never negative. Empty if it does not. */
    public double[] sink = new double[0];
    /** By node: the slope of inertia · value. */
    public double[] storageSlope;

    /**
     * Whether to subtract each node's value times its net outflow. That changes nothing once the flow conserves mass,
     * and until then keeps an imbalance from acting as a source.
     */
    public boolean advective;

    /** The size of the flux into nodes whose value is given, as last evaluated. */
    double exchangeWithFixedNodes;

    /** How the equation was last linearised, for the stencil view: see {@link Linearisation}. */
    public double centralShare;

    public double relaxation = 1;

    private final int[] parabolaFace;
    private @Nullable NonlinearConduction nonlinearConduction;
    /** By face: the non-orthogonal corrections from {@link NonlinearConduction}, while it supplies them. */
    private double[] kirchhoffRise = new double[0];

    private boolean usesKirchhoffRises;

    /**
     * Starts with no coefficients.
     *
     * @param scheme null if nothing moves
     * @param evenWeights see {@link Convection}
     */
    public Transport(
            ControlVolumes volumes,
            double[] value,
            @Nullable ConvectionScheme scheme,
            boolean evenWeights,
            GradientMethod gradientMethod) {
        Preemption.point();
        this.volumes = volumes;
        this.value = value;
        Skew skew = volumes.skew;
        gradients = skew == null ? null : new Gradients(volumes, gradientMethod);
        if (scheme == null) {
            convection = null;
        } else {
            convection = skew == null || gradients == null
                    ? new Convection(volumes, scheme, evenWeights)
                    : new FittedConvection(volumes, skew, scheme, gradients);
        }
        state = new OdeState(volumes.size, value);
        storageSlope = state.inertia;
        closure = new BoundaryClosure(volumes);
        flux = new double[convection == null ? 0 : volumes.faces];
        centralShare = convection != null && convection.scheme == ConvectionScheme.CENTRAL ? 1 : 0;
        conductance = new double[volumes.interiorFaces];
        conductedIn = new double[volumes.boundary.size()];
        parabolaFace = new int[conductedIn.length];
        Arrays.setAll(parabolaFace, b -> convection == null ? -1 : convection.parabolaFace(b));
    }

    public void conductBy(NonlinearConduction conduction) {
        nonlinearConduction = conduction;
        kirchhoffRise = new double[gradients == null ? 0 : volumes.faces];
    }

    /** With nothing moving, every scheme acts as central. */
    public ConvectionScheme scheme() {
        return convection == null ? ConvectionScheme.CENTRAL : convection.scheme;
    }

    public SideSlope sideSlope() {
        return convection == null ? SideSlope.HALF_CELL : convection.sideSlope();
    }

    public double flux(int face) {
        return convection == null ? 0 : flux[face];
    }

    /** Overwrites the state's rate with the net inflow and source of each node, and updates the boundary nodes. */
    public void evaluate() {
        Arrays.fill(state.rate, 0);
        addFaces();
        finishRate();
    }

    /** Adds to the rate what passes the listed faces. */
    public void addFaces() {
        Preemption.point();
        updateBoundaryNodes();
        double[] rate = state.rate;
        if (gradients != null) {
            addNonOrthogonalConduction(rate);
        }
        if (convection == null) {
            conduct(rate);
        } else {
            convection.update(value, flux, closure);
            convectAndConduct(convection.carried, rate);
        }
        for (int b = 0; b < conductedIn.length; b++) {
            int f = volumes.interiorFaces + b;
            int node = volumes.owner[f];
            conductedIn[b] = conductionAt(b, node);
            rate[node] += inflow(b) + (advective ? flux(f) * value[node] : 0);
        }
    }

    /** Also updates the gradients, if there are any. */
    public void updateBoundaryNodes() {
        closure.apply(value);
        if (gradients != null) {
            gradients.update(value, closure.share, closure.offset);
            usesKirchhoffRises = nonlinearConduction != null && nonlinearConduction.findSkewRises(kirchhoffRise);
            for (int b = 0; b < conductedIn.length; b++) {
                value[volumes.size + b] += closure.share[b] * skewRise(volumes.interiorFaces + b);
            }
        }
    }

    /** What the correction for a skewed face adds to the owner's value, less what it adds to the neighbour's. */
    private double skewRise(int face) {
        if (gradients == null) {
            return 0;
        }
        if (usesKirchhoffRises) {
            return kirchhoffRise[face];
        }
        return gradients.ownerRise[face] - (face < conductance.length ? gradients.neighbourRise[face] : 0);
    }

    private void addNonOrthogonalConduction(double[] rate) {
        for (int f = 0; f < conductance.length; f++) {
            double passed = scheme().effectiveConductance(conductance[f], flux(f)) * skewRise(f);
            rate[volumes.owner[f]] -= passed;
            rate[volumes.neighbour[f]] += passed;
        }
    }

    /** Adds the sources and any time term. */
    public void finishRate() {
        double[] rate = state.rate;
        for (int node = 0; node < source.length; node++) {
            rate[node] += source[node];
        }
        if (state.timeWeight != 0) {
            for (int node = 0; node < rate.length; node++) {
                rate[node] += state.timeTerm(node);
            }
        }
        exchangeWithFixedNodes = 0;
        for (int node : volumes.idle) {
            exchangeWithFixedNodes += Math.abs(rate[node] - state.timeTerm(node));
            rate[node] = 0;
        }
    }

    private void conduct(double[] rate) {
        for (int f = 0; f < conductance.length; f++) {
            int owner = volumes.owner[f];
            int neighbour = volumes.neighbour[f];
            double passed = conductance[f] * (value[owner] - value[neighbour]);
            rate[owner] -= passed;
            rate[neighbour] += passed;
        }
    }

    private void convectAndConduct(double[] carried, double[] rate) {
        ConvectionScheme scheme = scheme();
        double relative = advective ? 1 : 0;
        for (int f = 0; f < conductance.length; f++) {
            int owner = volumes.owner[f];
            int neighbour = volumes.neighbour[f];
            double conducted = scheme.effectiveConductance(conductance[f], flux[f]) * (value[owner] - value[neighbour]);
            rate[owner] -= conducted + flux[f] * (carried[f] - relative * value[owner]);
            rate[neighbour] += conducted + flux[f] * (carried[f] - relative * value[neighbour]);
        }
    }

    /** The value of a boundary face's node, moved to the face's normal line. */
    public double inside(int b) {
        int f = volumes.interiorFaces + b;
        return value[volumes.owner[f]] + skewRise(f);
    }

    private double conductionAt(int b, int node) {
        double conducted = closure.given[b] + boundaryTransfer(b) * (closure.reference[b] - inside(b));
        int behind = parabolaFace(b);
        return behind < 0
                ? conducted
                : conducted + parabolaConductance(b) * (value[volumes.opposite(behind, node)] - value[node]);
    }

    /** The conductance between a node and its boundary's reference value, as the scheme weighs it. */
    double boundaryTransfer(int b) {
        if (!closure.isDirichlet(b)) {
            return closure.transfer[b];
        }
        return parabolaFace(b) >= 0
                ? closure.transfer[b] * (1 + parabolaWeight(b))
                : scheme().effectiveConductance(closure.transfer[b], flux(volumes.interiorFaces + b));
    }

    /** The interior face in QUICK's boundary gradient, (9φP − 8φb − φnext)/(3Δx) on a uniform grid; or -1. */
    int parabolaFace(int b) {
        return closure.isDirichlet(b) && !closure.followsWallLaw[b] ? parabolaFace[b] : -1;
    }

    /** What {@link #parabolaFace} adds to the conductance between a boundary's node and the next one. */
    double parabolaConductance(int b) {
        int behind = parabolaFace[b];
        return parabolaWeight(b) * conductance[behind] * volumes.area[volumes.interiorFaces + b] / volumes.area[behind];
    }

    private double parabolaWeight(int b) {
        double depth = volumes.distance[volumes.interiorFaces + b];
        return depth / (depth + volumes.distance[parabolaFace[b]]);
    }

    /** Convection and conduction into the domain through a boundary face, as last evaluated. */
    public double inflow(int b) {
        int f = volumes.interiorFaces + b;
        return conductedIn[b] - (convection == null ? 0 : flux[f] * convection.carried[f]);
    }

    /** Convection and conduction through an interior face towards its neighbour, as last evaluated. */
    public double passed(int f) {
        double difference = value[volumes.owner[f]] - value[volumes.neighbour[f]] + skewRise(f);
        return scheme().effectiveConductance(conductance[f], flux(f)) * difference
                + (convection == null ? 0 : flux[f] * convection.carried[f]);
    }
}
