package eddyline.solver.flow.collocated;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.LocalGradients;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.solver.flow.Fluid;
import eddyline.solver.fv.CellGradient;
import eddyline.solver.setup.LineMeans;
import eddyline.solver.setup.LineMeans.Segment;
import eddyline.solver.setup.Zones;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The body force of a collocated flow, as its integral along each face's link. That is taken off the rise in pressure
 * along the link before anything else sees either, in the cells' momentum and in Rhie and Chow's term alike. So where
 * the integrals of a force that has a potential are exact, the pressure balances it and nothing moves.
 *
 * <p>They are exact for a formula of place, wherever it jumps. For a force that is known only in the cells, as
 * buoyancy is, they are exact if it is linear within each zone.
 */
final class FaceForce {
    /**
     * By face: the force integrated along its link, which is the rise in pressure that would balance it. Empty if
     * there is no force.
     */
    final double[] forceIntegral;

    private final CellMesh mesh;
    private final ControlVolumes cells;
    private final Fluid fluid;
    private final CellGradient geometry;
    /** The faces whose link is taken in two parts, each from its own cell: on a zone's outline, or an opening. */
    private final int[] splitFaces;

    private final Point[] splitLinks;
    private final LocalGradients gradients;
    /** The faces on a periodic seam, whose link has a second segment on the far side of the domain. */
    private final int[] seamFaces;

    private final LineMeans meansX;
    private final LineMeans meansY;
    private boolean stale = true;

    FaceForce(CollocatedFlow flow, Case spec) {
        mesh = flow.mesh;
        cells = mesh.cells;
        fluid = flow.fluid;
        geometry = flow.pressureGradient;
        forceIntegral = new double[fluid.hasForce() ? cells.faces : 0];
        IntPredicate isSmooth = forceIntegral.length == 0 ? _ -> true : Zones.withinOne(mesh, spec);
        splitFaces = IntStream.range(0, cells.skew == null ? 0 : forceIntegral.length)
                .filter(f -> f < cells.interiorFaces ? !isSmooth.test(f) : flow.isFree(f))
                .toArray();
        splitLinks = IntStream.of(splitFaces).mapToObj(mesh::link).toArray(Point[]::new);
        BitSet beside = new BitSet();
        for (int f : splitFaces) {
            beside.set(cells.owner[f]);
            beside.set(farCell(f));
        }
        gradients = new LocalGradients(mesh, beside, isSmooth);
        seamFaces = IntStream.range(0, forceIntegral.length == 0 ? 0 : cells.interiorFaces)
                .filter(this::isOnSeam)
                .toArray();
        int segments = forceIntegral.length + seamFaces.length;
        meansX = new LineMeans(fluid.integratedForce(Direction.X), segments, this::segment);
        meansY = new LineMeans(fluid.integratedForce(Direction.Y), segments, this::segment);
    }

    private int farCell(int face) {
        return face < cells.interiorFaces ? cells.neighbour[face] : cells.owner[face];
    }

    /** How much of a link lies on its owner's side of the face. */
    private double nearShare(int face) {
        return face < cells.interiorFaces ? geometry.weight[face] : 1;
    }

    private boolean isOnSeam(int face) {
        if (face >= cells.interiorFaces) {
            return false;
        }
        Point apart = cells.point(cells.neighbour[face]).minus(cells.point(cells.owner[face]));
        return apart.minus(mesh.link(face)).length() > 0.5 * cells.distance[face];
    }

    /** Each face's link as far as any seam, and then the rest of those that cross one. */
    private Segment segment(int index) {
        if (index < forceIntegral.length) {
            Point owner = cells.point(cells.owner[index]);
            return new Segment(owner, owner.plus(isOnSeam(index) ? nearShare(index) : 1, mesh.link(index)));
        }
        int face = seamFaces[index - forceIntegral.length];
        Point neighbour = cells.point(cells.neighbour[face]);
        return new Segment(neighbour.plus(nearShare(face) - 1, mesh.link(face)), neighbour);
    }

    /** Takes the {@link Fluid} as last updated. */
    void update(double time) {
        if (!stale && !fluid.forceVaries()) {
            return;
        }
        stale = false;
        meansX.update(time);
        meansY.update(time);
        double[] forceX = fluid.sampledForce(Direction.X);
        double[] forceY = fluid.sampledForce(Direction.Y);
        for (int f = 0; f < forceIntegral.length; f++) {
            forceIntegral[f] = geometry.across(f, alongLink(f, forceX), alongLink(f, forceY));
        }
        for (int k = 0; k < splitFaces.length; k++) {
            forceIntegral[splitFaces[k]] = geometry.across(splitFaces[k], inParts(k, forceX), inParts(k, forceY));
        }
        for (int f = 0; f < forceIntegral.length; f++) {
            forceIntegral[f] += geometry.across(f, meansX.along(f), meansY.along(f));
        }
        for (int k = 0; k < seamFaces.length; k++) {
            int f = seamFaces[k];
            int far = forceIntegral.length + k;
            forceIntegral[f] += (1 - nearShare(f))
                    * geometry.across(f, meansX.along(far) - meansX.along(f), meansY.along(far) - meansY.along(f));
        }
    }

    /** On a grid each cell's value holds up to its faces, as for a staggered node; elsewhere the force is linear. */
    private double alongLink(int face, double[] force) {
        double share = cells.skew == null ? nearShare(face) : 0.5;
        return force.length == 0 ? 0 : share * force[cells.owner[face]] + (1 - share) * force[farCell(face)];
    }

    private double inParts(int split, double[] force) {
        if (force.length == 0) {
            return 0;
        }
        int face = splitFaces[split];
        Point link = splitLinks[split];
        double near = nearShare(face);
        return near * toward(cells.owner[face], force, 0.5 * near, link)
                + (1 - near) * toward(farCell(face), force, 0.5 * (near - 1), link);
    }

    private double toward(int cell, double[] force, double share, Point link) {
        return force[cell] + share * gradients.rise(cell, force, link.x(), link.y());
    }
}
