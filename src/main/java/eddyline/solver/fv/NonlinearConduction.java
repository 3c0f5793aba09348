package eddyline.solver.fv;

import eddyline.linear.Vectors;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.mesh.Materials;
import eddyline.model.Numerics.GradientMethod;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.LocalFormula;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Conduction with a conductivity k that depends on its own scalar φ. The flux is linear in Kirchhoff's θ = ∫k dφ, so
 * this takes Newton's step in θ and finds φ from that. Picard iteration, which only updates k between solves, cycles
 * once k varies a hundredfold.
 */
public final class NonlinearConduction {
    /** As a share of the largest conductivity: less than this counts as zero. */
    private static final double LEAST_CONDUCTIVITY = 1e-9;
    /** A change over which k varies by less than this share needs no correction through θ. */
    private static final double NOTABLE_VARIATION = 0.05;

    /** Of finding φ from θ: loose for a cell, which the next iteration corrects, and tight for a boundary face. */
    private static final double CELL_PRECISION = 1e-4;

    private static final double FACE_PRECISION = 1e-11;

    private final KirchhoffMean mean;
    private final Transport transport;
    private final ControlVolumes volumes;
    private final Materials materials;
    private final double[] value;
    private final boolean isSteady;
    /** By cell. */
    private final double[] conductivity;
    /** By face: the conductivity of each side of the link, over that at the side's node. */
    private final double[] ownerScale;

    private final double[] neighbourScale;
    /** By face: the conductivity on the link if it is one mean over both ends, or else 0. */
    private final double[] shared;

    private final @Nullable Gradients gradients;
    private final double[] boundaryOffset;
    /** By cell: conduction's part in the diagonal, and dθ/dφ up to a factor for each material. */
    private double[] diagonal = new double[0];

    private double[] columnScale = new double[0];
    /** Whether the conductivity, as last updated, jumps or bends sharply between two nodes. */
    private boolean isSteep;
    /** Whether some cell's conductivity is about zero. There θ does not determine φ, so Picard iteration is used. */
    private boolean vanishes;
    /** Whether k is nearly linear on every link in a time step, so that Picard iteration is enough. */
    private boolean isNearlyLinear;

    public NonlinearConduction(String scalar, CellProperty given, Transport transport, boolean isSteady) {
        this.isSteady = isSteady;
        this.transport = transport;
        mean = new KirchhoffMean(given.asFunctionsOf(scalar));
        volumes = transport.volumes;
        materials = given.materials;
        value = transport.value;
        conductivity = new double[volumes.size];
        ownerScale = new double[volumes.faces];
        neighbourScale = new double[volumes.interiorFaces];
        shared = new double[volumes.faces];
        gradients = volumes.skew == null ? null : new Gradients(volumes, GradientMethod.LEAST_SQUARES);
        boundaryOffset = new double[volumes.boundary.size()];
    }

    /** Begins an update of the conductances, from the conductivity of each cell. */
    void beginUpdate(double time, double[] byCell) {
        FieldRange range = FieldRange.of(transport);
        mean.boundOver(range.least(), range.most(), time);
        System.arraycopy(byCell, 0, conductivity, 0, volumes.size);
        double least = LEAST_CONDUCTIVITY * Vectors.largestMagnitude(byCell, volumes.size);
        vanishes = false;
        for (int cell = 0; cell < volumes.size; cell++) {
            vanishes |= volumes.volume[cell] > 0 && byCell[cell] <= least;
        }
        isSteep = false;
        isNearlyLinear = !isSteady;
        for (int f = 0; f < volumes.faces && isNearlyLinear; f++) {
            int owner = volumes.owner[f];
            isNearlyLinear = !mean.mayBeCurved(Math.abs(value[owner] - value[volumes.neighbour[f]]), byCell[owner]);
        }
    }

    /** If so, {@link #onLink} and {@link #recordLink} need not be called. */
    boolean isNearlyLinear() {
        return isNearlyLinear;
    }

    /** The conductivity of one side of a face's link, given its material's conductivity at that node. */
    double onLink(int face, int node, int material, double atNode) {
        double other = value[volumes.opposite(face, node)];
        double onLink = volumes.area[face] == 0 ? atNode : mean.towards(material, node, value[node], other, atNode);
        isSteep |= onLink != atNode;
        return onLink;
    }

