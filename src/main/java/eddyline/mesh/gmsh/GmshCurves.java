package eddyline.mesh.gmsh;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.geometry.BoxTree;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import eddyline.mesh.polygon.ThinWalls;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.MeshFile;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.model.Side;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Assigns the edges of a Gmsh mesh to its physical curves, and unnamed edges to the sides of its bounding box. */
final class GmshCurves implements MeshFile.Curves {
    /** How far a node on a side may be from the box round the mesh, as a share of its edge's length. */
    private static final double OFF_SIDE = 1e-3;
    /** How far a face's middle may be from the edge that it is part of, as a share of the edge's length. */
    private static final double OFF_EDGE = 1e-2;

    private final PolygonMeshBuilder builder;
    /** The curve names by half-edge, for those that have any. An inner edge has them on both its halves. */
    private final Map<Integer, Set<String>> namesOn = new TreeMap<>();
    /** The side of the bounding box, by unnamed boundary half-edge. */
    private final Map<Integer, Side> sideOn = new TreeMap<>();

    private final List<String> outer;
    private final List<String> inner;
    private final List<String> detached;
    private final Map<String, Predicate<BoundaryFace>> faceTests = new ConcurrentHashMap<>();

    GmshCurves(
            PolygonMeshBuilder builder,
            List<GmshContents.Line> lines,
            IntFunction<String> nameOf,
            Interval x,
            Interval y) {
        this.builder = builder;
        Map<Long, Set<String>> namesByEnds = new HashMap<>();
        BitSet isOnCurve = new BitSet();
        for (GmshContents.Line line : lines) {
            Set<String> names =
                    namesByEnds.computeIfAbsent(eitherWay(line.from(), line.to()), _ -> new LinkedHashSet<>());
            line.groups().forEach(group -> names.add(nameOf.apply(group)));
            isOnCurve.set(line.from());
            isOnCurve.set(line.to());
        }
        for (int half = 0; half < builder.twin.length; half++) {
            Set<String> names = isOnCurve.get(builder.from(half))
                    ? namesByEnds.get(eitherWay(builder.from(half), builder.to(half)))
                    : null;
            if (names != null) {
                namesOn.put(half, names);
            }
        }
        outer = namesWhere(half -> builder.twin[half] < 0);
        inner = namesWhere(half -> builder.twin[half] >= 0);
        Set<String> onNoEdge = new TreeSet<>();
        namesByEnds.values().forEach(onNoEdge::addAll);
        Stream.concat(outer.stream(), inner.stream()).forEach(onNoEdge::remove);
        detached = List.copyOf(onNoEdge);
        Stream.of(Side.values())
                .filter(side ->
                        Stream.of(outer, inner, detached).flatMap(List::stream).noneMatch(side.key()::equalsIgnoreCase))
                .forEach(side -> assignSide(side, side.normal().select(x, y)));
    }

    private static long eitherWay(int a, int b) {
        return PolygonMeshBuilder.key(Math.min(a, b), Math.max(a, b));
    }

