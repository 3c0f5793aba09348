package eddyline.mesh.fitted;

import eddyline.concurrent.Preemption;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.mesh.NodeLinks;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.Region;
import eddyline.mesh.Skew;
import eddyline.mesh.VolumesBuilder;
import eddyline.mesh.geometry.OutlinePolygon;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Cells of any polygonal shape that follow the boundaries: triangles, a bent grid, or a mesh from a file. */
public final class FittedMesh extends CellMesh {
    /** A point this far outside a cell, in cell sizes, still counts as on the mesh. */
    private static final double OUTSIDE_TOLERANCE = 1e-2;

    public final PolygonMesh polygons;
    /** By face: its edge of the polygons. */
    public final int[] edgeOf;

    private final PolygonSource source;
    private final double[] width;
    private final Map<Integer, List<Integer>> boundaryFaces;

    private record Cells(PolygonMesh polygons, IntPredicate open) implements Region {
        @Override
        public boolean isOpen(int cell) {
            return open.test(cell);
        }

        @Override
        public boolean isBuried(int cell) {
            return false;
        }

        @Override
        public double openVolume(int cell) {
            return isOpen(cell) ? polygons.area[cell] : 0;
        }
    }

    public static FittedMesh from(Case spec, PolygonMesh polygons) {
        return new FittedMesh(new PolygonSource(spec, polygons), false);
    }

    private FittedMesh(PolygonSource source, boolean solidsBlock) {
        PolygonMesh polygons = source.polygons;
        int[] covers = source.blockers(solidsBlock);
        Region region = new Cells(polygons, cell -> covers[cell] < 0);
        int[] stops = source.blockers(true);
        Region fluid = Arrays.equals(covers, stops) ? region : new Cells(polygons, cell -> stops[cell] < 0);
        int[] edges = IntStream.concat(
                        IntStream.range(0, polygons.edges).filter(edge -> openSides(polygons, edge, region) == 2),
                        IntStream.range(0, polygons.edges).filter(edge -> openSides(polygons, edge, region) == 1))
                .toArray();
        ControlVolumes cells = volumes(source, edges, covers, region);
        double[] flowArea = new double[cells.faces];
        Arrays.setAll(
                flowArea,
                f -> fluid.isOpen(cells.owner[f]) && (f >= cells.interiorFaces || fluid.isOpen(cells.neighbour[f]))
                        ? cells.area[f]
                        : 0);
        super(source.frame, cells, flowArea, region, fluid);
        this.source = source;
        this.polygons = polygons;
        edgeOf = edges;
        width = widths(polygons);
        boundaryFaces = IntStream.range(0, cells.boundary.size())
                .boxed()
                .collect(Collectors.groupingBy(b -> cells.owner[cells.interiorFaces + b]));
    }

    private static int openSides(PolygonMesh polygons, int edge, Region region) {
        int beyond = polygons.neighbour[edge];
        return (region.isOpen(polygons.owner[edge]) ? 1 : 0) + (beyond >= 0 && region.isOpen(beyond) ? 1 : 0);
    }

    private static ControlVolumes volumes(PolygonSource source, int[] edges, int[] covers, Region region) {
        PolygonMesh polygons = source.polygons;
        VolumesBuilder builder = new VolumesBuilder(polygons.centreX, polygons.centreY, edges.length);
        Skew skew = new Skew(edges.length, polygons.area);
        for (int cell = 0; cell < polygons.cells; cell++) {
            builder.volume[cell] = region.openVolume(cell) * source.frame.depth(polygons.centreY[cell]);
        }
        for (int f = 0; f < edges.length; f++) {
            Preemption.point(f);
            int edge = edges[f];
            // If a shape covers the edge's owner, the neighbour owns the face, even across a periodic boundary.
            boolean turned = !region.isOpen(polygons.owner[edge]);
            int owner = turned ? polygons.neighbour[edge] : polygons.owner[edge];
            int beyond = turned ? polygons.owner[edge] : polygons.neighbour[edge];
            double dx = polygons.x[polygons.to[edge]] - polygons.x[polygons.from[edge]];
            double dy = polygons.y[polygons.to[edge]] - polygons.y[polygons.from[edge]];
            skew.length[f] = polygons.length(edge);
            skew.normalX[f] = (turned ? -dy : dy) / skew.length[f];
            skew.normalY[f] = (turned ? dx : -dx) / skew.length[f];
            Point middle = polygons.midpoint(edge);
            Point fromBeyond = new Point(middle.x() - polygons.shiftX[edge], middle.y() - polygons.shiftY[edge]);
            Point own = turned ? fromBeyond : middle;
            double area = skew.length[f] * source.frame.depth(own.y());
            double reach = skew.across(f, own.x() - polygons.centreX[owner], own.y() - polygons.centreY[owner]);
            skew.ownerOffset[f] = skew.along(f, own.x() - polygons.centreX[owner], own.y() - polygons.centreY[owner]);
            if (openSides(polygons, edge, region) == 2) {
                double backX = fromBeyond.x() - polygons.centreX[beyond];
                double backY = fromBeyond.y() - polygons.centreY[beyond];
                skew.outwardShift[f] = source.frame.isAxisymmetric() ? skew.length[f] * dy / (12 * middle.y()) : 0;
                skew.ownerOffset[f] += skew.outwardShift[f];
                skew.neighbourOffset[f] = skew.along(f, backX, backY) + skew.outwardShift[f];
                builder.join(owner, beyond, area, reach - skew.across(f, backX, backY), reach);
            } else {
                int surface = beyond < 0 ? polygons.surface[edge] : BoundaryFace.surfaceOfShape(covers[beyond]);
                double along = Double.isNaN(polygons.along[edge])
                        ? (Math.abs(dx) > Math.abs(dy) ? own.x() : own.y())
                        : polygons.along[edge];
                BoundaryFace face =
                        new BoundaryFace(surface, own.x(), own.y(), skew.normalX[f], skew.normalY[f], along);
                builder.addBoundary(owner, null, face, own, area, reach);
            }
        }
        builder.skew = skew;
        return builder.build();
    }

