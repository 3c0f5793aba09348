package eddyline.solver.fv;

import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.mesh.Skew;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.ConvectionScheme.Family;

/**
 * Convection on a body-fitted mesh, where no line of nodes leads upstream. The cell's gradient stands in for the node
 * behind it (Darwish and Moukalled, 2003), and a bounded scheme is also kept within the values around the two cells
 * (Barth and Jespersen, 1989).
 */
final class FittedConvection extends Convection {
    /** The change from a node to a face is at most this many times the margin to the opposite local extreme. */
    private static final double STEEPEST = 2;

    /** It also stays within this share of the margin ahead, or a plateau beyond the true range could sustain itself. */
    private static final double FURTHEST = 0.75;

    private final Gradients gradients;
    private final Skew skew;
    private final double[] least;
    private final double[] most;

    FittedConvection(ControlVolumes volumes, Skew skew, ConvectionScheme scheme, Gradients gradients) {
        super(volumes, scheme, false);
        this.skew = skew;
        this.gradients = gradients;
        least = new double[scheme.family() == Family.LIMITED ? volumes.nodes() : 0];
        most = new double[least.length];
    }

    @Override
    void interpolate(double[] value) {
        for (int f = 0; f < volumes.interiorFaces; f++) {
            carried[f] = gradients.onFace(f, value);
        }
    }

    @Override
    void reconstruct(double[] value, double[] flux, BoundaryClosure closure) {
        findRanges(value, closure);
        for (int f = 0; f < volumes.interiorFaces; f++) {
            boolean forward = flux[f] >= 0;
            int up = forward ? volumes.owner[f] : volumes.neighbour[f];
            int down = volumes.opposite(f, up);
            double sense = forward ? 1 : -1;
            double distance = volumes.distance[f];
            double difference = value[volumes.neighbour[f]]
                    + gradients.neighbourRise[f]
                    - value[volumes.owner[f]]
                    - gradients.ownerRise[f];
            double downSlope = sense * difference / distance;
            double ownSlope = sense * skew.across(f, gradients.x[up], gradients.y[up]);
            double upSlope = scheme == ConvectionScheme.LINEAR_UPWIND ? ownSlope : 2 * ownSlope - downSlope;
            double reach = forward ? volumes.reach[f] : distance - volumes.reach[f];
            double rise = (forward ? gradients.ownerRise : gradients.neighbourRise)[f]
                    + scheme.increment(upSlope, downSlope, distance, reach, distance);
            carried[f] = least.length == 0
                    ? value[up] + rise
                    : Math.max(least[down], Math.min(most[down], value[up] + bounded(rise, up, value[up])));
        }
    }

    private void findRanges(double[] value, BoundaryClosure closure) {
        System.arraycopy(value, 0, least, 0, least.length);
        System.arraycopy(value, 0, most, 0, most.length);
        for (int f = 0; f < volumes.faces && least.length > 0; f++) {
            // A zero-gradient boundary only extrapolates the cell's own value, so it is no bound.
            if (f < volumes.interiorFaces || !closure.isZeroGradient(f - volumes.interiorFaces)) {
                widen(volumes.owner[f], value[volumes.neighbour[f]]);
            }
            widen(volumes.neighbour[f], value[volumes.owner[f]]);
        }
    }

    @Override
    double neumannOutflow(int face, double[] value) {
        int node = volumes.owner[face];
        double onFace = value[volumes.neighbour[face]];
        return least.length == 0 ? onFace : value[node] + bounded(onFace - value[node], node, value[node]);
    }

    private void widen(int node, double seen) {
        least[node] = seen < least[node] ? seen : least[node];
        most[node] = seen > most[node] ? seen : most[node];
    }

    private double bounded(double rise, int node, double own) {
        double above = most[node] - own;
        double below = own - least[node];
        return rise > 0
                ? Math.min(rise, Math.min(FURTHEST * above, STEEPEST * below))
                : Math.max(rise, -Math.min(FURTHEST * below, STEEPEST * above));
    }

    /** The gradient is affected by the value given downstream, so this starts from the cell's value alone. */
    @Override
    double dirichletOutflow(int face, double[] value, double outflow, BoundaryClosure closure) {
        int node = volumes.owner[face];
        int b = face - volumes.interiorFaces;
        double rise = value[volumes.size + b] - value[node];
        double weighted = rise * Math.min(1, MOST_OUTFLOW_PECLET * closure.transfer[b] / outflow);
        return value[node] + (least.length == 0 ? weighted : bounded(weighted, node, value[node]));
    }
}
