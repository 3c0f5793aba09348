package eddyline.mesh.triangle;

import eddyline.concurrent.Preemption;
import eddyline.mesh.geometry.BoxTree;
import eddyline.mesh.triangle.DomainPartition.Border;
import eddyline.mesh.triangle.DomainPartition.Region;
import eddyline.mesh.triangle.SizeField.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Finds where a drawing needs small cells: on shapes, at corners close to other lines, and in narrow gaps. */
final class SizeSources {
    /** More would resolve the flow through a gap better, at the cost of many small cells. */
    private static final double CELLS_ACROSS_GAP = 4;
    /** A gap may close to nothing, as where a circle touches a wall, so it shrinks cells by this factor at most. */
    private static final double MOST_SHRINKAGE = 16;
    /** A line counts as across a gap if it lies within 35° of the normal. The two sides of a blunter corner do not. */
    private static final double AHEAD = Math.cos(Math.toRadians(35));

    private final MeshingInput input;
    private final CellLimit cellLimit;
    private final List<Border> borders;
    private final BoxTree tree;
    private final List<Source> sources = new ArrayList<>();

    private SizeSources(MeshingInput input, DomainPartition partition, CellLimit cellLimit) {
        this.input = input;
        this.cellLimit = cellLimit;
        borders = partition.borders;
        tree = new BoxTree(borders.size(), (border, box) -> {
            box.expandToInclude(borders.get(border).line().p0);
            box.expandToInclude(borders.get(border).line().p1);
        });
    }

    static List<Source> of(MeshingInput input, DomainPartition partition, CellLimit cellLimit) {
        SizeSources found = new SizeSources(input, partition, cellLimit);
        partition.borders.forEach(found::addBorder);
        partition.borders.stream()
                .flatMap(border -> Stream.of(border.line().p0, border.line().p1))
                .distinct()
                .filter(vertex -> !partition.isSmooth(vertex))
                .forEach(found::addCorner);
        return found.sources;
    }

    /** Among the shapes whose outline includes a border, the one with the smallest size; -1 for none. */
    static int finestShape(MeshingInput input, Border border) {
        List<Integer> left = border.left().shapes();
        List<Integer> right = border.right().shapes();
        int finest = -1;
        for (int shape : Stream.concat(left.stream(), right.stream()).toList()) {
            boolean isOutline = Collections.binarySearch(left, shape) < 0 || Collections.binarySearch(right, shape) < 0;
            if (isOutline && input.sizedShapes.get(shape).outlineSize() < sizeOn(input, finest)) {
                finest = shape;
            }
        }
        return finest;
    }

    static double sizeOn(MeshingInput input, int shape) {
        return shape < 0 ? input.size : input.sizedShapes.get(shape).outlineSize();
    }

    private void addBorder(Border border) {
        Preemption.point();
        double size = sizeOn(input, finestShape(input, border));
        LineSegment line = border.line();
        add(line, size, input.size);
        addGaps(line, border.left(), size);
        addGaps(new LineSegment(line.p1, line.p0), border.right(), size);
    }

    /** Samples the width of the region to the left of a line, and adds sources where it is narrow. */
    private void addGaps(LineSegment line, Region region, double size) {
        if (!region.isMeshed()) {
            return;
        }
        // Slivers where shapes overlap are accidental, so one well-shaped cell across them is enough.
        double across = region.solidsAndZones().size() > 1 ? 1 : Math.max(1, CELLS_ACROSS_GAP / input.coarseness);
        double length = line.getLength();
        double step;
        for (double done = 0; done < length; done += step) {
            // Sample a little way along, clear of the lines that meet this one at its start.
            Coordinate place = line.pointAlong(Math.min(done + size / MOST_SHRINKAGE, (done + length) / 2) / length);
            step = Math.max(size / MOST_SHRINKAGE, gap(place, line, across * size) / across);
            Coordinate end = line.pointAlong(Math.min(1, (done + step) / length));
            add(new LineSegment(line.pointAlong(done / length), end), step, 0.99 * size);
        }
    }

    private double gap(Coordinate place, LineSegment line, double limit) {
        double normalX = (line.p0.y - line.p1.y) / line.getLength();
        double normalY = (line.p1.x - line.p0.x) / line.getLength();
        return tree.nearest(place.x, place.y, limit, border -> {
                    LineSegment other = borders.get(border).line();
                    Coordinate nearest = other.closestPoint(place);
                    double distance = nearest.distance(place);
                    double ahead = (nearest.x - place.x) * normalX + (nearest.y - place.y) * normalY;
                    return ahead > AHEAD * distance && !other.equalsTopo(line) ? distance : Double.POSITIVE_INFINITY;
                })
                .distance();
    }

    /** Cells at a corner can be no larger than its shortest line, or than the distance to any other line. */
    private void addCorner(Coordinate corner) {
        Preemption.point();
        double room = tree.nearest(corner.x, corner.y, input.size, border -> {
                    LineSegment line = borders.get(border).line();
                    boolean endsHere = line.p0.equals2D(corner) || line.p1.equals2D(corner);
                    return endsHere ? line.getLength() : line.distance(corner);
                })
                .distance();
        add(new LineSegment(corner, corner), Math.max(room, input.tolerance), input.size);
    }

    private void add(LineSegment line, double size, double usualSize) {
        if (size < usualSize) {
            sources.add(new Source(line, size));
            cellLimit.check(sources.size() / 2, line.p0);
        }
    }
}
