package eddyline.mesh;

import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The cells of a case: the control volumes of pressure and of every scalar. Wall shapes are cut out of them. Solids
 * are not, and show only in what is left open to the flow.
 *
 * <p>Nodes stay at the centres of the uncut cells, so every link crosses its face at right angles. That is second
 * order where a wall's flux is given, even for a node buried in the wall. Where its value is given, see {@link
 * #holding}.
 */
public final class CellMesh {
    /** How close a buried node is put to a wall that holds its value, in cell widths. */
    private static final double PINNED = 1e-3;

    public final Grid grid;
    public final Drawing drawing;
    public final CutCells cut;
    public final CutCells flowCut;
    public final ControlVolumes cells;
    /** The part of each face's area that is open to the flow. */
    public final double[] flowArea;

    private final List<CellFaces.Crossing> crossings;

    /** A staggered flow with no scalars has no use for the interior faces, which are most of a mesh's memory. */
    public CellMesh(Case problem, boolean listsInteriorFaces) {
        grid = Grid.of(problem.domain(), problem.mesh());
        drawing = new Drawing(grid, problem.shapes());
        cut = drawing.cut(role -> role == Shape.Role.WALL);
        boolean hasSolids = drawing.has(Shape.Role.SOLID);
        flowCut = hasSolids ? drawing.cut(role -> role != Shape.Role.ZONE) : cut;
        CellFaces faces = new CellFaces(cut, flowCut, problem.boundaries(), listsInteriorFaces);
        cells = faces.volumes;
        crossings = faces.crossings;
        flowArea = hasSolids ? faces.flowAreas() : cells.area;
    }

    public double width(int cell, Direction direction) {
        return grid.along(direction).width(grid.index(cell, direction));
    }

    /** Reports each pair of cells that the flow can pass between. */
    public void forEachFlowLink(Links.Visitor visitor) {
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

    /** The middle of the part of a face that is open to the flow. */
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
                    / flowArea[face];
        }
        return direction.point(grid.edge(cell, way), middle);
    }

    /** The unit normal of a face, from its owner to its neighbour. */
    public Point normal(int face) {
        if (face < cells.interiorFaces) {
            return cells.across(face).point(1, 0);
        }
        BoundaryFace piece = cells.boundary.get(face - cells.interiorFaces);
        return new Point(piece.normalX(), piece.normalY());
    }

    /**
     * The same cells for a scalar whose value is held on some boundary faces. A link from an open node to one buried
     * in such a wall is cut short where it meets the wall (Gibou, Fedkiw, Cheng and Kang, 2002), and the buried node
     * takes the wall's value. Faces keep their numbers.
     */
    public ControlVolumes holding(IntPredicate isHeld) {
        BitSet pinned = new BitSet();
        double[] distance = cells.distance;
        for (int f = cells.interiorFaces; f < cells.faces; f++) {
            int b = f - cells.interiorFaces;
            int cell = cells.owner[f];
            if (cut.isBuried(cell) && !cells.boundary.get(b).isOnSide() && isHeld.test(b)) {
                distance = pinned.isEmpty() ? distance.clone() : distance;
                distance[f] = PINNED * grid.size(cell);
                pinned.set(cell);
            }
        }
        if (pinned.isEmpty()) {
            return cells;
        }
        double[] area = Arrays.copyOf(cells.area, cells.faces);
        for (int f = 0; f < cells.interiorFaces; f++) {
            if (pinned.get(cells.owner[f]) && pinned.get(cells.neighbour[f])) {
                area[f] = 0;
            }
        }
        for (CellFaces.Crossing crossing : crossings) {
            if (pinned.get(crossing.buriedCell()) && isHeld.test(crossing.boundaryFace())) {
                area[cells.interiorFaces + crossing.boundaryFace()] = crossing.wallArea();
                area[crossing.face()] = 0;
            }
        }
        return new ControlVolumes(cells, area, distance);
    }
}
