package eddyline.solver.regime;

import static eddyline.solver.regime.PlaneVectors.ZERO;
import static eddyline.solver.regime.PlaneVectors.perpendicular;
import static eddyline.solver.regime.PlaneVectors.times;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The boundary of the fluid as straight pieces, in the same form on every kind of mesh, and the shapes that it makes. */
final class WettedSurface {
    /** The ends of two pieces meet if they are nearer than this share of the longer one. */
    private static final double MEETING = 0.25;

    /** A wall that reaches this share of the way along the stream bounds it, and a shorter one is a body in it. */
    private static final double SPANNING = 0.8;

    /** A wall is flat, and no body, if its width is this share of its length. */
    private static final double FLAT = 1e-3;

    /** A wall is closed if the sum of its normals is less than this share of its length. */
    private static final double CLOSED = 0.05;

    /** A piece faces the axis, and so is part of a bore, if its normal is within this cosine of the radial direction. */
    private static final double RADIAL = 0.9;

    /** As a share of the domain's smaller side: a point this near the axis is on it. */
    private static final double ON_AXIS = 1e-6;

    final List<Piece> pieces = new ArrayList<>();

    /** The inlets and open boundaries, each as its pieces. */
    final Collection<List<Piece>> openings;

    /** The no-slip walls, by side or shape. */
    final Collection<List<Piece>> walls;

    final double fluidVolume;

    private final CellMesh mesh;
    private final double domainSize;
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
    WettedSurface(Case spec, CellMesh mesh, double domainSize) {
        this.mesh = mesh;
        this.domainSize = domainSize;
        fluidVolume = IntStream.range(0, mesh.cells.size)
                .mapToDouble(this::fluidVolumeIn)
                .sum();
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

    double fluidVolumeIn(int cell) {
        double depth = mesh.grid.isAxisymmetric()
                ? mesh.grid.depth(mesh.cells.point(cell).y())
                : 1;
        return mesh.fluid.openVolume(cell) * depth;
    }

    double narrowestBore() {
        return pieces.stream()
                .filter(piece -> piece.is(Boundary.Type.WALL) && piece.face().normalY() > RADIAL)
                .mapToDouble(piece -> 2 * piece.face().y())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    boolean isOnAxis(Point point) {
        return mesh.grid.isAxisymmetric() && point.y() < ON_AXIS * domainSize;
    }

    /** A side of the domain is a body only if a mapped mesh closes it round one. A flat wall is never a body. */
    boolean isBody(List<Piece> wall, Point along) {
        boolean canBeBody = !wall.getFirst().face().isOnSide() || isClosed(wall);
        double length = extent(wall, along);
        double width = extent(wall, perpendicular(along));
        return canBeBody && length < SPANNING * domainExtent(mesh, along) && width > FLAT * length;
    }

    static boolean isClosed(List<Piece> wall) {
        Point facing = wall.stream()
                .map(piece ->
                        times(new Point(piece.face().normalX(), piece.face().normalY()), piece.length()))
                .reduce(ZERO, PlaneVectors::plus);
        return facing.length()
                < CLOSED * wall.stream().mapToDouble(Piece::length).sum();
    }

    /** A body's width, with its mirror image if it stands on the axis or a line of symmetry. */
    double widthOf(List<Piece> body, Point across) {
        List<Point> points = body.stream().flatMap(Piece::ends).toList();
        Comparator<Point> sideways = Comparator.comparingDouble(point -> point.dot(across));
        boolean isHalf = List.of(Collections.min(points, sideways), Collections.max(points, sideways)).stream()
                .anyMatch(edge -> isOnAxis(edge) || meets(edge, Boundary.Type.SYMMETRY));
        return (isHalf ? 2 : 1) * extent(body, across);
    }

    static double domainExtent(CellMesh mesh, Point direction) {
        return Math.abs(direction.x()) * mesh.grid.x().length()
                + Math.abs(direction.y()) * mesh.grid.y().length();
    }

    static double integral(List<Piece> pieces, ToDoubleFunction<Piece> perArea) {
        return pieces.stream()
                .mapToDouble(piece -> piece.area() * perArea.applyAsDouble(piece))
                .sum();
    }

    static Point mean(List<Piece> pieces, Function<Piece, Point> vector) {
        return times(
                new Point(
                        integral(pieces, piece -> vector.apply(piece).x()),
                        integral(pieces, piece -> vector.apply(piece).y())),
                1 / area(pieces));
    }
}
