package eddyline.mesh.fitted;

import eddyline.mesh.triangle.CellLimit;
import eddyline.mesh.triangle.MeshingInput;
import eddyline.mesh.triangle.SizeField;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Interval;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** How many cells a case's mesh will have, found without making it. For triangles this is a rough estimate. */
public final class CellCount {
    private CellCount() {}

    public static long of(Case spec) {
        MeshSpec mesh = spec.mesh();
        return switch (mesh.fitting()) {
            case MeshSpec.Imported imported -> imported.file().cells();
            case MeshSpec.Triangles asked -> (long) Math.min(asked.maxCells(), triangles(spec, asked));
            case MeshSpec.Mapped _ -> of(mesh.x()) * of(mesh.y());
            case null -> of(mesh.x()) * Math.max(1, of(mesh.y()));
        };
    }

    public static long of(List<MeshSpec.Zone> zones) {
        return zones.stream().mapToLong(MeshSpec.Zone::cells).sum();
    }

    /** Counts the domain, the shapes that have a size of their own, and the graded layers round shapes, but no gaps. */
    private static double triangles(Case spec, MeshSpec.Triangles asked) {
        Envelope domain = box(spec.domain().x(), spec.domain().along(Direction.Y));
        double size = asked.coarseness() * asked.size();
        double coarse = domain.getArea() / (size * size);
        double growth = SizeField.growth(asked.coarseness());
        double spacing = Math.sqrt(domain.getArea() / spec.shapes().size());
        double fine = 0;
        double finest = size;
        for (int s = 0; s < spec.shapes().size(); s++) {
            Shape shape = spec.shapes().get(s);
            Extent extent = Extent.of(shape.outline());
            double inside = extent.box.intersection(domain).getArea() / extent.box.getArea();
            if (!(inside > 0)) {
                continue;
            }
            double own = Math.min(size, asked.coarseness() * asked.shapeSizes().getOrDefault(s, asked.size()));
            double onOutline = Math.min(own, asked.coarseness() * extent.resolvingSize);
            // The integral of 1/size² across the layer, whose length grows by 2π for each unit of distance.
            double layer = extent.perimeter / growth;
            // Among many shapes, a layer soon meets the next.
            double reach = Math.min(size, onOutline + growth * spacing / 2);
            double widening = 2 * Math.PI / (growth * growth) * (Math.log(reach / onOutline) + onOutline / reach - 1);
            fine += inside * (layer * (1 / onOutline - 1 / size) + widening);
            coarse -= inside * extent.area / (size * size);
            if (shape.role() != Shape.Role.WALL) {
                fine += inside * (extent.area / (own * own) + layer * (1 / onOutline - 1 / own));
            }
            finest = Math.min(finest, onOutline);
        }
        // Shapes and their layers may overlap.
        return Math.min(Math.max(0, coarse) + fine, domain.getArea() / (finest * finest)) / CellLimit.UNIT_AREA;
    }

    private static Envelope box(Interval x, Interval y) {
        return new Envelope(x.from(), x.to(), y.from(), y.to());
    }

    private record Extent(Envelope box, double area, double perimeter, double resolvingSize) {
        Extent(Envelope box, double area, double perimeter) {
            this(box, area, perimeter, box.maxExtent() / MeshingInput.EDGES_ALONG_SHAPE);
        }

        static Extent of(Shape.Outline outline) {
            return switch (outline) {
                case Shape.Circle(Point center, double radius) -> {
                    Envelope box = new Envelope(center.x(), center.x(), center.y(), center.y());
                    box.expandBy(radius);
                    double perimeter = 2 * Math.PI * radius;
                    yield new Extent(
                            box, perimeter * radius / 2, perimeter, perimeter / MeshingInput.EDGES_ROUND_CIRCLE);
                }
                case Shape.Rectangle(Interval x, Interval y) ->
                    new Extent(CellCount.box(x, y), x.length() * y.length(), 2 * (x.length() + y.length()));
                case Shape.Polygon(List<Point> vertices) -> {
                    Envelope box = new Envelope();
                    double twiceArea = 0;
                    double perimeter = 0;
                    Point last = vertices.getLast();
                    for (Point next : vertices) {
                        box.expandToInclude(next.x(), next.y());
                        twiceArea += (last.x() - next.x()) * (last.y() + next.y());
                        perimeter += Math.hypot(next.x() - last.x(), next.y() - last.y());
                        last = next;
                    }
                    yield new Extent(box, Math.abs(twiceArea) / 2, perimeter);
                }
                case Shape.InMeshFile _ -> new Extent(new Envelope(), 0, 0);
            };
        }
    }
}
