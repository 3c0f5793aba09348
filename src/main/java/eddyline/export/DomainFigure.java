package eddyline.export;

import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.result.Snapshot;
import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntPredicate;

/** A figure of a 2D domain, to scale, on which shapes and the edges of cells can be traced. */
final class DomainFigure {
    /** A domain that would be thinner than this is drawn stretched. */
    private static final int THINNEST = 24;

    final Figure figure;

    private final Snapshot snapshot;
    private final AffineTransform toPoints = new AffineTransform();

    DomainFigure(Snapshot snapshot, Figure.Format most, List<String> heading, int right) {
        this.snapshot = snapshot;
        Grid grid = snapshot.grid();
        Figure.Format size = new Figure.Format(
                Math.clamp(Math.round(most.height() * aspectOf(grid)), THINNEST, most.width()),
                Math.clamp(Math.round(most.width() / aspectOf(grid)), THINNEST, most.height()),
                most.zoom());
        AxisScale x = new AxisScale(grid.x().start(), grid.x().end());
        figure = new Figure(size, x, new AxisScale(grid.y().start(), grid.y().end()), heading, right);
        toPoints.translate(figure.frame.x, figure.frame.getMaxY());
        toPoints.scale(
                size.width() / grid.x().length(), -size.height() / grid.y().length());
        toPoints.translate(-grid.x().start(), -grid.y().start());
        figure.graphics.setClip(figure.frame);
    }

    static double aspectOf(Grid grid) {
        return grid.x().length() / grid.y().length();
    }

    static boolean isStretched(Grid grid, Figure.Format most) {
        return most.height() * aspectOf(grid) < THINNEST || most.width() / aspectOf(grid) < THINNEST;
    }

    /** Masks where a field is not defined. Later shapes lie over earlier ones, so a solid can refill a hole. */
    void cover(List<Shape> shapes, boolean solidsToo) {
        snapshot.polygons().ifPresent(this::coverOutside);
        if (snapshot.polygons().isPresent() || shapes.isEmpty()) {
            return;
        }
        BufferedImage mask =
                new BufferedImage(figure.image.getWidth(), figure.image.getHeight(), BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = mask.createGraphics();
        graphics.setRenderingHints(figure.graphics.getRenderingHints());
        graphics.scale(figure.zoom, figure.zoom);
        graphics.setColor(new Color(FieldPicture.CUT_OUT));
        for (Shape shape : shapes) {
            if (shape.role() != Shape.Role.ZONE) {
                graphics.setComposite(
                        shape.role() == Shape.Role.WALL || solidsToo ? AlphaComposite.SrcOver : AlphaComposite.Clear);
                graphics.fill(outline(shape));
            }
        }
        figure.graphics.drawImage(mask, AffineTransform.getScaleInstance(1.0 / figure.zoom, 1.0 / figure.zoom), null);
    }

    /** Masks what lies outside a mesh. Triangles from one point to each boundary edge add up to its inside. */
    private void coverOutside(PolygonMesh mesh) {
        Path2D fans = new Path2D.Double();
        for (int cell = 0; cell < mesh.cells; cell++) {
            int first = mesh.cellStart[cell];
            int corners = mesh.cellStart[cell + 1] - first;
            for (int k = 0; k < corners; k++) {
                int edge = mesh.cellEdge[first + k];
                if (mesh.isOnRim(edge)) {
                    int from = mesh.cellVertex[first + k];
                    int to = mesh.cellVertex[first + (k + 1) % corners];
                    fans.moveTo(mesh.x[0], mesh.y[0]);
                    fans.lineTo(mesh.x[from], mesh.y[from]);
                    fans.lineTo(mesh.x[to], mesh.y[to]);
                }
            }
        }
        Path2D outside = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        outside.append(figure.frame, false);
        outside.append(toPoints.createTransformedShape(fans), false);
        figure.graphics.setColor(new Color(FieldPicture.CUT_OUT));
        figure.graphics.fill(outside);
    }

    /** Draws the shapes' outlines, as meshed if the mesh is body-fitted, and then the axes. */
    void finish(Case spec) {
        figure.setPen(Figure.INK, 0.9);
        snapshot.polygons()
                .ifPresentOrElse(
                        mesh -> figure.graphics.draw(edges(
                                mesh,
                                edge -> edge >= mesh.interiorEdges
                                        || !mesh.shapesOver(mesh.owner[edge])
                                                .equals(mesh.shapesOver(mesh.neighbour[edge])))),
                        () -> spec.shapes().forEach(shape -> figure.graphics.draw(outline(shape))));
        figure.drawAxes(
                "x", spec.domain().axisymmetric() ? "y (radius)" : "y", figure.y.ticks(figure.frame.height / 36.0));
    }

    /** Empty for a name in a mesh file. */
    java.awt.Shape outline(Shape shape) {
        return toPoints.createTransformedShape(
                switch (shape.outline()) {
                    case Shape.Rectangle(var x, var y) ->
                        new Rectangle2D.Double(x.from(), y.from(), x.length(), y.length());
                    case Shape.Circle(Point centre, double r) ->
                        new Ellipse2D.Double(centre.x() - r, centre.y() - r, 2 * r, 2 * r);
                    case Shape.Polygon(List<Point> vertices) -> ring(vertices);
                    case Shape.InMeshFile _ -> new Path2D.Double();
                });
    }

    java.awt.Shape edges(PolygonMesh mesh, IntPredicate isWanted) {
        Path2D path = new Path2D.Double();
        for (int edge = 0; edge < mesh.edges; edge++) {
            if (isWanted.test(edge)) {
                path.moveTo(mesh.x[mesh.from[edge]], mesh.y[mesh.from[edge]]);
                path.lineTo(mesh.x[mesh.to[edge]], mesh.y[mesh.to[edge]]);
            }
        }
        return toPoints.createTransformedShape(path);
    }

    private static Path2D ring(List<Point> vertices) {
        Path2D path = new Path2D.Double();
        path.moveTo(vertices.getLast().x(), vertices.getLast().y());
        vertices.forEach(vertex -> path.lineTo(vertex.x(), vertex.y()));
        return path;
    }
}
