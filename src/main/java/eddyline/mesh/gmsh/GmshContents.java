package eddyline.mesh.gmsh;

import eddyline.model.ProblemCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** The nodes and elements read from a Gmsh file. Storage grows with the data; the file's counts are not trusted. */
final class GmshContents {
    /** The limit on physical groups in a file, and on geometric entities. */
    static final int MOST_GROUPS = 100_000;
    /** The limit on the physical groups that one element is in. */
    static final int MOST_MEMBERSHIPS = 64;
    /** Below this coordinate, no sum of squares or cubes can overflow. */
    private static final double FARTHEST = 1e30;

    /** The physical groups that some cells have in common. */
    record Patch(List<Integer> groups) {}

    /** A line's vertices and physical groups. */
    record Line(int from, int to, List<Integer> groups) {}

    double[] x = {};
    double[] y = {};
    double[] z = {};
    final IntStream.Builder cellStart = IntStream.builder().add(0);
    final IntStream.Builder cellVertex = IntStream.builder();
    /** Where in the file each cell is. */
    final IntStream.Builder cellOffset = IntStream.builder();

    final List<Patch> cellPatch = new ArrayList<>();
    final List<Line> lines = new ArrayList<>();
    /** For each periodic curve, the box round its nodes' offsets from their masters: a point for a translation. */
    final List<Envelope> periodicShifts = new ArrayList<>();

    private final GmshInput input;
    private final int maxCells;
    private final LongStream.Builder tagsAsRead = LongStream.builder();
    private final List<DoubleStream.Builder> coordinates =
            Stream.generate(DoubleStream::builder).limit(3).toList();
    /** Each node's tag in the high half and its index in the low, sorted. */
    private long[] tags = {};

    private final Map<Patch, Patch> patches = new HashMap<>();
    private int nodes;
    private int corners;
    private int[] lastCell = {};

    GmshContents(GmshInput input, int maxCells) {
        this.input = input;
        this.maxCells = maxCells;
    }

    void addTag(int tag) {
        // A mesh of order three has nine nodes a quadrilateral.
        refuseBeyond(16L * maxCells, nodes, "nodes");
        tagsAsRead.add(((long) tag << 32) | nodes++);
    }

    void readPosition() {
        for (DoubleStream.Builder axis : coordinates) {
            double value = input.real();
            if (!(Math.abs(value) < FARTHEST)) {
                throw input.refusal("A node has the coordinate " + value + ".", GmshInput.SAVE_AGAIN);
            }
            axis.add(value);
        }
    }

    void finishNodes() {
        x = coordinates.get(0).build().toArray();
        y = coordinates.get(1).build().toArray();
        z = coordinates.get(2).build().toArray();
        tags = tagsAsRead.build().toArray();
        Arrays.sort(tags);
        for (int k = 1; k < tags.length; k++) {
            if (tags[k] >> 32 == tags[k - 1] >> 32) {
                throw input.refusal("Node " + (tags[k] >> 32) + " has been listed twice.", GmshInput.SAVE_AGAIN);
            }
        }
    }

    int vertex(int tag) {
        int found = Arrays.binarySearch(tags, (long) tag << 32);
        int k = found < 0 ? -found - 1 : found;
        if (k == tags.length || tags[k] >> 32 != tag) {
            throw input.refusal("An element uses node " + tag + ", which is not in $Nodes.", GmshInput.SAVE_AGAIN);
        }
        return (int) tags[k];
    }

    void addElement(int[] vertices, List<Integer> groups) {
        if (vertices.length == 2 && !groups.isEmpty()) {
            refuseBeyond(4L * maxCells, lines.size(), "lines");
            lines.add(new Line(vertices[0], vertices[1], groups));
        } else if (vertices.length > 2) {
            addCell(vertices, groups);
        }
    }

    private void addCell(int[] vertices, List<Integer> groups) {
        // Format 2.2 repeats an element for each further physical group that it is in, backwards if with a minus sign.
        if (!groups.isEmpty() && hasSameOutline(vertices, lastCell)) {
            List<Integer> known = cellPatch.removeLast().groups;
            refuseBeyond(MOST_MEMBERSHIPS, known.size(), "physical groups on one element");
            cellPatch.add(patch(
                    Stream.concat(known.stream(), groups.stream()).distinct().toList()));
            return;
        }
        refuseBeyond(maxCells, cellPatch.size(), "cells");
        lastCell = vertices;
        corners += vertices.length;
        Arrays.stream(vertices).forEach(cellVertex);
        cellStart.add(corners);
        cellOffset.add(input.offset());
        cellPatch.add(patch(groups));
    }

    /** Whether two cells have the same corners in cyclic order, from any start and in either direction. */
    private static boolean hasSameOutline(int[] cell, int[] other) {
        int corners = cell.length;
        for (int start = 0; start < corners && other.length == corners; start++) {
            boolean forwards = true;
            boolean backwards = true;
            for (int k = 0; k < corners; k++) {
                forwards &= cell[k] == other[(start + k) % corners];
                backwards &= cell[k] == other[(start + corners - k) % corners];
            }
            if (forwards || backwards) {
                return true;
            }
        }
        return false;
    }

    private Patch patch(List<Integer> groups) {
        refuseBeyond(MOST_GROUPS, patches.size(), "surfaces");
        return patches.computeIfAbsent(new Patch(groups), patch -> patch);
    }

    /** Refuses the file if there is no room for one more. */
    void refuseBeyond(long limit, int present, String things) {
        if (present >= limit) {
            throw input.refusal(
                    ProblemCode.TOO_MANY_CELLS,
                    "The mesh has more than the limit of " + limit + " " + things + ".",
                    "Make it coarser.");
        }
    }
}
