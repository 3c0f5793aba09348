package eddyline.mesh;

import eddyline.linear.Lattice;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The control volumes of one unknown, as a list of faces that each lead from an owner node to a neighbour.
 *
 * <p>Interior faces come first, on a grid ordered by direction. Boundary face b is face {@code interiorFaces +
 * b}; it leads outward to a boundary node {@code size + b}, so an array of values has room for both kinds. A node with
 * no volume is idle: a shape covers it, or its value is given. The arrays are shared, may be longer than their count,
 * and must not be written to.
 */
public final class ControlVolumes {
    /** Null on a body-fitted mesh, which has a skew instead. */
    public final @Nullable Lattice lattice;

    public final @Nullable Skew skew;
    public final int size;

    public final int interiorFaces;
    public final int faces;
    public final List<BoundaryFace> boundary;
    public final int[] idle;

    public final double[] volume;

    public final int[] owner;
    public final int[] neighbour;
    public final double[] area;
    /**
     * The normal distance from owner to neighbour. Negative at a wall that passes between a node and the open part of
     * its cell.
     */
    public final double[] distance;
    /** The normal distance from the owner to the face. */
    public final double[] reach;

    /** For a face that lies on a grid line through its owner, the index of its {@link Heading}; otherwise -1. */
    private final byte[] heading;

    /** By direction, where its interior faces begin, and then where the last end. */
    private final int[] firstFace;

    private final NodePositions positions;
    private int @Nullable [] faceByHeading;

    ControlVolumes(VolumesBuilder built) {
        lattice = built.lattice;
        skew = built.skew;
        size = built.volume.length;
        firstFace = built.firstFace;
        faces = built.faces;
        boundary = built.boundary();
        interiorFaces = faces - boundary.size();
        positions = built.positions();
        volume = built.volume;
        owner = built.owner;
        neighbour = built.neighbour;
        area = built.area;
        distance = built.distance;
        reach = built.reach;
        heading = built.heading;
        idle = IntStream.range(0, size).filter(node -> volume[node] == 0).toArray();
    }

    /** The same nodes and faces, with other areas and distances. */
    public ControlVolumes(ControlVolumes base, double[] area, double[] distance) {
        lattice = base.lattice;
        skew = base.skew;
        size = base.size;
        firstFace = base.firstFace;
        faces = base.faces;
        boundary = base.boundary;
        interiorFaces = base.interiorFaces;
        positions = base.positions;
        volume = base.volume;
        owner = base.owner;
        neighbour = base.neighbour;
        reach = base.reach;
        heading = base.heading;
        idle = base.idle;
        this.area = area;
        this.distance = distance;
    }

    /** The length of an array of values, boundary nodes included. */
    public int nodes() {
        return size + boundary.size();
    }

    /** Whether any boundary face lies on a shape rather than on a side of the domain. */
    public boolean touchesShape() {
        return boundary.stream().anyMatch(face -> !face.isOnSide());
    }

    /** Whether a face is the end of a link along a grid line that a shape has cut short, as on a staggered grid. */
    public boolean isCutLink(int face) {
        return face >= interiorFaces
                && heading[face] >= 0
                && !boundary.get(face - interiorFaces).isOnSide();
    }

    public Point point(int node) {
        return positions.point(node);
    }

    /** The x of each node, built on first use. */
    public double[] x() {
        return positions.all(Direction.X);
    }

    public double[] y() {
        return positions.all(Direction.Y);
    }

    /** The lattice, for a caller that works on grids only. */
    public Lattice lattice() {
        return Objects.requireNonNull(lattice);
    }

    /** The coordinate at each index of the lattice along a direction. */
    public double[] lines(Direction direction) {
        return positions.lines(direction);
    }

    /** On a grid, the first of the interior faces across a direction. */
    public int firstFace(Direction across) {
        return firstFace[across.index()];
    }

    /** One past the last of them. */
    public int endFace(Direction across) {
        return firstFace[across.index() + 1];
    }

    /** The direction that crosses a face, or most nearly does. */
    public Direction across(int face) {
        if (skew != null) {
            return Math.abs(skew.normalX[face]) >= Math.abs(skew.normalY[face]) ? Direction.X : Direction.Y;
        }
        if (face < interiorFaces) {
            return Direction.ALL.get(heading[face]);
        }
        return boundary.get(face - interiorFaces).nearestDirection();
    }

    /** For each face, the next one along its line on the far side of its owner, or -1. */
    public int[] facesBehindOwners() {
        int[] table = tabulateFaces();
        int[] behind = new int[faces];
        Arrays.setAll(behind, f -> behindOwner(f, table));
        return behind;
    }

    /** The same for one face, from the table behind {@link #faceOf}. */
    public int faceBehindOwner(int face) {
        return behindOwner(face, faceTable());
    }

    private static int reversed(int heading) {
        return (heading + Direction.COUNT) % Heading.COUNT;
    }

    private int behindOwner(int face, int[] table) {
        return heading[face] < 0 ? -1 : table[Heading.COUNT * owner[face] + reversed(heading[face])];
    }

    /** For each interior face, the next one along its line on the far side of its neighbour, or -1. */
    public int[] facesBeyondNeighbours() {
        int[] table = tabulateFaces();
        int[] beyond = new int[interiorFaces];
        Arrays.setAll(beyond, f -> table[Heading.COUNT * neighbour[f] + heading[f]]);
        return beyond;
    }

    /** The face that one meets on leaving a node along a direction, or -1. */
    public int faceOf(int node, Direction direction, int sign) {
        return faceTable()[Heading.COUNT * node + Heading.of(direction, sign).index()];
    }

    private int[] faceTable() {
        if (faceByHeading == null) {
            faceByHeading = tabulateFaces();
        }
        return faceByHeading;
    }

    /** Frees the table behind {@link #faceOf}, to save memory once it is no longer needed. */
    public void forgetFaceTable() {
        faceByHeading = null;
    }

    /** E, N, W or S, as seen from one of a face's nodes, if the face lies that way on a grid line. */
    public Optional<String> compassName(int face, int node) {
        int way = heading[face] < 0 || owner[face] == node ? heading[face] : reversed(heading[face]);
        return way < 0
                ? Optional.empty()
                : Optional.of(Heading.ALL.get(way).name().substring(0, 1));
    }

    /** The node at the other end of a face. */
    public int opposite(int face, int node) {
        return owner[face] + neighbour[face] - node;
    }

    private int[] tabulateFaces() {
        int[] table = new int[Heading.COUNT * size];
        Arrays.fill(table, -1);
        for (int f = 0; f < faces; f++) {
            int slot = Heading.COUNT * owner[f] + heading[f];
            // Where a side's face is split in parts, the table holds the largest.
            if (heading[f] >= 0 && (table[slot] < 0 || area[f] > area[table[slot]])) {
                table[slot] = f;
            }
            if (f < interiorFaces && heading[f] >= 0) {
                table[Heading.COUNT * neighbour[f] + reversed(heading[f])] = f;
            }
        }
        return table;
    }
}
