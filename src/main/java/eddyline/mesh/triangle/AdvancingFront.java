package eddyline.mesh.triangle;

import eddyline.concurrent.Preemption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import org.locationtech.jts.geom.Coordinate;

/**
 * Fills a triangulation with vertices by Rebay's frontal Delaunay method. Finished triangles spread inwards from the
 * borders, and each new vertex is placed to make an ideal triangle on an edge of that front.
 */
final class AdvancingFront {
    /** A triangle is finished if its circumradius is at most this times the local size. An ideal one has 0.577. */
    private static final double LARGEST_RADIUS = 0.74;
    /** A vertex at which a border edge subtends more than 115° is too close to that edge. */
    private static final double FLATTEST_COTANGENT = 1 / Math.tan(Math.toRadians(115));
    /** No vertex is put closer to another than this times the local size. */
    private static final double CLOSEST = 0.5;

    /** Where the size for a new triangle is read, in edge lengths from the front: about halfway to its apex. */
    private static final double SIZE_SAMPLE_HEIGHT = 0.4;

    private final DelaunayTriangulation mesh;
    private final SizeField sizes;
    private final CellLimit cellLimit;
    private final BitSet finished = new BitSet();
    private final Queue<Integer> waiting = new ArrayDeque<>();
    private final List<Integer> cavity = new ArrayList<>();

    AdvancingFront(DelaunayTriangulation mesh, SizeField sizes, CellLimit cellLimit) {
        this.mesh = mesh;
        this.sizes = sizes;
        this.cellLimit = cellLimit;
    }

    void fill() {
        for (int triangle = 0; triangle < mesh.count; triangle++) {
            Preemption.point(triangle);
            classify(triangle);
        }
        for (int turn = 0; !waiting.isEmpty(); turn++) {
            int triangle = waiting.remove();
            Preemption.point(turn);
            int base = finished.get(triangle) ? -1 : shortestOnFront(triangle);
            if (base >= 0 && !advance(base)) {
                finish(triangle);
            }
        }
    }

    /** Inserts the circumcentre of each triangle below a quality, if there is room. Returns whether it did. */
    boolean splitPoorerThan(double quality) {
        int before = mesh.count;
        for (int triangle = 0; triangle < before; triangle++) {
            if (mesh.quality(triangle) < quality) {
                int half = 3 * triangle;
                insert(triangle, above(half, mesh.cotangent(half) / 2), CLOSEST * sizes.at(mesh.centroid(triangle)));
            }
        }
        return mesh.count > before;
    }

    private void classify(int triangle) {
        double cotangent = mesh.cotangent(3 * triangle);
        double radius = Math.sqrt(mesh.lengthSquared(3 * triangle) * (1 + cotangent * cotangent)) / 2;
        if (radius <= LARGEST_RADIUS * sizes.largest()
                && radius <= LARGEST_RADIUS * sizes.at(mesh.centroid(triangle))) {
            finish(triangle);
        } else {
            finished.clear(triangle);
            waiting.add(triangle);
        }
    }

    private void finish(int triangle) {
        finished.set(triangle);
        for (int half = 3 * triangle; half < 3 * triangle + 3; half++) {
            if (mesh.twin[half] >= 0 && !finished.get(mesh.twin[half] / 3)) {
                waiting.add(mesh.twin[half] / 3);
            }
        }
    }

    private int shortestOnFront(int triangle) {
        int shortest = -1;
        for (int half = 3 * triangle; half < 3 * triangle + 3; half++) {
            boolean isOnFront = mesh.twin[half] < 0 || finished.get(mesh.twin[half] / 3);
            if (isOnFront && (shortest < 0 || mesh.lengthSquared(half) < mesh.lengthSquared(shortest))) {
                shortest = half;
            }
        }
        return shortest;
    }

    private boolean advance(int base) {
        double length = Math.sqrt(mesh.lengthSquared(base));
        double size = sizes.at(above(base, SIZE_SAMPLE_HEIGHT));
        double ideal = Math.sqrt(Math.max(0.25, size * size / (length * length) - 0.25));
        // Going no further than the circumcentre keeps the new vertex clear of all others.
        double height = Math.min(ideal, mesh.cotangent(base) / 2);
        int vertex = insert(base / 3, above(base, height), CLOSEST * size);
        if (vertex >= 0) {
            mesh.forEachLeaving(vertex, half -> classify(half / 3));
        }
        return vertex >= 0;
    }

    /** The point on a half-edge's perpendicular bisector, {@code height} edge lengths to its left. */
    private Coordinate above(int half, double height) {
        int a = mesh.from[half];
        int b = mesh.to(half);
        return new Coordinate(
                0.5 * (mesh.x[a] + mesh.x[b]) - height * (mesh.y[b] - mesh.y[a]),
                0.5 * (mesh.y[a] + mesh.y[b]) + height * (mesh.x[b] - mesh.x[a]));
    }

    /** Adds a vertex within a triangle's circumcircle and returns it, or -1 if it is too near a vertex or a border. */
    private int insert(int start, Coordinate place, double clearance) {
        int holder = -1;
        cavity.clear();
        cavity.add(3 * start);
        // The cavity's triangles form a tree, so each is entered once, through the half-edge that is listed.
        for (int k = 0; k < cavity.size(); k++) {
            int entry = cavity.get(k);
            boolean holds = true;
            for (int half = entry - entry % 3, end = half + 3; half < end; half++) {
                double cross = mesh.cross(half, place.x, place.y);
                double dx = mesh.x[mesh.from[half]] - place.x;
                double dy = mesh.y[mesh.from[half]] - place.y;
                int twin = mesh.twin[half];
                boolean crowdsBorder =
                        twin < 0 && (cross <= 0 || mesh.dot(half, place.x, place.y) < FLATTEST_COTANGENT * cross);
                if (crowdsBorder || !(dx * dx + dy * dy >= clearance * clearance) || k > mesh.count) {
                    return -1;
                }
                holds &= cross >= 0;
                if (twin >= 0 && (k == 0 || half != entry) && mesh.isInCircumcircle(twin, place.x, place.y)) {
                    cavity.add(twin);
                }
            }
            holder = holds ? entry / 3 : holder;
        }
        if (holder < 0) {
            return -1;
        }
        cellLimit.check(mesh.count + 2, place);
        return mesh.insert(holder, place.x, place.y);
    }
}
