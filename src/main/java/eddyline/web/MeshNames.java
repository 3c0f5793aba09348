package eddyline.web;

import eddyline.lab.Draft;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.model.VectorFormula;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Where the physical names of a mesh file lie, as lines that the stage can show and the user can click. */
final class MeshNames {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();
    /** Of one name; a mesh with more pieces than this shows the longest. */
    private static final int MOST_PIECES = 200;

    private static final int CAPTIONED_PIECES = 4;
    private static final int ARROWS = 9;

    private MeshNames() {}

    /** What holds on the whole of a curve. */
    static Stretch.Conditions conditionsOn(Case drawn, String curve) {
        return Stretch.Conditions.at(drawn, curve, Double.MAX_VALUE);
    }

    /** The names of the boundary, each with its number as a surface; none unless the mesh is from a file. */
    static Map<String, Integer> curvesOf(Draft draft) {
        Case drawn = draft.drawn();
        Map<String, Integer> curves = new LinkedHashMap<>();
        if (MeshFileForm.fileOf(drawn).isPresent()) {
            Stretch.sidesOf(drawn).forEach(side -> curves.put(side.key(), BoundaryFace.surfaceOfSide(side)));
            for (int i = drawn.listedShapes().size(); i < drawn.shapes().size(); i++) {
                curves.put(drawn.shapes().get(i).name(), BoundaryFace.surfaceOfShape(i));
            }
        }
        PolygonMesh mesh = draft.polygons();
        // The last stands for whatever has no name, which may be nothing.
        int unnamed = BoundaryFace.surfaceOfShape(drawn.shapes().size() - 1);
        if (mesh == null || IntStream.of(mesh.surface).noneMatch(surface -> surface == unnamed)) {
            curves.values().remove(unnamed);
        }
        return curves;
    }

    /** The closed lines round a mesh from a file and round its holes; none if a periodic seam leaves any open. */
    static List<List<Point>> rimOf(Draft draft) {
        PolygonMesh mesh = draft.polygons();
        if (mesh == null || MeshFileForm.fileOf(draft.drawn()).isEmpty()) {
            return List.of();
        }
        List<List<Point>> rim = piecesOf(mesh, edge -> edge >= mesh.interiorEdges);
        return rim.stream().allMatch(line -> line.getFirst().equals(line.getLast())) ? rim : List.of();
    }

    /** The mean of the given speed along each named curve. */
    static DoubleStream meanSpeeds(Draft draft) {
        PolygonMesh mesh = draft.polygons();
        return mesh == null
                ? DoubleStream.empty()
                : curvesOf(draft).entrySet().stream()
                        .mapToDouble(curve -> meanSpeed(draft.drawn(), mesh, curve.getKey(), curve.getValue()));
    }

    private static double meanSpeed(Case drawn, PolygonMesh mesh, String curve, int surface) {
        VectorFormula velocity = conditionsOn(drawn, curve).flow().velocity();
        double sum = 0;
        double whole = Double.MIN_NORMAL;
        for (int edge = mesh.interiorEdges; edge < mesh.edges; edge++) {
            if (mesh.surface[edge] == surface) {
                double length = mesh.length(edge);
                Point peak = Stretch.peakOf(velocity, mesh.midpoint(edge), drawn);
                sum += length * Math.hypot(peak.x(), peak.y());
                whole += length;
            }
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
                edges.addAll(edges(
                        new Selection.OfShape(i), "open", shape.name(), piecesOf(mesh, isBorder), _ -> List.of()));
            }
        }
        curvesOf(draft).forEach((name, surface) -> {
            Stretch.Conditions conditions = conditionsOn(drawn, name);
            String type =
                    Edges.solvesFlow(drawn) ? Picker.keyOf(conditions.flow().type()) : "wall";
            String caption = name + ": " + Edges.caption(drawn, conditions);
            if (mesh != null) {
                List<List<Point>> pieces = piecesOf(mesh, edge -> mesh.surface[edge] == surface);
                edges.addAll(edges(
                        new Selection.OfCurve(name), type, caption, pieces, piece -> arrows(drawn, conditions, piece)));
            }
        });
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
    private static List<Point> arrows(Case drawn, Stretch.Conditions conditions, List<Point> piece) {
        List<Point> velocities = IntStream.range(0, Edges.solvesFlow(drawn) ? ARROWS : 0)
                .mapToObj(i -> piece.get((int) Math.round((i + 0.5) / ARROWS * (piece.size() - 1))))
                .map(at -> Stretch.peakOf(conditions.flow().velocity(), at, drawn))
                .toList();
        double fastest =
                velocities.stream().mapToDouble(v -> Math.hypot(v.x(), v.y())).reduce(Double.MIN_NORMAL, Math::max);
        return velocities.stream()
                .map(v -> new Point(v.x() / fastest, v.y() / fastest))
                .toList();
    }

    /** Some of a mesh's edges, joined end to end, the longest piece first. */
    private static List<List<Point>> piecesOf(PolygonMesh mesh, IntPredicate isWanted) {
        LineMerger merger = new LineMerger();
        IntStream.range(0, mesh.edges)
                .filter(isWanted)
                .mapToObj(edge -> IntStream.of(mesh.from[edge], mesh.to[edge])
                        .mapToObj(vertex -> new Coordinate(mesh.x[vertex], mesh.y[vertex]))
                        .toArray(Coordinate[]::new))
                .forEach(ends -> merger.add(GEOMETRY.createLineString(ends)));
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
