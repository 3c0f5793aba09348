package eddyline.mesh;

import eddyline.concurrent.Preemption;
import eddyline.linear.Lattice;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the faces of a set of {@link ControlVolumes}. Faces across x must be joined before those across y. */
public final class VolumesBuilder {
    final @Nullable Lattice lattice;
    public final double[] volume;
    int[] owner = new int[0];
    int[] neighbour = new int[0];
    double[] area = new double[0];
    double[] distance = new double[0];
    double[] reach = new double[0];
    byte[] heading = new byte[0];
    int faces;
    int facesAcrossX;

    public @Nullable Skew skew;

    private final double[] columns;
    private final double[] rows;
    private final List<Edge> edges = new ArrayList<>();

    private record Edge(
            int owner, @Nullable Heading heading, BoundaryFace face, Point node, double area, double distance) {}

    /** Nodes lie where the columns and rows cross; each starts with no volume. */
    public VolumesBuilder(Lattice lattice, double[] columns, double[] rows, int expectedFaces) {
        this.lattice = lattice;
        this.columns = Arrays.copyOf(columns, lattice.nx);
        this.rows = Arrays.copyOf(rows, lattice.ny);
        volume = new double[lattice.nx * lattice.ny];
        // Room for the boundary as well, since growing later would briefly double the memory.
        grow(expectedFaces + 8 * (lattice.nx + lattice.ny) + 4096);
    }

    /** For nodes that lie anywhere. */
    public VolumesBuilder(double[] x, double[] y, int faces) {
        lattice = null;
        columns = x;
        rows = y;
        volume = new double[x.length];
        grow(faces);
    }

    public void join(int from, int to, double faceArea, double length, double toFace) {
        add(from, to, null, faceArea, length, toFace);
    }

    /** Adds an interior face from a node to the next along a direction, and returns its number. */
    public int join(int low, int high, Direction direction, double faceArea, double length, double toFace) {
        if (direction == Direction.X) {
            facesAcrossX++;
        }
        return add(low, high, Heading.of(direction, 1), faceArea, length, toFace);
    }

    /**
     * Adds a boundary face, and returns its number among those.
     *
     * @param way null unless the boundary node lies on a grid line through the owner
     */
    public int bound(
            int node, @Nullable Heading way, BoundaryFace face, Point boundaryNode, double faceArea, double length) {
        edges.add(new Edge(node, way, face, boundaryNode, faceArea, length));
        return edges.size() - 1;
    }

    public Point point(int node) {
        return new Point(columns[node % columns.length], rows[node / columns.length]);
    }

    List<BoundaryFace> boundary() {
        return edges.stream().map(Edge::face).toList();
    }

    NodePositions positions() {
        return new NodePositions(
                columns, rows, lattice != null, edges.stream().map(Edge::node).toList());
    }

    /** For a lattice whose areas and volumes were given in the plane. */
    public ControlVolumes buildOn(Grid grid) {
        ControlVolumes built = build();
        for (int node = 0; node < volume.length && grid.isAxisymmetric(); node++) {
            volume[node] *= grid.depth(point(node).y());
        }
        for (int f = 0; f < faces && grid.isAxisymmetric(); f++) {
            int b = f - built.interiorFaces;
            double ahead = f < facesAcrossX ? 0 : reach[f];
            area[f] *= grid.depth(
                    b < 0 ? point(owner[f]).y() + ahead : edges.get(b).face().y());
        }
        return built;
    }

    public ControlVolumes build() {
        int node = volume.length;
        for (Edge edge : edges) {
            add(edge.owner(), node++, edge.heading(), edge.area(), edge.distance(), edge.distance());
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
