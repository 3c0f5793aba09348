package eddyline.mesh.triangle;

import static java.util.Objects.requireNonNull;

import eddyline.concurrent.Preemption;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import eddyline.mesh.triangle.DomainPartition.Border;
import eddyline.mesh.triangle.DomainPartition.Region;
import eddyline.model.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.tinfour.common.IConstraint;
import org.tinfour.common.LinearConstraint;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;

/** A partition's borders divided into the edges of the mesh, and the coarsest triangulation that has them. */
final class BorderEdges {
    /** The fraction of an edge by which a line may be too long before it is given one more edge. */
    private static final double SPARE = 0.3;

    /** An edge, seen from the region on its left. */
    record Edge(
            int from,
            int to,
            Region inside,
            Region beyond,
            @Nullable Side side) {}

    final List<Edge> edges = new ArrayList<>();
    private final Map<Long, Integer> edgeByEnds = new HashMap<>();
    private final Map<Coordinate, Vertex> vertices = new LinkedHashMap<>();
    private final MeshingInput input;

    BorderEdges(MeshingInput input, DomainPartition partition, SizeField sizes, CellLimit cellLimit) {
        this.input = input;
        for (Border border : partition.borders) {
            Preemption.point();
            divide(border, partition.sideOf(border.line()), sizes);
            cellLimit.check(edges.size() / 6, border.line().p0);
        }
    }

    private void divide(Border border, @Nullable Side side, SizeField sizes) {
        LineSegment line = border.line();
        LineSegment measured = new LineSegment(line.p0.copy(), line.p1.copy());
        if (side != null && input.periodic.contains(side.normal())) {
            // Both periodic sides take their sizes from the low one, so that they are divided alike.
            measured.p0.setOrdinate(side.normal().index(), 0);
            measured.p1.setOrdinate(side.normal().index(), 0);
        }
        double length = line.getLength();
        List<Vertex> chain = new ArrayList<>(List.of(vertex(line.p0)));
        for (double share : CurveDivision.between(0, 1, at -> sizes.at(measured.pointAlong(at)) / length, SPARE)) {
            chain.add(vertex(line.pointAlong(share)));
        }
        chain.add(vertex(line.p1));
        for (int k = 1; k < chain.size(); k++) {
            int a = chain.get(k - 1).getIndex();
            int b = chain.get(k).getIndex();
            add(new Edge(a, b, border.left(), border.right(), side));
            add(new Edge(b, a, border.right(), border.left(), side));
        }
    }

    private Vertex vertex(Coordinate place) {
        return vertices.computeIfAbsent(place, _ -> new Vertex(place.x, place.y, 0, vertices.size()));
    }

    private void add(Edge edge) {
        edgeByEnds.put(PolygonMeshBuilder.key(edge.from, edge.to), edges.size());
        edges.add(edge);
    }

    /** The index of the edge from one vertex to another, or -1. */
    int indexOf(int from, int to) {
        return edgeByEnds.getOrDefault(PolygonMeshBuilder.key(from, to), -1);
    }

    /** Triangulates the meshed regions. A triangle's {@code region} is the index of an edge that bounds its region. */
    DelaunayTriangulation triangulate() {
        PolygonMeshBuilder all = constrainedDelaunay();
        all.joinNeighbours();
        int[] region = new int[all.cells];
        Arrays.fill(region, -1);
        Deque<Integer> spreading = new ArrayDeque<>();
        int found = 0;
        for (int half = 0; half < all.twin.length; half++) {
            int edge = indexOf(all.from(half), all.to(half));
            if (edge >= 0) {
                found++;
                all.twin[half] = -1;
                if (edges.get(edge).inside.isMeshed()) {
                    region[half / 3] = edge;
                    spreading.push(half / 3);
                }
            }
        }
        if (found < edges.size()) {
            throw OutlineCrossings.tooClose();
        }
        while (!spreading.isEmpty()) {
            int triangle = spreading.pop();
            for (int half = 3 * triangle; half < 3 * triangle + 3; half++) {
                if (all.twin[half] >= 0 && region[all.twin[half] / 3] < 0) {
                    region[all.twin[half] / 3] = region[triangle];
                    spreading.push(all.twin[half] / 3);
                }
            }
        }
        return meshedPart(all, region);
    }

    private DelaunayTriangulation meshedPart(PolygonMeshBuilder all, int[] region) {
        int[] kept = IntStream.range(0, all.cells).filter(t -> region[t] >= 0).toArray();
        int[] from = new int[3 * kept.length];
        int[] twin = new int[from.length];
        for (int half = 0; half < from.length; half++) {
            int old = 3 * kept[half / 3] + half % 3;
            int oldTwin = all.twin[old];
            from[half] = all.from(old);
            twin[half] = oldTwin < 0 ? -1 : 3 * Arrays.binarySearch(kept, oldTwin / 3) + oldTwin % 3;
            if (from[half] >= vertices.size()) {
                throw OutlineCrossings.tooClose();
            }
        }
        return new DelaunayTriangulation(
                all.x,
                all.y,
                from,
                twin,
                Arrays.stream(kept).map(t -> region[t]).toArray());
    }

    private PolygonMeshBuilder constrainedDelaunay() {
        List<Vertex> points = new ArrayList<>(vertices.values());
        // A frame round everything keeps the collinear vertices of the domain's sides off the convex hull.
        for (int corner = 0; corner < 4; corner++) {
            points.add(new Vertex(corner % 2 == 0 ? -1 : 2, corner < 2 ? -1 : 2, 0, points.size()));
        }
        // Tinfour merges vertices that are closer than 1e-5 of this spacing.
        IncrementalTin tin = new IncrementalTin(1e3 * input.tolerance);
        tin.add(points.reversed(), null);
        Preemption.point();
        tin.addConstraints(tours(points), false);
        Preemption.point();
        IntStream.Builder corners = IntStream.builder();
        for (SimpleTriangle triangle : tin.triangles()) {
            corners.add(triangle.getVertexA().getIndex())
                    .add(triangle.getVertexB().getIndex())
                    .add(triangle.getVertexC().getIndex());
        }
        int[] cellVertex = corners.build().toArray();
        return new PolygonMeshBuilder(
                points.stream().mapToDouble(Vertex::getX).toArray(),
                points.stream().mapToDouble(Vertex::getY).toArray(),
                IntStream.rangeClosed(0, cellVertex.length / 3).map(t -> 3 * t).toArray(),
                cellVertex);
    }

    /**
     * Tinfour takes at most 8190 constraints, so each connected set of edges is given as one path, which goes out and
     * back along every edge.
     */
    private List<IConstraint> tours(List<Vertex> points) {
        Map<Integer, Deque<Integer>> untravelled = new TreeMap<>();
        for (Edge edge : edges) {
            untravelled.computeIfAbsent(edge.from, _ -> new ArrayDeque<>()).add(edge.to);
        }
        List<IConstraint> tours = new ArrayList<>();
        untravelled.forEach((start, onward) -> {
            if (onward.isEmpty()) {
                return;
            }
            // Hierholzer's algorithm: a vertex joins the tour when it has no unused edge left.
            List<Vertex> tour = new ArrayList<>();
            Deque<Integer> trail = new ArrayDeque<>(List.of(start));
            while (!trail.isEmpty()) {
                Integer next = requireNonNull(untravelled.get(trail.getFirst())).poll();
                if (next == null) {
                    tour.add(points.get(trail.pop()));
                } else {
                    trail.push(next);
                }
            }
            tours.add(new LinearConstraint(tour));
        });
        return tours;
    }
}
