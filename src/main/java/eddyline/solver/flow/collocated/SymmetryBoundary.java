package eddyline.solver.flow.collocated;

import eddyline.mesh.BoundaryChains;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.LocalGradients;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.solver.flow.FlowBoundary;
import eddyline.solver.flow.Fluid;
import eddyline.solver.fv.Transport;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The velocity of a collocated flow where nothing crosses the boundary and nothing shears it. Along a boundary of
 * curvature κ the normal turns, so no shear means
 *
 * <pre>
 *   ∂uₜ/∂n = κ uₜ
 * </pre>
 *
 * as in a solid body's rotation. Only on a plane is that a zero gradient.
 */
public final class SymmetryBoundary {
    /** Bounds κ times the distance to the node, in cells too coarse for their curve. */
    private static final double MOST_BENDING = 0.5;

    /** Receives the coefficient of one velocity component in the other's equation, with the sign of a diagonal term. */
    public interface Coupling {
        void add(int cell, double conductance);
    }

    private final ControlVolumes cells;
    private final Fluid fluid;
    private final Transport u;
    private final Transport v;
    private final int[] faces;
    /** For each of those: the tangential velocity on it over that at its cell's auxiliary node. */
    private final double[] gain;
    /** For each: the step from its cell's centre to that node. */
    private final Point[] offset;

    private final LocalGradients gradients;

    SymmetryBoundary(CellMesh mesh, Fluid fluid, FlowBoundary boundary, List<CollocatedMomentum> components) {
        cells = mesh.cells;
        this.fluid = fluid;
        u = components.getFirst().transport();
        v = components.getLast().transport();
        faces = IntStream.range(0, cells.boundary.size())
                .filter(b -> boundary.type(b) == Boundary.Type.SYMMETRY)
                .toArray();
        BoundaryChains chains = new BoundaryChains(mesh, b -> boundary.type(b) == Boundary.Type.SYMMETRY);
        gain = new double[faces.length];
        offset = new Point[faces.length];
        BitSet slanted = new BitSet();
        for (int k = 0; k < faces.length; k++) {
            int f = cells.interiorFaces + faces[k];
            gain[k] = 1 / (1 - Math.min(chains.curvature(faces[k]) * cells.distance[f], MOST_BENDING));
            offset[k] = mesh.link(f).plus(-cells.distance[f], mesh.normal(f));
            if (mixing(k) != 0) {
                slanted.set(cells.owner[f]);
            }
        }
        gradients = new LocalGradients(mesh, slanted, _ -> true);
    }

    /** The share of one component at the node in the other on the face. */
    private double mixing(int k) {
        BoundaryFace face = cells.boundary.get(faces[k]);
        return -gain[k] * face.normalX() * face.normalY();
    }

    private int cellOf(int k) {
        return cells.owner[cells.interiorFaces + faces[k]];
    }

    /** Writes both components' conditions for the present velocity. */
    void close() {
        for (int k = 0; k < faces.length; k++) {
            BoundaryFace face = cells.boundary.get(faces[k]);
            close(k, u, face.normalX(), v);
            close(k, v, face.normalY(), u);
        }
    }

    private void close(int k, Transport own, double normal, Transport other) {
        int cell = cellOf(k);
        double fromOther = mixing(k) * gradients.valueAt(cell, other.value, offset[k]);
        own.closure.setLinearValue(faces[k], gain[k] * (1 - normal * normal), fromOther, fluid.viscosityIn(cell));
    }

    /** The transposed part of the stress doubles the normal stress, and cancels the tangential one of a curved surface. */
    double transposedStressForce(Direction direction, int b) {
        BoundaryFace face = cells.boundary.get(b);
        Point friction = new Point(u.conductedIn[b], v.conductedIn[b]);
        double normal = friction.dot(new Point(face.normalX(), face.normalY()));
        return direction.of(friction) - 2 * normal * face.normal(direction);
    }

    /** Reports how the slanted faces tie the two components together, which is the same either way. */
    public void forEachCoupling(Coupling coupling) {
        for (int k = 0; k < faces.length; k++) {
            int f = cells.interiorFaces + faces[k];
            if (mixing(k) != 0) {
                coupling.add(cellOf(k), -mixing(k) * fluid.viscosityIn(cellOf(k)) * cells.area[f] / cells.distance[f]);
            }
        }
    }
}
