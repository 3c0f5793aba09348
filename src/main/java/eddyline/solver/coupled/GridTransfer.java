package eddyline.solver.coupled;

import eddyline.linear.Lattice;
import eddyline.linear.ParallelLoops;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.solver.fv.Transport;
import java.util.Arrays;

/**
 * Prolongation of a change from a coarse grid's coupled system to a fine one's, and restriction of a residual by the
 * transpose. Velocity and scalars are interpolated bilinearly; the pressure is that of the nearest cell.
 */
final class GridTransfer {
    private static final int CORNERS = 1 << Direction.COUNT;
    /** Weighs a wall against a node's neighbours, so that a node half a cell from a side takes half of a change. */
    private static final double WALL_WEIGHT = 1.5;

    private final CoupledSystem fine;
    private final CoupledSystem coarse;
    /** For each fine row, one to a corner: the coarse rows that it draws on, and their weights. */
    private final int[] source;

    private final float[] weight;

    GridTransfer(CoupledSystem fine, CoupledSystem coarse) {
        this.fine = fine;
        this.coarse = coarse;
        source = new int[CORNERS * fine.size];
        weight = new float[source.length];
        ParallelLoops.each(fine.scale.length, fine.size, this::interpolate);
    }

    private void interpolate(int part) {
        ControlVolumes to = fine.volumes(part);
        ControlVolumes from = coarse.volumes(part);
        double[][] positions = Direction.ALL.stream()
                .map(direction -> positionsAmong(to.lines(direction), from.lines(direction)))
                .toArray(double[][]::new);
        double[] position = new double[positions.length];
        boolean isPressure = part == fine.equations.size();
        double[] wallDamping = isPressure
                ? new double[0]
                : wallDamping(fine.equations.get(part).transport());
        for (int node = 0; node < to.size; node++) {
            int first = CORNERS * (fine.offset[part] + node);
            for (int d = 0; d < position.length; d++) {
                position[d] = positions[d][to.lattice().index(node, d)];
            }
            double total = setWeights(part, position, first);
            if (!fine.isUnknown(part, node) || total == 0) {
                Arrays.fill(weight, first, first + CORNERS, 0);
            } else if (isPressure) {
                keepNearest(first);
            } else {
                for (int k = first; k < first + CORNERS; k++) {
                    weight[k] *= (float) (wallDamping[node] / total);
                }
            }
        }
    }

    /** Each line's fractional index among the coarse lines, such as 2.25, clamped to their range. */
    private static double[] positionsAmong(double[] lines, double[] coarseLines) {
        double[] positions = new double[lines.length];
        int before = 0;
        for (int line = 0; line < lines.length; line++) {
            while (before < coarseLines.length - 2 && coarseLines[before + 1] < lines[line]) {
                before++;
            }
            double share = (lines[line] - coarseLines[before]) / (coarseLines[before + 1] - coarseLines[before]);
            positions[line] = before + Math.clamp(share, 0, 1);
        }
        return positions;
    }

    /**
     * Writes the multilinear weights of the unknowns around a position, and returns the sum to normalise them by. A fixed
     * velocity is in that sum, as a change of zero. A scalar or pressure that is not an unknown is left out.
     */
    private double setWeights(int part, double[] position, int first) {
        Lattice lattice = coarse.volumes(part).lattice();

        double total = 0;
        for (int corner = 0; corner < CORNERS; corner++) {
            int node = 0;
            double share = 1;
            for (int d = 0; d < position.length; d++) {
                int index = Math.min((int) position[d], lattice.count(d) - 2) + ((corner >> d) & 1);
                node += index * lattice.stride(d);
                share *= 1 - Math.abs(position[d] - index);
            }
            boolean isUnknown = coarse.isUnknown(part, node);
            source[first + corner] = coarse.offset[part] + node;
            weight[first + corner] = isUnknown ? (float) share : 0;
            total += isUnknown || part < Direction.COUNT ? share : 0;
        }
        return total;
    }

    private void keepNearest(int first) {
        int nearest = first;
        for (int k = first + 1; k < first + CORNERS; k++) {
            nearest = weight[k] > weight[nearest] ? k : nearest;
        }
        Arrays.fill(weight, first, first + CORNERS, 0);
        weight[nearest] = 1;
    }

    /** By node, the share of a coarse change that it takes: a half beside a Dirichlet side, and less nearer a wall. */
    private static double[] wallDamping(Transport transport) {
        ControlVolumes volumes = transport.volumes;
        double[] toNodes = new double[volumes.size];
        double[] toWalls = new double[volumes.size];
        for (int f = 0; f < volumes.faces; f++) {
            if (f < volumes.interiorFaces) {
                toNodes[volumes.owner[f]] += volumes.area[f] / volumes.distance[f];
                toNodes[volumes.neighbour[f]] += volumes.area[f] / volumes.distance[f];
            } else if (transport.closure.isDirichlet(f - volumes.interiorFaces)) {
                toWalls[volumes.owner[f]] += volumes.area[f] / volumes.distance[f];
            }
        }
        Arrays.setAll(
                toNodes, node -> toWalls[node] > 0 ? toNodes[node] / (toNodes[node] + WALL_WEIGHT * toWalls[node]) : 1);
        return toNodes;
    }

    /** Overwrites the coarse residual. */
    void restrict(double[] residual, double[] coarseResidual) {
        Arrays.fill(coarseResidual, 0);
        ParallelLoops.each(fine.scale.length, fine.size, part -> {
            for (int k = CORNERS * fine.offset[part]; k < CORNERS * fine.offset[part + 1]; k++) {
                coarseResidual[source[k]] += weight[k] * residual[k / CORNERS];
            }
        });
    }

    void prolongAndAdd(double[] coarseChange, double[] change) {
        ParallelLoops.share(fine.size, CORNERS, (_, from, to) -> {
            for (int row = from, k = CORNERS * from; row < to; row++, k += CORNERS) {
                change[row] += (weight[k] * coarseChange[source[k]] + weight[k + 1] * coarseChange[source[k + 1]])
                        + (weight[k + 2] * coarseChange[source[k + 2]] + weight[k + 3] * coarseChange[source[k + 3]]);
            }
        });
    }
}
