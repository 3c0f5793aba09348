package eddyline.mesh;

import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Some boundary faces, joined end to end: round corners, and across periodic boundaries. Each chain runs with the
 * domain on its left.
 */
public final class BoundaryChains {
    /** Ends count as one if they are within this share of a cell. */
    private static final double TOLERANCE = 1e-4;
    /** Faces that meet at a larger angle form a corner, and not a curve. */
    private static final double CORNER = Math.toRadians(40);

    /** A closed chain's last face leads on to its first. */
    public record Chain(List<Integer> faces, boolean isClosed) {}

    private final CellMesh mesh;
    private final int[] members;
    private final int[] next;
    private final int[] previous;

    /** Chains the boundary faces whose numbers pass a test. */
    public BoundaryChains(CellMesh mesh, IntPredicate isMember) {
        this.mesh = mesh;
        next = new int[mesh.cells.boundary.size()];
        Arrays.fill(next, -1);
        previous = next.clone();
        members = IntStream.range(0, next.length)
                .filter(b -> isMember.test(b) && length(b) > 0)
                .toArray();
        if (members.length > 0) {
            join();
        }
    }

    private void join() {
        STRtree starts = new STRtree();
        for (int b : members) {
            starts.insert(searchBox(start(b), b), b);
        }
        for (Point shift : periodicShifts()) {
            for (int b : members) {
                starts.query(searchBox(end(b).plus(1, shift), b), item -> {
                    int other = (Integer) item;
                    boolean isFree = next[b] < 0 && previous[other] < 0;
                    if (isFree && (shift.length() > 0 || liesAhead(other, b))) {
                        next[b] = other;
                        previous[other] = b;
                    }
                });
            }
        }
    }

    /** A chain must not turn back, at a sliver whose ends are both within the tolerance, or through a thin wall. */
    private boolean liesAhead(int other, int b) {
        return other != b && end(other).minus(start(b)).length() > 0.5 * Math.max(length(b), length(other));
    }

    private Envelope searchBox(Point point, int b) {
        Envelope box = new Envelope(point.x(), point.x(), point.y(), point.y());
        box.expandBy(TOLERANCE * mesh.size(mesh.cells.owner[mesh.cells.interiorFaces + b]));
        return box;
    }

    /** Zero first, then each period either way. */
    private List<Point> periodicShifts() {
        ControlVolumes cells = mesh.cells;
        Point zero = new Point(0, 0);
        List<Point> shifts = new ArrayList<>(List.of(zero));
        for (int f = 0; f < cells.interiorFaces; f++) {
            Point shift = cells.point(cells.owner[f]).plus(1, mesh.link(f)).minus(cells.point(cells.neighbour[f]));
            double tolerance = TOLERANCE * mesh.size(cells.owner[f]);
            if (shift.length() > tolerance
                    && shifts.stream().allMatch(known -> known.minus(shift).length() > tolerance)) {
                shifts.addAll(List.of(shift, zero.minus(shift)));
            }
        }
        return shifts;
    }

    /** In the plane. */
    public double length(int b) {
        return mesh.lengthOf(mesh.cells.area[mesh.cells.interiorFaces + b], middle(b));
    }

    public Point middle(int b) {
        return mesh.cells.boundary.get(b).point();
    }

    public Point start(int b) {
        return middle(b).plus(-0.5 * length(b), mesh.tangent(mesh.cells.interiorFaces + b));
    }

    public Point end(int b) {
        return middle(b).plus(0.5 * length(b), mesh.tangent(mesh.cells.interiorFaces + b));
    }

    /** -1 at the end of a chain. */
    public int next(int b) {
        return next[b];
    }

    /** -1 at the start of a chain. */
    public int previous(int b) {
        return previous[b];
    }

    /** The mean of the curvatures at a face's two ends, corners aside; positive where the domain is convex. */
    public double curvature(int b) {
        return DoubleStream.of(curvatureBetween(previous[b], b), curvatureBetween(b, next[b]))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** NaN at a corner or the end of a chain. */
    private double curvatureBetween(int first, int second) {
        if (first < 0 || second < 0) {
            return Double.NaN;
        }
        int face = mesh.cells.interiorFaces + first;
        Point normal = mesh.normal(mesh.cells.interiorFaces + second);
        double turn = Math.atan2(normal.dot(mesh.tangent(face)), normal.dot(mesh.normal(face)));
        // The tangent gives the circle through the faces' middles, where conditions are applied.
        return Math.abs(turn) > CORNER ? Double.NaN : 4 * Math.tan(0.5 * turn) / (length(first) + length(second));
    }

    public List<Chain> chains() {
        List<Chain> chains = new ArrayList<>();
        BitSet taken = new BitSet();
        // Take the open chains first; the faces that remain form loops.
        for (boolean isClosed : new boolean[] {false, true}) {
            for (int first : members) {
                if (!taken.get(first) && (isClosed || previous[first] < 0)) {
                    List<Integer> faces = new ArrayList<>();
                    for (int b = first; b >= 0 && !taken.get(b); b = next[b]) {
                        taken.set(b);
                        faces.add(b);
                    }
                    chains.add(new Chain(faces, isClosed));
                }
            }
        }
        return chains;
    }
}
