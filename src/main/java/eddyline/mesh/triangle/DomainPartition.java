package eddyline.mesh.triangle;

import eddyline.concurrent.Preemption;
import eddyline.mesh.geometry.OutlinePolygon;
import eddyline.mesh.geometry.Polygons;
import eddyline.model.Shape;
import eddyline.model.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** The regions into which the shapes' outlines divide the domain, and the borders that the mesh has to follow. */
final class DomainPartition {
    /**
     * @param shapes all that cover it, ascending
     * @param wall the shape that cuts it out, or -1
     * @param solidsAndZones the solids and zones among the shapes
     */
    record Region(List<Integer> shapes, int wall, List<Integer> solidsAndZones, double area) {
        static final Region OUTSIDE = new Region(List.of(), Integer.MAX_VALUE, List.of(), 0);

        boolean isMeshed() {
            return wall < 0;
        }
    }

    /** A straight line between two regions, from its lesser end to its greater. */
    record Border(LineSegment line, Region left, Region right) {}

    final List<Region> regions = new ArrayList<>();
    final List<Border> borders = new ArrayList<>();
    private final MeshingInput input;
    private final List<Geometry> areas = new ArrayList<>();
    private final List<IndexedPointInAreaLocator> locators;
    private final Set<Coordinate> smooth = new HashSet<>();

    /** Circles become polygons with sides as long as {@code chord} says for each place. */
    DomainPartition(MeshingInput input, ToDoubleBiFunction<Shape.Circle, Coordinate> chord) {
        this.input = input;
        List<LineSegment> straight = segments(input.domain());
        input.sizedShapes.stream()
                .filter(sized -> !(sized.outline() instanceof Shape.Circle))
                .forEach(sized -> straight.addAll(segments(input.clipped(sized.outline()))));
        for (MeshingInput.SizedShape sized : input.sizedShapes) {
            Preemption.point();
            areas.add(input.clipped(
                    sized.outline() instanceof Shape.Circle circle
                            ? new CirclePolygon(circle, input, straight)
                                    .polygon(place -> chord.applyAsDouble(circle, place), smooth)
                            : sized.outline()));
        }
        locators = areas.stream().map(IndexedPointInAreaLocator::new).toList();
        SortedSet<LineSegment> lines = nodedLines();
        Preemption.point();
        findBorders(lines);
    }

    /** Whether a vertex only approximates a circle, and so is not a true corner. */
    boolean isSmooth(Coordinate vertex) {
        return smooth.contains(vertex);
    }

    boolean covers(int shape, Coordinate place) {
        return areas.get(shape).getEnvelopeInternal().contains(place)
                && locators.get(shape).locate(place) != Location.EXTERIOR;
    }

    /** The side of the domain that a line lies on, if any. */
    @Nullable
    Side sideOf(LineSegment line) {
        for (Side side : Side.values()) {
            int axis = side.normal().index();
            if (line.p0.getOrdinate(axis) == input.level(side) && line.p1.getOrdinate(axis) == input.level(side)) {
                return side;
            }
        }
        return null;
    }

    /** All outlines and the domain's sides, cut where they cross, with coincident lines given once. */
    private SortedSet<LineSegment> nodedLines() {
        List<SegmentString> outlines = new ArrayList<>();
        for (Geometry area : areas) {
            rings(area).forEach(ring -> outlines.add(new NodedSegmentString(ring.getCoordinates(), null)));
        }
        SnappingNoder noder = new SnappingNoder(input.tolerance);
        noder.computeNodes(outlines);
        SideVertices sideVertices = new SideVertices(input);
        SortedSet<LineSegment> lines = new TreeSet<>();
        for (Object noded : noder.getNodedSubstrings()) {
            Coordinate[] path = ((SegmentString) noded).getCoordinates();
            for (int k = 1; k < path.length; k++) {
                LineSegment line = new LineSegment(sideVertices.snap(path[k - 1]), sideVertices.snap(path[k]));
                line.normalize();
                if (line.getLength() > 0 && sideOf(line) == null) {
                    lines.add(line);
                }
            }
        }
        lines.addAll(sideVertices.segments());
        return lines;
    }

    private void findBorders(SortedSet<LineSegment> lines) {
        Polygonizer polygonizer = new Polygonizer();
        lines.forEach(line -> polygonizer.add((Geometry) line.toGeometry(OutlinePolygon.GEOMETRY)));
        Map<LineSegment, Region> onRight = new HashMap<>();
        for (Polygon face : Polygons.pieces(polygonizer.getGeometry())) {
            Region region = regionAt(face.getInteriorPoint().getCoordinate(), face.getArea());
            regions.add(region);
            // Normal form has the shell clockwise and holes anticlockwise.
            segments(face.norm()).forEach(line -> onRight.put(line, region));
        }
        for (LineSegment line : lines) {
            Region left = onRight.getOrDefault(new LineSegment(line.p1, line.p0), Region.OUTSIDE);
            Region right = onRight.getOrDefault(line, Region.OUTSIDE);
            boolean differ = left.isMeshed() != right.isMeshed()
                    || (left.isMeshed() && !left.solidsAndZones.equals(right.solidsAndZones));
            Side side = sideOf(line);
            // A wall on one periodic side closes the other too, so those sides are kept even inside a wall.
            if (differ || (side != null && input.periodic.contains(side.normal()))) {
                borders.add(new Border(line, left, right));
            }
        }
    }

    private Region regionAt(Coordinate place, double area) {
        Preemption.point();
        List<Integer> shapes = IntStream.range(0, areas.size())
                .filter(shape -> covers(shape, place))
                .boxed()
                .toList();
        int wall = -1;
        List<Integer> solidsAndZones = new ArrayList<>();
        for (int shape : shapes) {
            Shape.Role role = input.sizedShapes.get(shape).role();
            if (role == Shape.Role.WALL) {
                wall = shape;
            } else {
                wall = role == Shape.Role.SOLID ? -1 : wall;
                solidsAndZones.add(shape);
            }
        }
        return new Region(shapes, wall, List.copyOf(solidsAndZones), area);
    }

    private static List<LineString> rings(Geometry area) {
        List<?> rings = LinearComponentExtracter.getLines(area);
        return rings.stream().map(LineString.class::cast).toList();
    }

    private static List<LineSegment> segments(Geometry area) {
        List<LineSegment> segments = new ArrayList<>();
        for (LineString ring : rings(area)) {
            for (int k = 1; k < ring.getNumPoints(); k++) {
                segments.add(new LineSegment(ring.getCoordinateN(k - 1), ring.getCoordinateN(k)));
            }
        }
        return segments;
    }
}
