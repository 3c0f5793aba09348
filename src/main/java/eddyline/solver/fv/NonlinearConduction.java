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
 * this takes Newton's step in θ and finds φ from that. Merely updating k between solves goes round in circles once it
 * varies a hundredfold.
 */
public final class NonlinearConduction {
    /** As a share of the largest conductivity: less than this counts as none. */
    private static final double LEAST_CONDUCTIVITY = 1e-9;
    /** A change over which k varies by less than this share is taken as it is. */
    private static final double NOTABLE_VARIATION = 0.05;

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
    /** By face: what each end brings to the link, over its own conductivity. */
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
    /** Whether some cell has next to none. There θ does not tell φ, so k is merely updated between solves. */
    private boolean vanishes;
    /** Within a time step, a conductivity that is straight on every link needs only to be updated. */
    private boolean isGentle;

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
    void survey(double time, double[] byCell) {
        FieldRange spread = FieldRange.of(transport);
        mean.survey(spread.least(), spread.most(), time);
        System.arraycopy(byCell, 0, conductivity, 0, volumes.size);
        double least = LEAST_CONDUCTIVITY * Vectors.largestMagnitude(byCell, volumes.size);
        vanishes = false;
        for (int cell = 0; cell < volumes.size; cell++) {
            vanishes |= volumes.volume[cell] > 0 && byCell[cell] <= least;
        }
        isSteep = false;
        isGentle = !isSteady;
        for (int f = 0; f < volumes.faces && isGentle; f++) {
            int owner = volumes.owner[f];
            isGentle = !mean.maySag(Math.abs(value[owner] - value[volumes.neighbour[f]]), byCell[owner]);
        }
    }

    /** If so, the links need not be asked for or noted. */
    boolean isGentle() {
        return isGentle;
    }

    /** What a material at one end of a face's link brings to it, given its conductivity at that node. */
    double onLink(int face, int node, int material, double atNode) {
        double other = value[volumes.opposite(face, node)];
        double onLink = volumes.area[face] == 0 ? atNode : mean.towards(material, node, value[node], other, atNode);
        isSteep |= onLink != atNode;
        return onLink;
    }

    /** Notes what both ends brought to a face's link, and the one mean of them if there is no interface between. */
    void note(int face, double near, double far, double ofBoth) {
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
     * Puts right the value on each face whose flux is given, where the conductivity between it and its node changes
     * too much for that value to settle by itself. Returns whether any was, so that the conductances are out of date.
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
            // The film coefficient times the distance, and the flux that it would give with no rise, likewise.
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

    /** Takes, by interior face, the owner's conductivity over the neighbour's where they are different materials. */
    public void refract(IntToDoubleFunction ratio) {
        if (gradients != null && isSteep && !vanishes) {
            gradients.refract(ratio);
            gradients.scaleRises(ownerScale, neighbourScale);
        }
    }

    /**
     * On a skewed mesh, takes the corrections to each link from the gradient of θ. That of φ jumps where k does, and a
     * poor conductor's steep slope must not be carried into a good one.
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
        if (vanishes || isGentle) {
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

    /** Corrects a change that was found with a matrix, so that it brings the change in θ that the matrix promised. */
    public void followCurves(double[] change, FaceMatrix matrix) {
        if (vanishes || isGentle) {
            return;
        }
        FieldRange reach = FieldRange.ofChange(volumes, value, change);
        mean.survey(reach.least(), reach.most(), mean.time());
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

    /** Puts back the sound value wherever a proposed one has no conductivity that makes sense. */
    public void confine(double[] sound, double[] proposed) {
        for (int cell = 0; cell < volumes.size; cell++) {
            LocalFormula k = mean.at(materials.atCentre(cell), cell);
            double atProposed = k.at(proposed[cell]);
            proposed[cell] = atProposed >= 0 && atProposed < Double.POSITIVE_INFINITY ? proposed[cell] : sound[cell];
        }
    }
}
