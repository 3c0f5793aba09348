package eddyline.web.editing;

import eddyline.lab.record.Draft;
import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A case as the picture draws it. The components are explained in frontend/src/stage/scene.ts. */
public record Scene(
        String opened,
        Interval x,
        @Nullable Interval y,
        List<Double> facesX,
        List<Double> facesY,
        List<Field> fields,
        List<Figure> figures,
        List<Edge> edges,
        List<List<Point>> rim,
        List<Mark> marks,
        boolean locked) {

    /** A mesh finer than this cannot be told from grey on any screen. */
    private static final int MOST_FACES = 2000;

    public record Field(String name, String label, String unit, boolean isFlow) {}

    public record Figure(String id, String name, String role, String caption, String kind, List<Point> points) {}

    public record Edge(
            String id,
            String side,
            Interval span,
            String type,
            String caption,
            List<Point> velocities,
            int heat,
            List<Point> curve) {}

    record Mark(Point at, String text, boolean isError) {}

    public static Scene of(Draft draft, List<Problem> problems) {
        Case drawn = draft.drawn();
        Grid grid = Grid.of(drawn.domain(), drawn.mesh());
        boolean isCartesian = drawn.mesh().fitting() == null;
        List<Mark> marks = problems.stream()
                .flatMap(problem -> Stream.ofNullable(problem.where())
                        .map(where -> new Mark(where, problem.message(), problem.isError())))
                .toList();
        return new Scene(
                draft.opened(),
                MappedDomain.width(drawn),
                drawn.domain().isOneDimensional() ? null : MappedDomain.height(drawn),
                isCartesian ? faces(grid.x()) : List.of(),
                isCartesian ? faces(grid.y()) : List.of(),
                FieldLabels.of(drawn),
                figuresOf(drawn),
                drawn.mesh().importedFile().isPresent() ? MeshNames.edgesOf(draft) : EdgeLabels.of(drawn),
                MeshNames.rimOf(draft),
                marks,
                draft.parsed() == null);
    }

    private static List<Double> faces(Axis axis) {
        int stride = Math.ceilDiv(axis.cells(), MOST_FACES);
        return IntStream.iterate(0, i -> i <= axis.cells(), i -> i + stride)
                .mapToObj(axis::face)
                .toList();
    }

    public static List<Figure> figuresOf(Case drawn) {
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < drawn.shapes().size(); i++) {
            Shape shape = drawn.shapes().get(i);
            String role = Keywords.key(shape.role());
            BoundarySegment.Conditions surface = BoundarySegment.Conditions.at(drawn, shape.name(), 0);
            String caption = shape.role() != Shape.Role.WALL
                    ? (drawn.flow() == null ? conductivityIn(shape) : role)
                    : surface.entry().isPresent() ? EdgeLabels.caption(drawn, surface) : "";
            DrawnOutline outline =
                    DrawnOutline.of(shape.outline(), drawn.domain().isOneDimensional());
            if (!outline.points().isEmpty()) {
                figures.add(figure(new Selection.OfShape(i), shape.name(), role, caption, outline));
            }
        }
        for (Measure measure : drawn.measures()) {
            Optional<DrawnOutline> place = DrawnOutline.of(measure);
            Selection selection = new Selection.OfMeasure(measure.name());
            place.ifPresent(outline -> figures.add(figure(selection, measure.name(), "gauge", "", outline)));
        }
        return figures;
    }

    private static String conductivityIn(Shape shape) {
        return shape.overrides().entrySet().stream()
                .filter(own -> Scalar.isTemperature(own.getKey()))
                .flatMap(own -> Stream.ofNullable(own.getValue().get(Scalar.Property.CONDUCTIVITY)))
                .map(formula -> "k = " + EdgeLabels.brief(formula))
                .findFirst()
                .orElse("");
    }

    private static Figure figure(Selection selection, String name, String role, String caption, DrawnOutline outline) {
        return new Figure(selection.id(), name, role, caption, outline.kind().key(), outline.points());
    }
}
