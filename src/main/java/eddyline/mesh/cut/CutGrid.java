package eddyline.mesh.cut;

import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.Materials;
import eddyline.mesh.NodeLinks;
import eddyline.mesh.geometry.Drawing;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A Cartesian grid with the shapes cut out of its cells.
 *
 * <p>Nodes stay at the centres of the uncut cells, so every link crosses its face at right angles. That is second
 * order where a wall's flux is given, even for a node buried in the wall. Where its value is given, see {@link
 * #withDirichlet}.
 */
public final class CutGrid extends CellMesh {
    /**
     * The distance from a buried node to a Dirichlet wall, in cell widths: small, so that it takes the wall's value.
     */
    private static final double PINNED_DISTANCE = 1e-3;

    public final Drawing drawing;
    public final CutCells cut;
    public final CutCells flowCut;

    private final List<Boundary> boundaries;
    private final List<CellFaces.Crossing> crossings;

    public static CutGrid from(Case spec, Grid grid, boolean listsInteriorFaces) {
        Drawing drawing = new Drawing(grid, spec.shapes());
        CutCells cut = cut(drawing, role -> role == Shape.Role.WALL);
        CutCells flowCut = spec.flow() != null && drawing.has(role -> role == Shape.Role.SOLID)
                ? cut(drawing, role -> role != Shape.Role.ZONE)
                : cut;
        return new CutGrid(drawing, cut, flowCut, spec.boundaries(), listsInteriorFaces);
    }

    private static CutCells cut(Drawing drawing, Predicate<Shape.Role> blocks) {
        return drawing.has(blocks)
                ? new CutCells(drawing.grid, drawing.open(blocks), point -> drawing.nearestSurface(point, blocks))
                : new CutCells(drawing.grid);
    }

    private CutGrid(Drawing drawing, CutCells cut, CutCells flowCut, List<Boundary> boundaries, boolean listsInterior) {
        CellFaces faces = new CellFaces(cut, flowCut, boundaries, listsInterior);
        super(drawing.grid, faces.volumes, cut.equals(flowCut) ? faces.volumes.area : faces.flowAreas(), cut, flowCut);
        this.drawing = drawing;
        this.cut = cut;
        this.flowCut = flowCut;
        this.boundaries = boundaries;
        crossings = faces.crossings;
    }

    @Override
    public CellMesh withoutSolids() {
        return cut.equals(flowCut) ? this : new CutGrid(drawing, flowCut, flowCut, boundaries, true);
    }

    @Override
    public Materials materials(int[] shapes) {
        return new Materials(this, shapes);
    }

    @Override
    public double width(int cell, Direction direction) {
        return grid.width(cell, direction);
    }

    @Override
    public double fullVolume(int cell) {
        return grid.volume(cell)
                * (grid.isAxisymmetric() ? grid.depth(grid.centre(cell).y()) : 1);
    }

    @Override
    public int cellNear(Point point) {
        return grid.cellAt(point.x(), point.y());
    }

    @Override
    public boolean covers(Point point) {
        return cut.contains(point);
    }

    @Override
    public void breakpoints(Point from, Point to, DoubleConsumer share) {
        for (Direction direction : grid.directions()) {
            Axis axis = grid.along(direction);
            double start = direction.of(from);
            double span = direction.of(to) - start;
            for (int i = 0; i < axis.cells() && span != 0; i++) {
                share.accept(Math.clamp((axis.face(i) - start) / span, 0, 1));
                share.accept(Math.clamp((axis.centre(i) - start) / span, 0, 1));
            }
        }
        drawing.crossings(from, to, share);
    }

    @Override
    public double extent(int shape) {
        return drawing.extent(shape);
    }

    @Override
    public void forEachFlowLink(NodeLinks.Visitor visitor) {
        for (Direction direction : grid.directions()) {
            Heading way = Heading.of(direction, 1);
            for (int cell = 0; cell < grid.cells(); cell++) {
                int next = grid.beside(cell, way);
                if (next >= 0 && (!flowCut.isNearWall(cell) || flowCut.openLength(cell, way) > 0)) {
                    visitor.visit(cell, next);
                }
            }
        }
    }

    @Override
    public Point flowMidpoint(int face) {
        if (face >= cells.interiorFaces) {
            return cells.boundary.get(face - cells.interiorFaces).point();
        }
        Direction direction = cells.across(face);
        Heading way = Heading.of(direction, 1);
        int cell = cells.owner[face];
        double middle = direction.other().of(cells.point(cell));
        if (flowCut.isNearWall(cell) && flowArea[face] > 0) {
            middle = flowCut.opening(cell, way).stream()
                            .mapToDouble(span -> 0.5 * (span.from() + span.to()) * span.length())
                            .sum()
                    / flowCut.openLength(cell, way);
        }
        return direction.point(grid.edge(cell, way), middle);
    }

    @Override
    public Point normal(int face) {
        if (face < cells.interiorFaces) {
            return new Point(0, 0).with(cells.across(face), 1);
        }
        BoundaryFace piece = cells.boundary.get(face - cells.interiorFaces);
        return new Point(piece.normalX(), piece.normalY());
    }

    /**
     * The same cells for a scalar with Dirichlet conditions on some faces. A link from an open node to one buried
     * in such a wall is cut short where it meets the wall (Gibou, Fedkiw, Cheng and Kang, 2002), and the buried node
     * takes the wall's value. Faces keep their numbers.
     */
    @Override
    public ControlVolumes withDirichlet(IntPredicate isDirichlet) {
        int[] pins = IntStream.range(cells.interiorFaces, cells.faces)
                .filter(f -> cut.isBuried(cells.owner[f])
                        && !cells.boundary.get(f - cells.interiorFaces).isOnSide()
                        && isDirichlet.test(f - cells.interiorFaces))
                .boxed()
                .sorted(Comparator.comparingDouble(f -> -cells.area[f]))
                .mapToInt(Integer::intValue)
                .toArray();
        if (pins.length == 0) {
            return cells;
        }
        BitSet pinned = new BitSet();
        double[] distance = cells.distance.clone();
        double[] area = Arrays.copyOf(cells.area, cells.faces);
        for (int f : pins) {
            // Pin a node by its largest face only: two faces with different values would conduct through it.
            area[f] = pinned.get(cells.owner[f]) ? 0 : area[f];
            distance[f] = PINNED_DISTANCE * grid.size(cells.owner[f]);
            pinned.set(cells.owner[f]);
        }
        for (int f = 0; f < cells.interiorFaces; f++) {
            if (pinned.get(cells.owner[f]) && pinned.get(cells.neighbour[f])) {
                area[f] = 0;
            }
        }
        for (CellFaces.Crossing crossing : crossings) {
            if (pinned.get(crossing.buriedCell()) && isDirichlet.test(crossing.boundaryFace())) {
                area[cells.interiorFaces + crossing.boundaryFace()] = crossing.wallArea();
                area[crossing.face()] = 0;
            }
        }
        return new ControlVolumes(cells, area, distance);
    }

    @Override
    public double leastWidth(Direction direction) {
        return Arrays.stream(grid.along(direction).widths()).min().orElseThrow();
    }
}
