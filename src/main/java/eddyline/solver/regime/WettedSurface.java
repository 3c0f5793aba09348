package eddyline.solver.regime;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.solver.setup.BoundaryMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The boundary of the fluid as straight pieces, in the same form on every kind of mesh. */
final class WettedSurface {
    /** The ends of two pieces meet if they are nearer than this share of the longer one. */
    private static final double MEETING = 0.25;

    final List<Piece> pieces = new ArrayList<>();

    /** The inlets and open boundaries, each as its pieces. */
    final Collection<List<Piece>> openings;

    /** The no-slip walls, by side or shape. */
    final Collection<List<Piece>> walls;

    private final Map<Boundary.Type, List<Piece>> byType;

    /**
     * One face of the boundary.
     *
     * @param area which in an axisymmetric case is that of the whole revolution
     */
    record Piece(BoundaryFace face, double length, double area, Boundary.FlowCondition condition) {
        boolean is(Boundary.Type type) {
            return condition.type() == type;
        }

        Stream<Point> ends() {
            double dx = 0.5 * length * face.normalY();
            double dy = -0.5 * length * face.normalX();
            return Stream.of(new Point(face.x() - dx, face.y() - dy), new Point(face.x() + dx, face.y() + dy));
        }

        /** The part of a vector along the outward normal. */
        double outward(Point vector) {
            return vector.x() * face.normalX() + vector.y() * face.normalY();
        }
    }

    /** Takes a grid with or without its solids, or a body-fitted mesh without them. */
    WettedSurface(Case spec, CellMesh mesh) {
        BoundaryMap map = new BoundaryMap(spec);
        for (int b = 0; b < mesh.cells.boundary.size(); b++) {
            BoundaryFace face = mesh.cells.boundary.get(b);
            double area = mesh.flowArea[mesh.cells.interiorFaces + b];
            if (area > 0 && (face.isOnSide() || !(mesh instanceof CutGrid))) {
                pieces.add(new Piece(face, mesh.lengthOf(area, face.point()), area, map.flow(face)));
            }
        }
        if (mesh instanceof CutGrid grid) {
            grid.flowCut.walls().forEach(wall -> {
                BoundaryFace face = wall.face();
                pieces.add(new Piece(face, wall.length(), wall.length() * mesh.grid.depth(face.y()), map.flow(face)));
            });
        }
        byType = pieces.stream()
                .collect(Collectors.groupingBy(piece -> piece.condition().type()));
        openings = grouped(
                pieces.stream()
                        .filter(piece -> piece.is(Boundary.Type.INLET)
                                || piece.condition().type().isOpen()),
                piece -> map.flowKey(piece.face()));
        walls = grouped(
                pieces.stream().filter(piece -> piece.is(Boundary.Type.WALL)),
                piece -> piece.face().surface());
    }

    private static Collection<List<Piece>> grouped(Stream<Piece> pieces, Function<Piece, Object> key) {
        return pieces.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Whether a boundary of some type ends at a point. */
    boolean meets(Point point, Boundary.Type type) {
        return byType.getOrDefault(type, List.of()).stream()
                .anyMatch(piece -> piece.face().point().minus(point).length() < (0.5 + MEETING) * piece.length());
    }

    /** The two points of some pieces that are furthest apart, or nearly so. */
    static List<Point> endsOf(List<Piece> pieces) {
        List<Point> points = pieces.stream().flatMap(Piece::ends).toList();
        Point first = furthest(points, points.getFirst());
        return List.of(first, furthest(points, first));
    }

    private static Point furthest(List<Point> points, Point from) {
        return Collections.max(
                points, Comparator.comparingDouble(point -> point.minus(from).length()));
    }

    /** How far some pieces reach along a unit vector. */
    static double extent(List<Piece> pieces, Point direction) {
        DoubleSummaryStatistics reach = pieces.stream()
                .flatMap(Piece::ends)
                .mapToDouble(point -> point.dot(direction))
                .summaryStatistics();
        return Math.max(0, reach.getMax() - reach.getMin());
    }

    static double area(List<Piece> pieces) {
        return pieces.stream().mapToDouble(Piece::area).sum();
    }
}
