package eddyline.mesh.triangle;

import eddyline.concurrent.Preemption;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;

/**
 * A constrained Delaunay triangulation that can be edited. Triangle t has the half-edges 3t, 3t + 1 and 3t + 2,
 * anticlockwise. A half-edge on a border has no twin, even between two meshed regions, so no edit crosses one.
 */
final class DelaunayTriangulation {
    /** Keeps round-off from flipping an edge back and forth between four points on one circle. */
    private static final double IN_CIRCLE_TOLERANCE = 1e-10;

    /** The vertices before this one lie on borders, and stay where they are. */
    final int fixedVertices;

    double[] x;
    double[] y;
    int vertices;
    int count;
    /** The vertex that each half-edge leaves. */
    int[] from;

    int[] twin;
    /** By triangle, a region tag that splits and flips preserve. */
    int[] region;
    /** By vertex, one of the half-edges that leave it. */
    private int[] leaving;

    private final Deque<Integer> edgesToCheck = new ArrayDeque<>();

    DelaunayTriangulation(double[] x, double[] y, int[] from, int[] twin, int[] region) {
        this.x = x;
        this.y = y;
        this.from = from;
        this.twin = twin;
        this.region = region;
        vertices = x.length;
        fixedVertices = vertices;
        count = region.length;
        leaving = new int[vertices];
    }

    static int next(int half) {
        return half % 3 == 2 ? half - 2 : half + 1;
    }

    static int previous(int half) {
        return half % 3 == 0 ? half + 2 : half - 1;
    }

    int to(int half) {
        return from[next(half)];
    }

    int apex(int half) {
        return from[previous(half)];
    }

    /** Twice the area of the triangle that a half-edge makes with a point; negative if the point is on its right. */
    double cross(int half, double px, double py) {
        return (x[from[half]] - px) * (y[to(half)] - py) - (y[from[half]] - py) * (x[to(half)] - px);
    }

    /** With {@link #cross}, gives the angle that a half-edge subtends at a point: their ratio is its cotangent. */
    double dot(int half, double px, double py) {
        return (x[from[half]] - px) * (x[to(half)] - px) + (y[from[half]] - py) * (y[to(half)] - py);
    }

    double lengthSquared(int half) {
        double dx = x[to(half)] - x[from[half]];
        double dy = y[to(half)] - y[from[half]];
        return dx * dx + dy * dy;
    }

    /** The cotangent of the angle opposite a half-edge. */
    double cotangent(int half) {
        return dot(half, x[apex(half)], y[apex(half)]) / cross(half, x[apex(half)], y[apex(half)]);
    }

    /** The sine of a triangle's smallest angle; negative if it is inverted. */
    double quality(int triangle) {
        int half = 3 * triangle;
        double a = lengthSquared(half);
        double b = lengthSquared(half + 1);
        double c = lengthSquared(half + 2);
        return cross(half, x[apex(half)], y[apex(half)]) / Math.sqrt(Math.max(a * b, Math.max(b * c, c * a)));
    }

    Coordinate centroid(int triangle) {
        int half = 3 * triangle;
        return new Coordinate(
                (x[from[half]] + x[to(half)] + x[apex(half)]) / 3, (y[from[half]] + y[to(half)] + y[apex(half)]) / 3);
    }

    /** Whether a point on the right of a half-edge is inside its triangle's circumcircle, beyond round-off. */
    boolean isInCircumcircle(int half, double px, double py) {
        int apex = apex(half);
        double here = dot(half, x[apex], y[apex]) * -cross(half, px, py);
        double there = dot(half, px, py) * cross(half, x[apex], y[apex]);
        return here + there < -IN_CIRCLE_TOLERANCE * lengthSquared(half) * Math.abs(cross(half, x[apex], y[apex]));
    }

    /** The first of the half-edges that leave a vertex that is not fixed; {@link #turn} gives the others. */
    int leaving(int vertex) {
        return leaving[vertex];
    }

    int turn(int half) {
        return twin[previous(half)];
    }

    void forEachLeaving(int vertex, IntConsumer action) {
        int half = leaving[vertex];
        do {
            action.accept(half);
            half = turn(half);
        } while (half != leaving[vertex]);
    }

    /** Adds a vertex inside a triangle. The triangles that change are just those round the new vertex. */
    int insert(int triangle, double px, double py) {
        makeRoom();
        int vertex = vertices++;
        x[vertex] = px;
        y[vertex] = py;
        int[] corners = Arrays.copyOfRange(from, 3 * triangle, 3 * triangle + 3);
        int[] outer = Arrays.copyOfRange(twin, 3 * triangle, 3 * triangle + 3);
        int[] parts = {triangle, count, count + 1};
        count += 2;
        for (int k = 0; k < 3; k++) {
            region[parts[k]] = region[triangle];
            set(3 * parts[k], corners[k], outer[k]);
            set(3 * parts[k] + 1, corners[(k + 1) % 3], 3 * parts[(k + 1) % 3] + 2);
            set(3 * parts[k] + 2, vertex, 3 * parts[(k + 2) % 3] + 1);
            edgesToCheck.push(3 * parts[k]);
        }
        legaliseEdges();
        return vertex;
    }

    /** Flips edges until the triangulation is Delaunay again, after vertices have moved. */
    void restoreDelaunay() {
        for (int half = 0; half < 3 * count; half++) {
            Preemption.point(half);
            if (twin[half] > half && isIllegal(half)) {
                edgesToCheck.push(half);
                legaliseEdges();
            }
        }
    }

    private boolean isIllegal(int half) {
        return twin[half] >= 0 && isInCircumcircle(twin[half], x[apex(half)], y[apex(half)]);
    }

    private void legaliseEdges() {
        while (!edgesToCheck.isEmpty()) {
            int half = edgesToCheck.pop();
            if (isIllegal(half)) {
                int other = twin[half];
                flip(half);
                edgesToCheck.push(half);
                edgesToCheck.push(next(half));
                edgesToCheck.push(other);
                edgesToCheck.push(next(other));
            }
        }
    }

    /** Replaces an edge by the other diagonal of its two triangles. */
    void flip(int half) {
        int other = twin[half];
        int apex = apex(half);
        int otherApex = apex(other);
        int beyond = twin[previous(half)];
        int otherBeyond = twin[previous(other)];
        set(half, otherApex, otherBeyond);
        set(other, apex, beyond);
        set(previous(half), apex, previous(other));
        leaving[from[next(half)]] = next(half);
        leaving[from[next(other)]] = next(other);
    }

    private void set(int half, int vertex, int newTwin) {
        from[half] = vertex;
        leaving[vertex] = half;
        twin[half] = newTwin;
        if (newTwin >= 0) {
            twin[newTwin] = half;
        }
    }

    private void makeRoom() {
        if (vertices == x.length) {
            x = Arrays.copyOf(x, 2 * vertices);
            y = Arrays.copyOf(y, 2 * vertices);
            leaving = Arrays.copyOf(leaving, 2 * vertices);
        }
        if (count + 2 > region.length) {
            region = Arrays.copyOf(region, 2 * count + 2);
            from = Arrays.copyOf(from, 3 * region.length);
            twin = Arrays.copyOf(twin, 3 * region.length);
        }
    }
}
