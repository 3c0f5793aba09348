package eddyline.solver.setup;

import eddyline.mesh.NodeLinks;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The connected regions of a mesh with no Dirichlet condition, where a solution is free up to a constant. */
public final class UnanchoredRegions {
    public final int count;
    /** By node, the number of its floating region or -1; null if there is none. */
    public final int @Nullable [] floating;

    /**
     * Finds the regions by union-find.
     *
     * @param exists which nodes belong to any region
     * @param anchors which nodes fix the constant of their region
     */
    public UnanchoredRegions(int size, NodeLinks links, IntPredicate exists, IntPredicate anchors) {
        int[] root = new int[size];
        Arrays.setAll(root, node -> node);
        links.forEach((first, second) -> {
            int a = rootOf(root, first);
            int b = rootOf(root, second);
            root[Math.max(a, b)] = Math.min(a, b);
        });
        boolean[] anchored = new boolean[size];
        for (int node = 0; node < size; node++) {
            // A root has the lowest number of its region, so the node's parent already points at it.
            root[node] = root[root[node]];
            anchored[root[node]] |= !exists.test(node) || anchors.test(node);
        }
        int found = 0;
        for (int node = 0; node < size; node++) {
            if (root[node] == node) {
                root[node] = anchored[node] ? -1 : found++;
            } else {
                root[node] = root[root[node]];
            }
        }
        count = found;
        floating = found == 0 ? null : root;
    }

    private static int rootOf(int[] parent, int start) {
        int node = start;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    /** -1 for a node whose region is anchored. */
    public int of(int node) {
        return floating == null ? -1 : floating[node];
    }

    /** The weighted mean of each floating region. */
    public double[] means(double[] value, double[] weight) {
        double[] sum = new double[count];
        double[] total = new double[count];
        int node = 0;
        while (floating != null && node < floating.length) {
            // A run of nodes in one region is summed in registers, which is several times quicker.
            int region = floating[node];
            double weighted = region < 0 ? 0 : sum[region];
            double weights = region < 0 ? 0 : total[region];
            for (; node < floating.length && floating[node] == region; node++) {
                weighted += value[node] * weight[node];
                weights += weight[node];
            }
            if (region >= 0) {
                sum[region] = weighted;
                total[region] = weights;
            }
        }
        Arrays.setAll(sum, region -> sum[region] / total[region]);
        return sum;
    }

    /** Shifts each floating region to the given weighted mean. */
    public void level(double[] value, double[] weight, double[] wanted) {
        double[] present = means(value, weight);
        for (int node = 0; floating != null && node < floating.length; node++) {
            if (floating[node] >= 0) {
                value[node] += wanted[floating[node]] - present[floating[node]];
            }
        }
    }

    /** A node in the middle of a region's numbering, to point at in a message. */
    public int nodeIn(int region) {
        int[] nodes = IntStream.range(0, floating == null ? 0 : floating.length)
                .filter(node -> of(node) == region)
                .toArray();
        return nodes[nodes.length / 2];
    }
}
