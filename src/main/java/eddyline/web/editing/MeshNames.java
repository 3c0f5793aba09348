package eddyline.web.editing;

import eddyline.lab.record.Draft;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.MeshFile;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.model.VectorFormula;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Where the physical names of a mesh file lie, as lines that the picture can show and the user can click. */
public final class MeshNames {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();
    /** Of one name; a mesh with more pieces than this shows the longest. */
    private static final int MOST_PIECES = 200;

    private static final String IDLE = "inside, no effect";
    private static final int CAPTIONED_PIECES = 4;
    private static final int ARROWS = 9;

    private MeshNames() {}

    /** What holds on the whole of a curve. Until a side has its own entry, it is part of the unnamed boundary. */
    public static BoundarySegment.Conditions conditionsOn(Case drawn, String curve) {
        if (unusedSides(drawn).contains(curve)) {
            BoundarySegment.Conditions unnamed = conditionsOn(drawn, MeshFile.UNNAMED);
            return new BoundarySegment.Conditions(OptionalInt.empty(), unnamed.flow(), unnamed.scalars());
        }
        return BoundarySegment.Conditions.at(drawn, curve, Double.MAX_VALUE);
    }

    /** The curves and sides that can take conditions; none unless the mesh is from a file. */
    public static List<String> curvesOf(Draft draft) {
        Case drawn = draft.drawn();
        MeshFile file = drawn.mesh().importedFile().orElse(null);
        if (file == null) {
            return List.of();
        }
        Stream<String> sides = file.curves().sides().stream()
                .filter(side -> !drawn.domain().periodic().contains(side.normal())
                        || !file.curves().unnamedSides().contains(side))
                .map(Side::key);
        // A wall or a solid that has the name of an inner curve keeps it.
        Stream<String> inner = file.curves().inner().stream()
                .map(MeshFile::placeOf)
                .filter(curve -> drawn.listedShapes().stream()
                        .noneMatch(shape -> shape.name().equals(curve) && shape.role() != Shape.Role.ZONE));
        Stream<String> unnamed =
                Stream.of(MeshFile.UNNAMED).filter(name -> !edgesOn(draft, name).isEmpty());
        return Stream.of(sides, file.curves().outer().stream().map(MeshFile::placeOf), inner, unnamed)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Whether some of a curve lies inside the mesh. */
    public static boolean isInner(Case drawn, String curve) {
        return drawn.mesh().importedFile().stream()
                .flatMap(file -> file.curves().inner().stream())
                .map(MeshFile::placeOf)
                .anyMatch(curve::equals);
    }

    /** Whether all of a curve lies inside the mesh and no boundary is at it, so that it has no effect. */
    public static boolean isIdle(Case drawn, String curve) {
        return isInner(drawn, curve)
                && !hasEntry(drawn, curve)
                && edgesInFile(drawn, curve).allMatch(MeshFile.Edge::isInner);
    }

    public static String captionOf(Case drawn, String curve) {
        return isIdle(drawn, curve) ? IDLE : EdgeLabels.caption(drawn, conditionsOn(drawn, curve));
    }

    private static boolean hasEntry(Case drawn, String curve) {
        return drawn.boundaries().stream().anyMatch(boundary -> boundary.at().equals(curve));
    }

    /** The sides without a name in the file that no boundary is at. */
    private static List<String> unusedSides(Case drawn) {
        return drawn.mesh().importedFile().stream()
                .flatMap(file -> file.curves().unnamedSides().stream())
                .filter(side -> !drawn.domain().periodic().contains(side.normal()))
                .map(Side::key)
                .filter(side -> !hasEntry(drawn, side))
                .toList();
    }

    private static Stream<MeshFile.Edge> edgesInFile(Case drawn, String curve) {
        return drawn.mesh().importedFile().stream().flatMap(file -> file.curves().edgesOf(curve).stream());
    }

    /** The edges of the boundary that go by a name, each once; none until the mesh has been built. */
    private static Set<LineSegment> edgesOn(Draft draft, String curve) {
        Case drawn = draft.drawn();
        PolygonMesh mesh = draft.polygons();
        if (mesh == null) {
            return Set.of();
        }
        // With an entry for the unnamed boundary, the sides that it covers are shown as part of it.
        List<String> apart = hasEntry(drawn, MeshFile.UNNAMED) ? List.of() : unusedSides(drawn);
        if (apart.contains(curve)) {
            return segments(edgesInFile(drawn, curve));
        }
        int surface = Side.named(curve)
                .map(BoundaryFace::surfaceOfSide)
                .orElseGet(() -> IntStream.range(
                                drawn.listedShapes().size(), drawn.shapes().size())
                        .filter(i -> drawn.shapes().get(i).name().equals(curve))
                        .map(BoundaryFace::surfaceOfShape)
                        .findFirst()
                        .orElse(-1));
        Set<LineSegment> edges =
                segments(edgesWhere(mesh, edge -> edge >= mesh.interiorEdges && mesh.surface[edge] == surface));
        if (curve.equals(MeshFile.UNNAMED)) {
            edges.removeAll(segments(apart.stream().flatMap(side -> edgesInFile(drawn, side))));
        }
        return edges;
    }

    /** The closed lines round a mesh from a file and round its holes; none if a periodic seam leaves any open. */
    static List<List<Point>> rimOf(Draft draft) {
        PolygonMesh mesh = draft.polygons();
        if (mesh == null || draft.drawn().mesh().importedFile().isEmpty()) {
            return List.of();
        }
        // The two faces of a thin wall lie on one line, and cancel.
        Set<LineSegment> edges = new LinkedHashSet<>();
        edgesWhere(mesh, edge -> edge >= mesh.interiorEdges)
                .map(MeshNames::segment)
                .forEach(edge -> {
                    if (!edges.remove(edge)) {
                        edges.add(edge);
                    }
                });
        List<List<Point>> rim = piecesOf(edges);
        return rim.stream().allMatch(line -> line.getFirst().equals(line.getLast())) ? rim : List.of();
    }

    /** The mean of the given speed along each named curve. */
    static DoubleStream meanSpeeds(Draft draft) {
        return curvesOf(draft).stream().mapToDouble(curve -> meanSpeed(draft, curve));
    }

    private static double meanSpeed(Draft draft, String curve) {
        VectorFormula velocity = conditionsOn(draft.drawn(), curve).flow().velocity();
        double sum = 0;
        double whole = Double.MIN_NORMAL;
        for (LineSegment edge : edgesOn(draft, curve)) {
            Point peak =
                    BoundarySegment.peakOf(velocity, new Point(edge.midPoint().x, edge.midPoint().y), draft.drawn());
            sum += edge.getLength() * Math.hypot(peak.x(), peak.y());
            whole += edge.getLength();
        }
        return sum / whole;
    }

    /** None until the mesh has been built. */
    static List<Scene.Edge> edgesOf(Draft draft) {
        PolygonMesh mesh = draft.polygons();
        Case drawn = draft.drawn();
        List<Scene.Edge> edges = new ArrayList<>();
        for (int i = 0; mesh != null && i < drawn.listedShapes().size(); i++) {
            Shape shape = drawn.shapes().get(i);
            if (shape.outline() instanceof Shape.InMeshFile) {
                int index = i;
                IntPredicate isInside =
                        cell -> cell >= 0 && mesh.shapesOver(cell).contains(index);
                IntPredicate isBorder = edge -> edge < mesh.interiorEdges
                        && isInside.test(mesh.owner[edge]) != isInside.test(mesh.neighbour[edge]);
                List<List<Point>> border = piecesOf(segments(edgesWhere(mesh, isBorder)));
                edges.addAll(edges(new Selection.OfShape(i), "open", shape.name(), border, _ -> List.of()));
            }
        }
        // Where curves overlap, an edge is shown once, and as a wall if it is one.
        Set<LineSegment> shown =
                mesh == null ? new HashSet<>() : segments(edgesWhere(mesh, edge -> edge >= mesh.interiorEdges));
        for (String name : mesh == null ? List.<String>of() : curvesOf(draft)) {
            Selection id = new Selection.OfCurve(name);
            if (!hasEntry(drawn, name)) {
                Set<LineSegment> idle = segments(edgesInFile(drawn, name).filter(MeshFile.Edge::isInner));
                idle.removeAll(shown);
                shown.addAll(idle);
                edges.addAll(edges(id, "open", name + ": " + IDLE, piecesOf(idle), _ -> List.of()));
            }
            BoundarySegment.Conditions conditions = conditionsOn(drawn, name);
            String type = EdgeLabels.solvesFlow(drawn)
                    ? Keywords.key(conditions.flow().type())
                    : "wall";
            String caption = name + ": " + EdgeLabels.caption(drawn, conditions);
            edges.addAll(edges(
                    id, type, caption, piecesOf(edgesOn(draft, name)), piece -> arrows(drawn, conditions, piece)));
        }
        return edges;
    }

    /** The longest few pieces have the caption. */
    private static List<Scene.Edge> edges(
            Selection id, String type, String caption, List<List<Point>> pieces, UnaryOperator<List<Point>> arrows) {
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> new Scene.Edge(
                        id.id(),
                        "named",
                        new Interval(0, 1),
                        type,
                        i < CAPTIONED_PIECES ? caption : "",
                        arrows.apply(pieces.get(i)),
                        0,
                        pieces.get(i)))
                .toList();
    }

