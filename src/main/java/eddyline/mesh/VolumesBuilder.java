package eddyline.mesh;

import eddyline.concurrent.Preemption;
import eddyline.linear.Lattice;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Collects the faces of a set of {@link ControlVolumes}. On a grid, join them in the order of their directions. */
public final class VolumesBuilder {
    /** Room reserved for boundary faces, on shapes and at the ends of grid lines. Too little only costs a copy. */
    private static final int SPARE_FACES = 4096;

    private static final int SPARE_FACES_PER_LINE = 8;

    final @Nullable Lattice lattice;
    public final double[] volume;
    int[] owner = new int[0];
    int[] neighbour = new int[0];
    double[] area = new double[0];
    double[] distance = new double[0];
    double[] reach = new double[0];
    byte[] heading = new byte[0];
    int faces;
    final int[] firstFace = new int[Direction.COUNT + 1];

    public @Nullable Skew skew;

    private final double[][] coordinates;
    private final List<PendingBoundaryFace> boundaryFaces = new ArrayList<>();

    private record PendingBoundaryFace(
            int owner, @Nullable Heading heading, BoundaryFace face, Point node, double area, double distance) {}

    /** For nodes at the cell centres of a grid, or on its faces along some directions. Each starts with no volume. */
    public VolumesBuilder(Grid grid, Lattice lattice, Predicate<Direction> isOnFaces, int expectedFaces) {
        this.lattice = lattice;
        coordinates = new double[Direction.COUNT][];
        // Room for the boundary as well, since growing later would briefly double the memory.
        int capacity = expectedFaces + SPARE_FACES;
        for (Direction direction : Direction.ALL) {
            Axis axis = grid.along(direction);
            int d = direction.index();
            coordinates[d] = Arrays.copyOf(isOnFaces.test(direction) ? axis.faces() : axis.centres(), lattice.count(d));
            capacity += SPARE_FACES_PER_LINE * lattice.lines(d);
        }
        volume = new double[lattice.size];
        grow(capacity);
    }

    /** For the nodes of a body-fitted mesh. */
    public VolumesBuilder(double[] x, double[] y, int faces) {
        lattice = null;
        coordinates = new double[][] {x, y};
        volume = new double[x.length];
        grow(faces);
    }

    public void join(int from, int to, double faceArea, double length, double toFace) {
        add(from, to, null, faceArea, length, toFace);
    }

    /** Adds an interior face from a node to the next along a direction, and returns its number. */
    public int join(int low, int high, Direction direction, double faceArea, double length, double toFace) {
        Arrays.fill(firstFace, direction.index() + 1, firstFace.length, faces + 1);
        return add(low, high, Heading.of(direction, 1), faceArea, length, toFace);
    }

    /**
     * Adds a boundary face, and returns its number among those.
     *
     * @param way null unless the boundary node lies on a grid line through the owner
     */
    public int addBoundary(
            int node, @Nullable Heading way, BoundaryFace face, Point boundaryNode, double faceArea, double length) {
        boundaryFaces.add(new PendingBoundaryFace(node, way, face, boundaryNode, faceArea, length));
        return boundaryFaces.size() - 1;
    }

    List<BoundaryFace> boundary() {
        return boundaryFaces.stream().map(PendingBoundaryFace::face).toList();
    }

    NodePositions positions() {
        return new NodePositions(
                coordinates,
                lattice,
                boundaryFaces.stream().map(PendingBoundaryFace::node).toList());
    }

    /** Builds from areas and volumes that were given in the plane, sweeping them round the axis if there is one. */
    public ControlVolumes buildOn(Grid grid) {
        ControlVolumes built = build();
        for (int node = 0; node < volume.length && grid.isAxisymmetric(); node++) {
            volume[node] *= grid.depth(built.point(node).y());
        }
        for (int f = 0; f < faces && grid.isAxisymmetric(); f++) {
            int b = f - built.interiorFaces;
            double ahead = grid.isRadial(built.across(f)) ? reach[f] : 0;
            area[f] *= grid.depth(
                    b < 0
                            ? built.point(owner[f]).y() + ahead
                            : boundaryFaces.get(b).face().y());
        }
        return built;
    }

    public ControlVolumes build() {
        int node = volume.length;
        for (PendingBoundaryFace pending : boundaryFaces) {
            add(pending.owner(), node++, pending.heading(), pending.area(), pending.distance(), pending.distance());
        }
        return new ControlVolumes(this);
    }

    private int add(int from, int to, @Nullable Heading way, double faceArea, double length, double toFace) {
        Preemption.point(faces);
        if (faces == owner.length) {
            grow(faces + faces / 4);
        }
        owner[faces] = from;
        neighbour[faces] = to;
        heading[faces] = (byte) (way == null ? -1 : way.index());
        area[faces] = faceArea;
        distance[faces] = length;
        reach[faces] = toFace;
        return faces++;
    }

    private void grow(int capacity) {
        owner = Arrays.copyOf(owner, capacity);
        neighbour = Arrays.copyOf(neighbour, capacity);
        area = Arrays.copyOf(area, capacity);
        distance = Arrays.copyOf(distance, capacity);
        reach = Arrays.copyOf(reach, capacity);
        heading = Arrays.copyOf(heading, capacity);
    }
}
