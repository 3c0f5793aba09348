package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.MeshFile;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.model.read.NumberReader.Range;
import eddyline.model.table.PolygonChecks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the shapes. */
final class ShapeReader {
    private static final Shape.Outline REFUSED = new Shape.Circle(new Point(Double.NaN, Double.NaN), Double.NaN);

    private ShapeReader() {}

    static List<Shape> read(YamlCursor section, Domain domain, MeshSpec mesh, MaterialReader materials) {
        List<YamlCursor> items = section.groups(Section.SHAPE);
        Set<String> stated = new HashSet<>();
        items.forEach(item -> stated.add(item.get("name").node().text()));
        Set<String> taken = new HashSet<>();
        List<Shape> shapes = new ArrayList<>();
        for (YamlCursor item : items) {
            Map<String, YamlCursor> byScalar = item.openWithScalars(Section.SHAPE, section.context().scalars);
            String name = name(item.get("name"), shapes.size() + 1, stated, taken);
            boolean isInFile = isInFile(item, name);
            Shape.Role role =
                    item.get("role").option(Shape.Role.values(), isInFile ? Shape.Role.ZONE : Shape.Role.WALL);
            Map<String, Map<Scalar.Property, Formula>> overrides = new LinkedHashMap<>();
            byScalar.forEach((scalar, field) -> {
                Map<Scalar.Property, Formula> properties = PhysicsReader.properties(field.open(Section.OVERRIDE));
                overrides.put(scalar, Collections.unmodifiableMap(properties));
                if (role == Shape.Role.WALL && !properties.isEmpty()) {
                    reportWallProperties(field, item.get("role"));
                }
            });
            materials.supplyInside(item, role, overrides);
            if (!(mesh.fitting() instanceof MeshSpec.Triangles)) {
                item.get("size")
                        .warnIfPresent(
                                "Only triangles follow a shape's size.",
                                "Write 'type: triangles' under 'mesh', or remove it.");
            }
            shapes.add(new Shape(
                    name,
                    isInFile ? new Shape.InMeshFile(false) : outline(item),
                    role,
                    Collections.unmodifiableMap(overrides)));
        }
        for (Direction direction : section.context().isMapped ? Set.<Direction>of() : domain.periodic()) {
            warnOfPeriodicCut(items, shapes, direction, domain.along(direction));
        }
        MeshFile file = section.context().meshFile;
        if (file != null) {
            // The file's curves are boundary surfaces, like those of wall shapes. The last is for all unnamed edges.
            Stream.concat(file.curveNames().stream(), Stream.of(MeshFile.UNNAMED))
                    .filter(name -> MeshFile.sideCalled(name).isEmpty())
                    .forEach(name -> shapes.add(Shape.curveOfMesh(name)));
        }
        return List.copyOf(shapes);
    }

    /** Warns of a shape that a periodic side cuts off, unless some shape reaches the opposite side to continue it. */
    private static void warnOfPeriodicCut(
            List<YamlCursor> items, List<Shape> shapes, Direction direction, Interval domain) {
        List<Interval> extents =
                shapes.stream().map(shape -> extent(shape.outline(), direction)).toList();
        for (int s = 0; s < shapes.size(); s++) {
            Interval own = extents.get(s);
            boolean isCut = domain.excludes(own.from()) != domain.excludes(own.to());
            double opposite = domain.excludes(own.from()) ? domain.to() : domain.from();
            if (isCut && extents.stream().noneMatch(other -> other.contains(opposite))) {
                items.get(s)
                        .warn(
                                ProblemCode.SHAPE_CUT_AT_SEAM,
                                Keywords.quote(shapes.get(s).name())
                                        + " is cut off at a periodic side, and does not come in again opposite.",
                                "If it should, add a copy of it one period away in " + Keywords.key(direction) + ".");
            }
        }
    }

    private static Interval extent(Shape.Outline outline, Direction direction) {
        return switch (outline) {
            case Shape.Rectangle(Interval x, Interval y) -> direction.select(x, y);
            case Shape.Circle(Point centre, double radius) ->
                new Interval(direction.of(centre) - radius, direction.of(centre) + radius);
            case Shape.Polygon(List<Point> vertices) -> {
                DoubleSummaryStatistics all =
                        vertices.stream().mapToDouble(direction::of).summaryStatistics();
                yield new Interval(all.getMin(), all.getMax());
            }
            case Shape.InMeshFile _ -> new Interval(Double.NaN, Double.NaN);
        };
    }

    private static boolean isInFile(YamlCursor shape, String name) {
        MeshFile file = shape.context().meshFile;
        if (file == null
                || Stream.of("rectangle", "circle", "polygon")
                        .anyMatch(form -> shape.get(form).isPresent())) {
            return false;
        }
        if (!file.surfaceNames().contains(name)
                && !(file.hasLostGroups() && MeshFileNames.explainsAbsence(file, shape.get("name"), name))) {
            shape.get("name")
                    .error(
                            "The shape has no outline, and the mesh has no surface called " + Keywords.quote(name)
                                    + ".",
                            file.surfaceNames().isEmpty()
                                    ? "Give it an outline."
                                    : Keywords.suggest(name, file.surfaceNames()));
        }
        return true;
    }