    /** Records the conductivities of both sides of a link, and their single mean if no interface lies between. */
    void recordLink(int face, double near, double far, double ofBoth) {
        shared[face] = ofBoth;
        ownerScale[face] = scale(near, volumes.owner[face]);
        if (face < volumes.interiorFaces) {
            neighbourScale[face] = scale(far, volumes.neighbour[face]);
        }
    }

    private double scale(double onLink, int cell) {
        return onLink > 0 && conductivity[cell] > 0 ? onLink / conductivity[cell] : 1;
    }

    /**
     * Solves for the value on each Neumann or Robin face where k varies too much between face and node for lagging it
     * to converge. Returns whether any value changed, in which case the conductances are out of date.
     */
    public boolean balanceFaces(double[] atBoundary) {
        BoundaryClosure closure = transport.closure;
        boolean moved = false;
        for (int b = 0; b < atBoundary.length; b++) {
            int f = volumes.interiorFaces + b;
            int cell = volumes.owner[f];
            double start = value[cell];
            double rise = (closure.share[b] - 1) * transport.inside(b) + closure.offset[b];
            if (closure.isDirichlet(b) || rise == 0 || !(volumes.distance[f] > 0 && atBoundary[b] > 0)) {
                continue;
            }
            int material = materials.atCentre(cell);
            double last = value[volumes.size + b] - start;
            if (mean.at(material, cell)
                            .rangeBetween(
                                    start + Math.min(0, Math.min(rise, last)),
                                    start + Math.max(0, Math.max(rise, last)))
                    <= NOTABLE_VARIATION * conductivity[cell]) {
                continue;
            }
            // Both times the distance: the film coefficient, and the flux if the face had its node's value.
            double film = atBoundary[b] * (1 - closure.share[b]) / closure.share[b];
            double target = (atBoundary[b] + film) * rise;
            double skew = transport.inside(b) - start;
            double longest = Math.max(1, Math.abs(start));
            double found = mean.invert(
                    mean.at(material, cell),
                    start,
                    film,
                    target + atBoundary[b] * skew,
                    rise + skew,
                    longest,
                    FACE_PRECISION);
            value[volumes.size + b] = start + found;
            moved = true;
        }
        return moved;
    }

    /** Gives the gradients, by interior face, the ratio of conductivities across a material interface. */
    public void setConductivityRatios(IntToDoubleFunction ratio) {
        if (gradients != null && isSteep && !vanishes) {
            gradients.setConductivityRatios(ratio);
            gradients.scaleDifferences(ownerScale, neighbourScale);
        }
    }

    /**
     * On a skewed mesh, takes each link's non-orthogonal correction from the gradient of θ. That of φ jumps where k
     * does, and a poor conductor's steep slope must not be carried into a good one.
     *
     * @return false if the ordinary corrections will do
     */
    boolean findSkewRises(double[] rise) {
        if (gradients == null || !isSteep || vanishes) {
            return false;
        }
        BoundaryClosure closure = transport.closure;
        for (int b = 0; b < boundaryOffset.length; b++) {
            int f = volumes.interiorFaces + b;
            double ofCell = (closure.share[b] - 1) * value[volumes.owner[f]];
            boundaryOffset[b] = ownerScale[f] * (ofCell + closure.offset[b]) - ofCell;
        }
        gradients.update(value, closure.share, boundaryOffset);
        for (int f = 0; f < volumes.faces; f++) {
            rise[f] = gradients.ownerRise[f] / ownerScale[f]
                    - (f < volumes.interiorFaces ? gradients.neighbourRise[f] / neighbourScale[f] : 0);
        }
        return true;
    }

