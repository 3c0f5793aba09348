package eddyline.export;

import eddyline.mesh.Grid;
import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.result.Snapshot;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Draws a 2D case's cells and shapes, and where its probes and profiles are. */
final class MeshPicture {
    private static final Color CELLS = new Color(0x9fb0c3);
    private static final Color SOLID = new Color(0x55b07400, true);
    private static final Color MEASURE_COLOUR = new Color(0xd1495b);

    private MeshPicture() {}

    static boolean shows(Measure measure) {
        return measure.quantity() instanceof Measure.PointValue
                || (measure.quantity() instanceof Measure.Aggregate over && over.along() != null);
    }

    static Figure draw(Case spec, Snapshot snapshot, Figure.Format size) {
        DomainFigure domain = new DomainFigure(snapshot, size, List.of(), 0);
        Figure figure = domain.figure;
        figure.setPen(CELLS, 0.35);
        snapshot.polygons()
                .ifPresentOrElse(
                        mesh -> figure.graphics.draw(domain.edges(mesh, _ -> true)),
                        () -> drawGrid(figure, snapshot.grid()));
        for (Shape shape : spec.shapes()) {
            figure.graphics.setColor(shape.role() == Shape.Role.WALL ? new Color(FieldPicture.CUT_OUT) : SOLID);
            figure.graphics.fill(domain.outline(shape));
        }
        domain.finish(spec);
        for (Measure measure : spec.measures()) {
            figure.setPen(MEASURE_COLOUR, 1.2);
            if (measure.quantity() instanceof Measure.PointValue(var _, Point at)) {
                figure.graphics.fill(new Ellipse2D.Double(figure.toX(at.x()) - 3, figure.toY(at.y()) - 3, 6, 6));
            } else if (measure.quantity() instanceof Measure.Aggregate(var _, var _, Measure.Line(Point a, Point b))) {
                figure.graphics.draw(
                        new Line2D.Double(figure.toX(a.x()), figure.toY(a.y()), figure.toX(b.x()), figure.toY(b.y())));
            }
        }
        return figure;
    }

    private static void drawGrid(Figure figure, Grid grid) {
        Rectangle2D frame = figure.frame;
        for (double x : grid.x().faces()) {
            figure.graphics.draw(new Line2D.Double(figure.toX(x), frame.getMinY(), figure.toX(x), frame.getMaxY()));
        }
        for (double y : grid.y().faces()) {
            figure.graphics.draw(new Line2D.Double(frame.getMinX(), figure.toY(y), frame.getMaxX(), figure.toY(y)));
        }
    }
}
