package eddyline.mesh.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.mesh.CellMesh;
import eddyline.mesh.geometry.Drawing;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.solver.Solved;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManyShapesTest {
    private static final String SQUARE = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 50, y: 50}
            scalars: {T: {conductivity: 1}}
            shapes:
            """;

    /** The shape that shows at a point when all are painted in order: -1 for none, and for a wall. */
    private static int shownAt(List<Shape> shapes, Point point) {
        int shown = -1;
        boolean isWall = false;
        for (int s = 0; s < shapes.size(); s++) {
            Shape.Circle circle = (Shape.Circle) shapes.get(s).outline();
            if (point.minus(circle.center()).length() < circle.radius()) {
                Shape.Role role = shapes.get(s).role();
                isWall = role == Shape.Role.WALL || (isWall && role == Shape.Role.ZONE);
                shown = s;
            }
        }
        return isWall ? -1 : shown;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void overlappingShapesShowAsIfPaintedInOrder(int seed) {
        Random random = new Random(seed);
        StringBuilder yaml = new StringBuilder(SQUARE);
        for (int s = 0; s < 30; s++) {
            yaml.append("  - {role: %s, circle: {center: [%s, %s], radius: %s}}\n"
                    .formatted(
                            List.of("wall", "solid", "zone").get(random.nextInt(3)),
                            random.nextDouble(),
                            random.nextDouble(),
                            random.nextDouble(0.05, 0.2)));
        }
        Case drawn = Solved.parse(yaml.toString());
        List<Shape> shapes = drawn.shapes();
        Drawing drawing = ((CutGrid) CellMesh.of(drawn, false)).drawing;

        int samples = 400;
        double[] sampled = new double[shapes.size() + 1];
        for (int k = 0; k < samples * samples; k++) {
            int row = k / samples;
            Point point = new Point((k % samples + 0.5) / samples, (row + 0.5) / samples);
            sampled[shownAt(shapes, point) + 1] += 1.0 / (samples * samples);
        }

        for (int s = 0; s < shapes.size(); s++) {
            if (shapes.get(s).role() != Shape.Role.WALL) {
                assertThat(drawing.exposed(s, other -> shapes.get(other).role() != Shape.Role.WALL)
                                .getArea())
                        .as("shape %d", s)
                        .isCloseTo(sampled[s + 1], within(3e-4));
            }
        }
    }

    @Test
    void eachOfAHundredCirclesHasItsOwnWall() {
        StringBuilder yaml = new StringBuilder(SQUARE);
        IntStream.range(0, 100)
                .forEach(s -> yaml.append("  - {circle: {center: [0.%d5, 0.%d5], radius: %s}}\n"
                        .formatted(s % 10, s / 10, 0.015 + 1e-4 * s)));

        List<WallSegment> walls = ((CutGrid) CellMesh.of(Solved.parse(yaml.toString()), false)).cut.walls();

        assertThat(walls.stream().map(wall -> wall.face().shape()).distinct()).hasSize(100);
        for (WallSegment wall : walls) {
            Point place = wall.face().point();
            assertThat(wall.face().shape()).isEqualTo((int) (10 * place.x()) + 10 * (int) (10 * place.y()));
        }
    }
}