    /** By cell and direction: its area over its extent across that direction. */
    private static double[] widths(PolygonMesh polygons) {
        double[] width = new double[2 * polygons.cells];
        for (int cell = 0; cell < polygons.cells; cell++) {
            for (int corner = polygons.cellStart[cell]; corner < polygons.cellStart[cell + 1]; corner++) {
                int edge = polygons.cellEdge[corner];
                width[2 * cell] += Math.abs(polygons.y[polygons.to[edge]] - polygons.y[polygons.from[edge]]);
                width[2 * cell + 1] += Math.abs(polygons.x[polygons.to[edge]] - polygons.x[polygons.from[edge]]);
            }
            width[2 * cell] = 2 * polygons.area[cell] / width[2 * cell];
            width[2 * cell + 1] = 2 * polygons.area[cell] / width[2 * cell + 1];
        }
        return width;
    }

    /** The drawn shapes that the mesh does not follow, so that they act on whole cells. */
    public List<Integer> steppedShapes() {
        return source.stepped;
    }

    @Override
    public CellMesh withoutSolids() {
        return fluid.equals(region) ? this : new FittedMesh(source, true);
    }

    @Override
    public ControlVolumes withDirichlet(IntPredicate isDirichlet) {
        return cells;
    }

    @Override
    public Materials materials(int[] shapes) {
        int[] byCell = new int[shapes.length == 0 ? 0 : polygons.cells];
        Arrays.setAll(
                byCell,
                cell -> source.shapesOver(cell).stream()
                        .filter(shape -> Arrays.binarySearch(shapes, shape) >= 0)
                        .reduce(Materials.BASE, Math::max));
        return new Materials(shapes, byCell);
    }

    @Override
    public void forEachFlowLink(NodeLinks.Visitor visitor) {
        for (int f = 0; f < cells.interiorFaces; f++) {
            if (flowArea[f] > 0) {
                visitor.visit(cells.owner[f], cells.neighbour[f]);
            }
        }
    }

    @Override
    public Point flowMidpoint(int face) {
        return face < cells.interiorFaces
                ? polygons.midpoint(edgeOf[face])
                : cells.boundary.get(face - cells.interiorFaces).point();
    }

    /** The translation of an interior face from its neighbour's side to its owner's: zero unless it is periodic. */
    public Point seamShift(int face) {
        return new Point(polygons.shiftX[edgeOf[face]], polygons.shiftY[edgeOf[face]]);
    }

    @Override
    public Point normal(int face) {
        Skew skew = Objects.requireNonNull(cells.skew);
        return new Point(skew.normalX[face], skew.normalY[face]);
    }

    @Override
    public double width(int cell, Direction direction) {
        return width[2 * cell + direction.index()];
    }

    @Override
    public double fullVolume(int cell) {
        return polygons.area[cell] * grid.depth(polygons.centreY[cell]);
    }

    @Override
    public int cellNear(Point point) {
        return polygons.nearestCell(point.x(), point.y());
    }

    @Override
    public boolean covers(Point point) {
        int cell = cellNear(point);
        return cell >= 0 && distanceOutside(cell, point) < OUTSIDE_TOLERANCE * size(cell);
    }

    @Override
    public void breakpoints(Point from, Point to, DoubleConsumer share) {
        for (int edge = 0; edge < polygons.edges; edge++) {
            int a = polygons.from[edge];
            int b = polygons.to[edge];
            OutlinePolygon.crossing(
                    from, to, new Point(polygons.x[a], polygons.y[a]), new Point(polygons.x[b], polygons.y[b]), share);
        }
    }

    @Override
    public double extent(int shape) {
        int surface = BoundaryFace.surfaceOfShape(shape);
        Envelope box = new Envelope();
        cells.boundary.stream()
                .filter(face -> face.surface() == surface)
                .forEach(face -> box.expandToInclude(face.x(), face.y()));
        IntStream.range(0, polygons.cells)
                .filter(cell -> source.shapesOver(cell).contains(shape))
                .forEach(cell -> box.expandToInclude(polygons.centreX[cell], polygons.centreY[cell]));
        return box.isNull() ? 0 : box.maxExtent();
    }

    /** The numbers of a cell's faces among those on the boundary. */
    public List<Integer> boundaryFacesOf(int cell) {
        return boundaryFaces.getOrDefault(cell, List.of());
    }

    /** How far a point is beyond the line of any of a cell's edges; not positive inside it. */
    public double distanceOutside(int cell, Point point) {
        int first = polygons.cellStart[cell];
        int count = polygons.cellStart[cell + 1] - first;
        double furthest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            int from = polygons.cellVertex[first + k];
            int to = polygons.cellVertex[first + (k + 1) % count];
            double dx = polygons.x[to] - polygons.x[from];
            double dy = polygons.y[to] - polygons.y[from];
            double beyond = (point.x() - polygons.x[from]) * dy - (point.y() - polygons.y[from]) * dx;
            furthest = Math.max(furthest, beyond / Math.sqrt(dx * dx + dy * dy));
        }
        return furthest;
    }

    @Override
    public double leastWidth(Direction direction) {
        return IntStream.range(0, polygons.cells)
                .mapToDouble(cell -> width(cell, direction))
                .min()
                .orElseThrow();
    }
}