    /**
     * Turns a matrix of the present conductances into the Jacobian, or leaves it as it is.
     *
     * @return by cell, what to divide its column by so that conduction's part is symmetric again; null if left
     */
    public double @Nullable [] linearise(FaceMatrix matrix, boolean wantsJacobian) {
        diagonal = diagonal.length == 0 ? new double[volumes.size] : diagonal;
        Arrays.fill(diagonal, 0);
        if (vanishes || isNearlyLinear) {
            return null;
        }
        for (int f = 0; f < volumes.interiorFaces; f++) {
            int owner = volumes.owner[f];
            int neighbour = volumes.neighbour[f];
            double conductance = transport.scheme().effectiveConductance(transport.conductance[f], transport.flux(f));
            double ofOwner = wantsJacobian ? conductance * slope(f, owner, ownerScale[f]) : conductance;
            double ofNeighbour = wantsJacobian ? conductance * slope(f, neighbour, neighbourScale[f]) : conductance;
            matrix.couple(f, ofNeighbour - conductance, ofOwner - conductance);
            matrix.addDiagonal(owner, ofOwner - conductance);
            matrix.addDiagonal(neighbour, ofNeighbour - conductance);
            diagonal[owner] += ofOwner;
            diagonal[neighbour] += ofNeighbour;
        }
        for (int b = 0; b < boundaryOffset.length; b++) {
            int cell = volumes.owner[volumes.interiorFaces + b];
            double transfer = transport.boundaryTransfer(b);
            double ofCell = wantsJacobian && transfer > 0 ? transfer * boundarySlope(b) : transfer;
            matrix.addDiagonal(cell, ofCell - transfer);
            diagonal[cell] += (1 - transport.closure.share[b]) * ofCell;
        }
        return wantsJacobian ? columnScales() : null;
    }

    /** How a face's flux changes with the value at one end, over its conductance. */
    private double slope(int face, int cell, double scale) {
        return shared[face] > 0 ? conductivity[cell] / shared[face] : 1 / scale;
    }

    private double boundarySlope(int b) {
        int f = volumes.interiorFaces + b;
        int cell = volumes.owner[f];
        double share = transport.closure.share[b];
        double ofCell = slope(f, cell, ownerScale[f]);
        double onFace = share == 0 ? 0 : mean.at(materials.atCentre(cell), cell).at(value[volumes.size + b]);
        double slope = ofCell / (1 - share + share * ofCell * onFace / conductivity[cell]);
        return slope > 0 && slope < Double.POSITIVE_INFINITY ? slope : 1;
    }

    private double[] columnScales() {
        columnScale = columnScale.length == 0 ? new double[volumes.size] : columnScale;
        Arrays.fill(columnScale, 1);
        mean.materials().forEach(material -> {
            double largest = 0;
            for (int cell = 0; cell < volumes.size; cell++) {
                largest = materials.atCentre(cell) == material ? Math.max(largest, conductivity[cell]) : largest;
            }
            for (int cell = 0; cell < volumes.size && largest > 0; cell++) {
                if (materials.atCentre(cell) == material && volumes.volume[cell] > 0) {
                    columnScale[cell] = conductivity[cell] / largest;
                }
            }
        });
        return columnScale;
    }

    /**
     * Corrects a change in φ from a linear solve, so that it gives the change in θ that the linearisation predicted.
     */
    public void followCurves(double[] change, FaceMatrix matrix) {
        if (vanishes || isNearlyLinear) {
            return;
        }
        FieldRange visited = FieldRange.ofChange(volumes, value, change);
        mean.boundOver(visited.least(), visited.most(), mean.time());
        double longest = Math.max(1, Vectors.largestMagnitude(value, value.length));
        for (int cell = 0; cell < change.length; cell++) {
            int material = materials.atCentre(cell);
            double k = conductivity[cell];
            if (change[cell] != 0
                    && diagonal[cell] > 0
                    && volumes.volume[cell] > 0
                    && !mean.staysWithin(NOTABLE_VARIATION, material, cell, value[cell], change[cell], k)) {
                double linear = k * Math.max(0, matrix.diagonal(cell) / diagonal[cell] - 1);
                double target = (k + linear) * change[cell];
                double guess = Math.clamp(change[cell], -longest, longest);
                double most = Math.max(longest, Math.abs(change[cell]));
                change[cell] =
                        mean.invert(mean.at(material, cell), value[cell], linear, target, guess, most, CELL_PRECISION);
            }
        }
    }

    /** Puts back the {@code valid} value wherever a proposed one gives a negative or non-finite conductivity. */
    public void confine(double[] valid, double[] proposed) {
        for (int cell = 0; cell < volumes.size; cell++) {
            LocalFormula k = mean.at(materials.atCentre(cell), cell);
            double atProposed = k.at(proposed[cell]);
            proposed[cell] = atProposed >= 0 && atProposed < Double.POSITIVE_INFINITY ? proposed[cell] : valid[cell];
        }
    }
}
