package eddyline.solver.fv;

import eddyline.linear.Layout;
import eddyline.linear.SparseMatrix;
import eddyline.mesh.ControlVolumes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A matrix with a row for each control volume, filled in face by face. */
public final class FaceMatrix {
    public final SparseMatrix matrix;

    private final ControlVolumes volumes;
    private final int[] ownerRowSlot;
    private final int[] neighbourRowSlot;

    public FaceMatrix(ControlVolumes volumes) {
        this(volumes, volumes.owner, volumes.neighbour, volumes.interiorFaces);
    }

    /** For faces other than those that the volumes list. */
    public FaceMatrix(ControlVolumes volumes, int[] owner, int[] neighbour, int faces) {
        this.volumes = volumes;
        matrix = SparseMatrix.coupling(volumes.size, owner, neighbour, faces);
        ownerRowSlot = new int[faces];
        neighbourRowSlot = new int[faces];
        for (int f = 0; f < faces; f++) {
            ownerRowSlot[f] = matrix.slot(owner[f], neighbour[f]);
            neighbourRowSlot[f] = matrix.slot(neighbour[f], owner[f]);
        }
    }

    public Layout layout(int @Nullable [] floatingRegion) {
        return volumes.lattice == null
                ? new Layout(volumes.x(), volumes.y(), null, floatingRegion)
                : new Layout(new double[0], new double[0], volumes.lattice, floatingRegion);
    }

    public void clear() {
        Arrays.fill(matrix.value, 0);
    }

    /** Takes the textbook's positive coefficients: the neighbour's in the owner's equation, and the reverse. */
    void couple(int face, double ofNeighbour, double ofOwner) {
        matrix.value[ownerRowSlot[face]] -= ofNeighbour;
        matrix.value[neighbourRowSlot[face]] -= ofOwner;
    }

    /** Adds a face whose flux is its conductance times the difference across it. */
    public void conduct(int face, int owner, int neighbour, double conductance) {
        couple(face, conductance, conductance);
        addDiagonal(owner, conductance);
        addDiagonal(neighbour, conductance);
    }

    public void addDiagonal(int node, double coefficient) {
        matrix.value[matrix.diagonal[node]] += coefficient;
    }

    public double diagonal(int node) {
        return matrix.value[matrix.diagonal[node]];
    }

    /** The diagonal less the neighbours' coefficients. */
    public double rowSum(int node) {
        double sum = 0;
        for (int entry = matrix.rowStart[node]; entry < matrix.rowStart[node + 1]; entry++) {
            sum += matrix.value[entry];
        }
        return sum;
    }

    /** Overwrites {@code sums} with the column sums: the effect of each node's change on the global balance. */
    public void sumColumns(double[] sums) {
        Arrays.fill(sums, 0);
        for (int entry = 0; entry < matrix.value.length; entry++) {
            sums[matrix.column[entry]] += matrix.value[entry];
        }
    }

    /** Decouples the nodes that are not unknowns, and gives empty rows a unit diagonal, so that they do not change. */
    public void isolateIdleNodes() {
        for (int node : volumes.idle) {
            for (int entry = matrix.rowStart[node]; entry < matrix.rowStart[node + 1]; entry++) {
                matrix.value[matrix.slot(matrix.column[entry], node)] = 0;
                matrix.value[entry] = 0;
            }
        }
        for (int node = 0; node < volumes.size; node++) {
            if (diagonal(node) == 0 && rowSum(node) == 0) {
                addDiagonal(node, 1);
            }
        }
    }
}
