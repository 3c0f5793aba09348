package eddyline.web.studies;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import eddyline.mesh.Axis;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import eddyline.web.editing.Scene;
import eddyline.web.frames.MeshEdges;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pictures side by side that zoom and pan together: see frontend/src/studies/heatmaps.ts. */
@Tag("eddy-heatmaps")
final class Heatmaps extends Component {
    /** A labelled dot. */
    record Pin(Point at, String label) {}

    record Wall(
            Interval x,
            @Nullable Interval y,
            List<Scene.Figure> figures,
            List<Heatmap> panels,
            boolean cells,
            String meshEdges) {}

    record Marks(List<Point> line, List<Pin> pins) {}

    private @Nullable Wall shown;

    Heatmaps(Consumer<Point> onClick) {
        getElement()
                .addEventListener("pick", event -> onClick.accept(event.getEventDetail(Point.class)))
                .addEventDetail();
    }

    static Interval span(Axis axis) {
        return new Interval(axis.start(), axis.end());
    }

    static Point middle(Interval x, @Nullable Interval y) {
        return new Point(x.from() + x.length() / 2, y == null ? 0 : y.from() + y.length() / 2);
    }

    /** Smooth pictures, each with a line through these points. */
    void show(Case spec, List<Heatmap> panels, List<Point> line) {
        show(spec, panels, false, "", new Marks(line, List.of()));
    }

    /** Pictures of a snapshot with its cells outlined; of a large body-fitted mesh, those round the first pin. */
    void showCells(Case spec, List<Heatmap> panels, Snapshot source, List<Pin> pins) {
        String edges = source.polygons()
                .map(mesh -> pins.isEmpty()
                        ? ""
                        : MeshEdges.around(mesh, pins.getFirst().at()))
                .orElse("");
        show(spec, panels, source.polygons().isEmpty(), edges, new Marks(List.of(), pins));
    }

    private void show(Case spec, List<Heatmap> panels, boolean cells, String meshEdges, Marks marks) {
        List<Scene.Figure> shapes = Scene.figuresOf(spec).stream()
                .filter(figure ->
                        !figure.role().equals("gauge") && !figure.points().isEmpty())
                .toList();
        // A mapped mesh lies elsewhere than its domain.
        Heatmap first = panels.getFirst();
        Interval x = new Interval(first.facesX().getFirst(), first.facesX().getLast());
        Interval y = spec.domain().isOneDimensional()
                ? null
                : new Interval(first.facesY().getFirst(), first.facesY().getLast());
        Wall wall = new Wall(x, y, shapes, List.copyOf(panels), cells, meshEdges);
        if (!wall.equals(shown)) {
            shown = wall;
            getElement().setPropertyBean("wall", wall);
        }
        getElement().setPropertyBean("marks", marks);
    }
}