    /** The given velocity at even shares of a piece's vertices, scaled so that the largest is 1. */
    private static List<Point> arrows(Case drawn, BoundarySegment.Conditions conditions, List<Point> piece) {
        List<Point> velocities = IntStream.range(0, EdgeLabels.solvesFlow(drawn) ? ARROWS : 0)
                .mapToObj(i -> piece.get((int) Math.round((i + 0.5) / ARROWS * (piece.size() - 1))))
                .map(at -> BoundarySegment.peakOf(conditions.flow().velocity(), at, drawn))
                .toList();
        double fastest =
                velocities.stream().mapToDouble(v -> Math.hypot(v.x(), v.y())).reduce(Double.MIN_NORMAL, Math::max);
        return velocities.stream()
                .map(v -> new Point(v.x() / fastest, v.y() / fastest))
                .toList();
    }

    private static Stream<MeshFile.Edge> edgesWhere(PolygonMesh mesh, IntPredicate isWanted) {
        return IntStream.range(0, mesh.edges)
                .filter(isWanted)
                .mapToObj(edge -> new MeshFile.Edge(
                        new Point(mesh.x[mesh.from[edge]], mesh.y[mesh.from[edge]]),
                        new Point(mesh.x[mesh.to[edge]], mesh.y[mesh.to[edge]]),
                        edge < mesh.interiorEdges));
    }

    private static Set<LineSegment> segments(Stream<MeshFile.Edge> edges) {
        return edges.map(MeshNames::segment).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The same whichever way the edge runs. */
    private static LineSegment segment(MeshFile.Edge edge) {
        LineSegment segment = new LineSegment(
                edge.from().x(), edge.from().y(), edge.to().x(), edge.to().y());
        segment.normalize();
        return segment;
    }

    /** Edges joined end to end, the longest piece first. */
    private static List<List<Point>> piecesOf(Set<LineSegment> edges) {
        LineMerger merger = new LineMerger();
        edges.forEach(edge -> merger.add(edge.toGeometry(GEOMETRY)));
        Collection<?> merged = merger.getMergedLineStrings();
        return merged.stream()
                .map(LineString.class::cast)
                .sorted(Comparator.comparingDouble(LineString::getLength).reversed())
                .limit(MOST_PIECES)
                .map(piece -> Stream.of(piece.getCoordinates())
                        .map(at -> new Point(at.x, at.y))
                        .toList())
                .toList();
    }
}
