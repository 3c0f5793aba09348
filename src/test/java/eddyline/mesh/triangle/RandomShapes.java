package eddyline.mesh.triangle;

import eddyline.mesh.PolygonMesh;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Limits;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** Shapes thrown at a domain. In half the drawings they snap to a coarse lattice, so that many touch or coincide. */
final class RandomShapes {
    final Domain domain;
    final List<Shape> shapes = new ArrayList<>();
    private final Map<Integer, Double> sizes = new HashMap<>();
    private final SplittableRandom random;
    private final double unit;
    private final double size;
    private final boolean snaps;

    RandomShapes(long seed, double unit) {
        this.unit = unit;
        random = new SplittableRandom(seed);
        snaps = random.nextBoolean();
        Set<Direction> periodic = EnumSet.allOf(Direction.class);
        periodic.removeIf(_ -> random.nextInt(4) > 0);
        domain = new Domain(new Interval(0, 2 * unit), new Interval(0, unit), periodic, false);
        size = unit * random.nextDouble(0.06, 0.2);
        for (int s = 0, count = random.nextInt(1, 7); s < count; s++) {
            Shape.Role role = List.of(Shape.Role.values()).get(random.nextInt(4) % 3);
            shapes.add(new Shape("shape" + s, outline(), role, Map.of()));
            if (random.nextInt(5) == 0) {
                sizes.put(s, size * random.nextDouble(0.2, 1));
            }
        }
    }

    PolygonMesh mesh() {
        return Triangulator.mesh(domain, shapes, List.of(), new MeshSpec.Triangles(size, sizes, 1, Limits.CELLS));
    }

    private Shape.Outline outline() {
        Point at = new Point(number(-0.1, 2), number(-0.1, 1));
        return switch (random.nextInt(3)) {
            case 0 -> new Shape.Circle(at, number(0.06, 0.45));
            case 1 ->
                new Shape.Rectangle(
                        new Interval(at.x(), at.x() + number(0.06, 0.8)),
                        new Interval(at.y(), at.y() + number(0.06, 0.6)));
            default -> polygon(at);
        };
    }

    private Shape.Polygon polygon(Point at) {
        List<Point> vertices = new ArrayList<>();
        for (int k = 0, corners = random.nextInt(3, 8); k < corners; k++) {
            double angle = 2 * Math.PI * (k + random.nextDouble(0.3)) / corners;
            double reach = random.nextDouble(0.2, 0.5);
            vertices.add(
                    new Point(at.x() + snapped(reach * Math.cos(angle)), at.y() + snapped(reach * Math.sin(angle))));
        }
        return new Shape.Polygon(vertices);
    }

    private double number(double least, double most) {
        return snapped(random.nextDouble(least, most));
    }

    private double snapped(double value) {
        return unit * (snaps ? Math.rint(10 * value) / 10 : value);
    }
}