    private List<String> namesWhere(IntPredicate isWanted) {
        return namesOn.entrySet().stream()
                .filter(names -> isWanted.test(names.getKey()))
                .flatMap(names -> names.getValue().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private void assignSide(Side side, Interval across) {
        double position = side == Side.LEFT || side == Side.BOTTOM ? across.from() : across.to();
        double[] coordinate = side.normal().select(builder.x, builder.y);
        builder.boundary().filter(half -> !hasName(half)).forEach(half -> {
            double miss = Math.max(
                    Math.abs(coordinate[builder.from(half)] - position),
                    Math.abs(coordinate[builder.to(half)] - position));
            // The two long sides of a very thin strip must not both count as the nearer one.
            if (miss < OFF_SIDE * Math.min(segment(half).getLength(), across.length())) {
                sideOn.put(half, side);
            }
        });
    }

    boolean hasName(int half) {
        return namesOn.containsKey(half);
    }

    @Override
    public List<String> outer() {
        return outer;
    }

    @Override
    public List<String> inner() {
        return inner;
    }

    @Override
    public List<String> detached() {
        return detached;
    }

    @Override
    public List<Side> unnamedSides() {
        return sideOn.values().stream().distinct().sorted().toList();
    }

    List<String> sharingEdgesWith(String curve) {
        return namesWhere(half -> namesOn.getOrDefault(half, Set.of()).contains(curve));
    }

    @Override
    public List<MeshFile.Edge> edgesOf(String place) {
        return halvesOf(place).stream()
                .filter(half -> builder.twin[half] < half)
                .map(half -> new MeshFile.Edge(
                        vertex(builder.from(half)), vertex(builder.to(half)), builder.twin[half] >= 0))
                .toList();
    }

    private List<Integer> halvesOf(String place) {
        List<Integer> halves = new ArrayList<>();
        namesOn.forEach((half, names) -> {
            if (names.stream().map(MeshFile::placeOf).anyMatch(place::equals)) {
                halves.add(half);
            }
        });
        sideOn.forEach((half, side) -> {
            if (side.key().equals(place)) {
                halves.add(half);
            }
        });
        return halves;
    }

    /** Whether a face lies on a curve or side, whichever name it takes its conditions from. */
    Predicate<BoundaryFace> facesOn(String place) {
        return faceTests.computeIfAbsent(
                place, _ -> faceTest(halvesOf(place).stream().map(this::segment).toList()));
    }

    private static Predicate<BoundaryFace> faceTest(List<LineSegment> edges) {
        BoxTree tree = new BoxTree(edges.size(), (k, box) -> {
            box.expandToInclude(edges.get(k).p0);
            box.expandToInclude(edges.get(k).p1);
        });
        double reach = OFF_EDGE
                * edges.stream().mapToDouble(LineSegment::getLength).min().orElse(0);
        return face -> !edges.isEmpty()
                && tree.nearest(face.x(), face.y(), reach, k -> distance(edges.get(k), face))
                                .item()
                        >= 0;
    }

    /** Infinite if the face points the other way: a slit's two sides coincide, and differ only in their normals. */
    private static double distance(LineSegment edge, BoundaryFace face) {
        double outward = face.normalX() * (edge.p1.y - edge.p0.y) - face.normalY() * (edge.p1.x - edge.p0.x);
        return outward > 0 ? edge.distance(new Coordinate(face.x(), face.y())) : Double.POSITIVE_INFINITY;
    }

    private Point vertex(int vertex) {
        return new Point(builder.x[vertex], builder.y[vertex]);
    }

    private LineSegment segment(int half) {
        int from = builder.from(half);
        int to = builder.to(half);
        return new LineSegment(builder.x[from], builder.y[from], builder.x[to], builder.y[to]);
    }

    /**
     * Splits a copy of the mesh along the inner curves that a boundary entry names, and labels every boundary edge with
     * the surface that it takes its conditions from.
     */
    PolygonMeshBuilder applyTo(PolygonMeshBuilder copy, Case spec) {
        Map<String, Integer> surfaces = surfacesByPlace(spec.shapes());
        Set<String> places = spec.boundaries().stream()
                .map(Boundary::at)
                .filter(surfaces::containsKey)
                .collect(Collectors.toSet());
        Set<String> ofScalars = spec.boundaries().stream()
                .filter(boundary -> !boundary.scalars().isEmpty() && places.contains(boundary.at()))
                .map(Boundary::at)
                .collect(Collectors.toSet());
        // The surface of a solid in a flow is a wall already, and naming it as one must not stop conduction through it.
        IntPredicate isWallAlready = half -> spec.flow() != null
                && isSolid(copy, half, spec.shapes()) != isSolid(copy, builder.twin[half], spec.shapes());
        PolygonMeshBuilder parted = ThinWalls.cut(
                copy,
                namesOn.keySet().stream()
                        .filter(half -> builder.twin[half] >= 0)
                        .filter(half -> namesOf(half)
                                .map(MeshFile::placeOf)
                                .anyMatch((isWallAlready.test(half) ? ofScalars : places)::contains))
                        .toList());
        Comparator<String> precedence = MeshFile.precedence(spec.boundaries());
        parted.boundary().forEach(half -> {
            String place = namesOf(half)
                    .filter(curve -> surfaces.containsKey(MeshFile.placeOf(curve)))
                    .max(precedence)
                    .map(MeshFile::placeOf)
                    .or(() ->
                            Optional.ofNullable(sideOn.get(half)).map(Side::key).filter(places::contains))
                    .orElse(MeshFile.UNNAMED);
            parted.label(half, surfaces.getOrDefault(place, -1));
        });
        return parted;
    }

    private static boolean isSolid(PolygonMeshBuilder mesh, int half, List<Shape> shapes) {
        return mesh.shapesOver.get(mesh.cellOf[half]).stream()
                .anyMatch(shape -> shapes.get(shape).role() == Shape.Role.SOLID);
    }

    private Stream<String> namesOf(int half) {
        return namesOn.getOrDefault(half, Set.of()).stream();
    }

    private static Map<String, Integer> surfacesByPlace(List<Shape> shapes) {
        Map<String, Integer> surfaces = new HashMap<>();
        for (Side side : Side.values()) {
            surfaces.put(side.key(), BoundaryFace.surfaceOfSide(side));
        }
        for (int s = 0; s < shapes.size(); s++) {
            if (shapes.get(s).isCurveOfMesh()) {
                surfaces.put(shapes.get(s).name(), BoundaryFace.surfaceOfShape(s));
            }
        }
        return surfaces;
    }
}
