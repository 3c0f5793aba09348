package eddyline.mesh;

import eddyline.model.Point;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The worst of a mesh by four measures.
 *
 * @param smallestAngle at a corner of a cell, in degrees
 * @param nonOrthogonality the angle between an interior edge's normal and the line joining its cells' centroids, in
 *     degrees
 * @param skewness how far that line misses the edge's midpoint, over the line's length
 * @param aspectRatio a cell's longest edge squared over its area, scaled to 1 for a regular polygon; for a rectangle,
 *     length over width
 */
public record MeshQuality(Worst smallestAngle, Worst nonOrthogonality, Worst skewness, Worst aspectRatio) {

    /** A measure's worst value, and where it is found. */
    public record Worst(double value, Point where) {}

    static MeshQuality of(PolygonMesh mesh) {
        Worst sharpest = largest(mesh.cells, cell -> 180 - smallestAngle(mesh, cell), mesh::centre);
        return new MeshQuality(
                new Worst(180 - sharpest.value, sharpest.where),
                largest(mesh.interiorEdges, edge -> nonOrthogonality(mesh, edge), mesh::midpoint),
                largest(mesh.interiorEdges, edge -> skewness(mesh, edge), mesh::midpoint),
                largest(mesh.cells, cell -> aspectRatio(mesh, cell), mesh::centre));
    }

    private static Worst largest(int count, IntToDoubleFunction measure, IntFunction<Point> place) {
        int worst = 0;
        double most = 0;
        for (int k = 0; k < count; k++) {
            double value = measure.applyAsDouble(k);
            if (value > most) {
                most = value;
                worst = k;
            }
        }
        return new Worst(most, place.apply(worst));
    }

    public static double smallestAngle(PolygonMesh mesh, int cell) {
        int first = mesh.cellStart[cell];
        int corners = mesh.cellStart[cell + 1] - first;
        double least = 180;
        for (int k = 0; k < corners; k++) {
            int corner = mesh.cellVertex[first + k];
            Point ahead = step(mesh, corner, mesh.cellVertex[first + (k + 1) % corners]);
            Point behind = step(mesh, corner, mesh.cellVertex[first + (k + corners - 1) % corners]);
            least = Math.min(least, Math.toDegrees(Math.atan2(Math.abs(cross(ahead, behind)), ahead.dot(behind))));
        }
        return least;
    }

    static double nonOrthogonality(PolygonMesh mesh, int edge) {
        Point tangent = step(mesh, mesh.from[edge], mesh.to[edge]);
        Point link = link(mesh, edge);
        return Math.toDegrees(Math.atan2(Math.abs(link.dot(tangent)), cross(link, tangent)));
    }

    private static double skewness(PolygonMesh mesh, int edge) {
        Point tangent = step(mesh, mesh.from[edge], mesh.to[edge]);
        Point link = link(mesh, edge);
        Point middle = mesh.midpoint(edge);
        int owner = mesh.owner[edge];
        Point toMiddle = new Point(middle.x() - mesh.centreX[owner], middle.y() - mesh.centreY[owner]);
        double missInEdgeLengths = Math.abs(cross(link, toMiddle) / cross(link, tangent));
        return missInEdgeLengths * Math.sqrt(tangent.dot(tangent) / link.dot(link));
    }

    private static double aspectRatio(PolygonMesh mesh, int cell) {
        double longestSquared = 0;
        for (int k = mesh.cellStart[cell]; k < mesh.cellStart[cell + 1]; k++) {
            Point tangent = step(mesh, mesh.from[mesh.cellEdge[k]], mesh.to[mesh.cellEdge[k]]);
            longestSquared = Math.max(longestSquared, tangent.dot(tangent));
        }
        int corners = mesh.cellStart[cell + 1] - mesh.cellStart[cell];
        return longestSquared * corners / (4 * Math.tan(Math.PI / corners) * mesh.area[cell]);
    }

    /** From the owner's centroid to the neighbour's. */
    private static Point link(PolygonMesh mesh, int edge) {
        return new Point(
                mesh.centreX[mesh.neighbour[edge]] + mesh.shiftX[edge] - mesh.centreX[mesh.owner[edge]],
                mesh.centreY[mesh.neighbour[edge]] + mesh.shiftY[edge] - mesh.centreY[mesh.owner[edge]]);
    }

    private static Point step(PolygonMesh mesh, int from, int to) {
        return new Point(mesh.x[to] - mesh.x[from], mesh.y[to] - mesh.y[from]);
    }

    private static double cross(Point a, Point b) {
        return a.x() * b.y() - a.y() * b.x();
    }
}