    /** Reports properties on a wall: an error if no role is stated, as it was most likely forgotten, else a warning. */
    static void reportWallProperties(YamlCursor properties, YamlCursor role) {
        String cause =
                "A shape whose role is wall is cut out of the domain, so it has no inside to give properties to.";
        String remedy = "Write 'role: solid' or 'role: zone'.";
        if (role.isPresent()) {
            properties.warn(cause, remedy);
        } else if (!role.isExplained()) {
            properties.error(cause, remedy);
        }
    }

    private static String name(YamlCursor field, int number, Set<String> stated, Set<String> taken) {
        if (!field.isPresent()) {
            String name = "shape" + number;
            while (stated.contains(name)) {
                name += "_";
            }
            return name;
        }
        String name = NameChecks.label(field.text(), field);
        if (Side.named(Keywords.plain(name)).isPresent()) {
            field.error(Keywords.quote(name) + " is the name of a side of the domain.", "Give the shape another.");
        } else if (!taken.add(name)) {
            field.error("Two shapes are called " + Keywords.quote(name) + ".", "Give each its own name.");
        }
        return name;
    }

    private static Shape.Outline outline(YamlCursor shape) {
        boolean isLine = shape.context().isOneDimensional;
        String choices = isLine ? "'interval: [x0, x1]'" : "one of 'rectangle', 'circle' and 'polygon'";
        List<YamlCursor> forms = Stream.of("rectangle", "circle", "polygon", "interval")
                .map(shape::get)
                .toList();
        List<YamlCursor> given = forms.stream().filter(YamlCursor::isPresent).toList();
        if (given.size() != 1) {
            if (forms.stream().noneMatch(YamlCursor::isExplained)) {
                shape.error(
                        "The shape has " + (given.isEmpty() ? "no outline." : "several outlines."),
                        "Give it " + choices + ".");
            }
            return REFUSED;
        }
        YamlCursor form = given.getFirst();
        if (form.name().equals("interval") != isLine) {
            form.error(
                    "A " + (isLine ? "1D" : "2D") + " domain cannot hold this kind of shape.", "Use " + choices + ".");
            return REFUSED;
        }
        return switch (form.name()) {
            case "circle" -> circle(form.open(Section.CIRCLE));
            case "polygon" -> polygon(form);
            default -> rectangle(form, isLine);
        };
    }

    private static Shape.Outline circle(YamlCursor circle) {
        return new Shape.Circle(
                NumberReader.point(circle.get("center").require("Give it as in 'center: [0.5, 0.5]'.")),
                NumberReader.number(circle.get("radius").require("Give it as in 'radius: 0.1'."), Range.POSITIVE));
    }

    /** Any two opposite corners will do. */
    private static Shape.Outline rectangle(YamlCursor field, boolean isLine) {
        List<YamlCursor> corners =
                NumberReader.pair(field, isLine ? "[x0, x1]" : "two opposite corners, [[x0, y0], [x1, y1]]");
        Point a = NumberReader.point(corners.get(0));
        Point b = NumberReader.point(corners.get(1));
        Interval x = new Interval(Math.min(a.x(), b.x()), Math.max(a.x(), b.x()));
        Interval y = isLine ? Interval.EVERYWHERE : new Interval(Math.min(a.y(), b.y()), Math.max(a.y(), b.y()));
        if (x.length() == 0 || y.length() == 0) {
            field.error("The shape has no " + (x.length() == 0 ? "width." : "height."), "Give it a thickness.");
        }
        return new Shape.Rectangle(x, y);
    }

    private static Shape.Outline polygon(YamlCursor field) {
        List<Point> listed = new ArrayList<>();
        for (YamlCursor item : field.items(Limits.POINTS)) {
            Point vertex = NumberReader.point(item.require("Write each vertex as [x, y]."));
            if (Double.isNaN(vertex.x() + vertex.y())) {
                return REFUSED;
            }
            listed.add(vertex);
        }
        List<Point> vertices = PolygonChecks.withoutRepeats(listed, 0);
        Problem fault = PolygonChecks.faultOfPolygon(field.key(), vertices);
        if (fault != null) {
            // The two ends of a computed outline may miss each other by round-off, and so cross.
            vertices = PolygonChecks.withoutRepeats(listed, PolygonChecks.roundOff(listed));
            fault = PolygonChecks.faultOfPolygon(field.key(), vertices);
        }
        if (fault != null && !field.isExplained()) {
            field.context().report(fault, field.offset());
        }
        return new Shape.Polygon(vertices);
    }
}
