package eddyline.mesh.cut;

import eddyline.concurrent.Preemption;
import eddyline.linear.Lattice;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.VolumesBuilder;
import eddyline.mesh.geometry.EdgeSpans;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Interval;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists the faces of a {@link CutGrid}. */
final class CellFaces {
    /**
     * A link to a buried cell, and the boundary face, so far of no area, that replaces it under a Dirichlet condition.
     */
    record Crossing(int face, int buriedCell, int boundaryFace, double wallArea) {}

    /** Floors on a crossing's cosine and on its length as a share of the link. They bound its conductance. */
    private static final double LEAST_COSINE = 0.05;

    private static final double NEAREST_WALL = 1e-4;

    /** A side's face is not split where that would leave less than this share of it, which is rounding error. */
    private static final double SHORTEST_PART = 1e-6;

    /** A small cell is enlarged to this times Σ (open area × width) over its faces, which a whole cell just has. */
    private static final double LEAST_VOLUME = 1.0 / Heading.COUNT;

    /** The largest share of its volume that a cell gives to one neighbour, so that some is left after giving to all. */
    private static final double LARGEST_TRANSFER = 0.96 / Heading.COUNT;

    final ControlVolumes volumes;
    final List<Crossing> crossings = new ArrayList<>();

    private final Grid grid;
    private final CutCells cut;
    private final CutCells flowCut;
    private final Lattice lattice;
    private final VolumesBuilder builder;

    CellFaces(CutCells cut, CutCells flowCut, List<Boundary> boundaries, boolean listsInterior) {
        this.cut = cut;
        this.flowCut = flowCut;
        grid = cut.grid();
        lattice = grid.lattice(null);
        builder = new VolumesBuilder(
                grid, lattice, _ -> false, listsInterior ? grid.directions().size() * grid.cells() : 0);
        double[] rowWidths = lattice.widths(0);
        for (int first = 0; first < lattice.size; first += rowWidths.length) {
            double area = lattice.crossSection(first, 0);
            for (int i = 0; i < rowWidths.length; i++) {
                builder.volume[first + i] = rowWidths[i] * area;
            }
        }
        cut.cellsNearWalls().forEach(cell -> builder.volume[cell] = cut.openVolume(cell));
        for (Direction direction : grid.directions()) {
            if (listsInterior) {
                joinCells(direction);
            }
            if (!grid.along(direction).isPeriodic()) {
                addSideFaces(Heading.of(direction, -1), boundaries);
                addSideFaces(Heading.of(direction, 1), boundaries);
            }
        }
        cut.walls().forEach(this::addWallFace);
        cut.cellsNearWalls().filter(cut::isCut).forEach(this::enlargeIfSmall);
        volumes = builder.buildOn(grid);
    }

    /** Most cells are far from any wall, and take their areas from the axes alone. */
    private void joinCells(Direction direction) {
        Heading way = Heading.of(direction, 1);
        Axis axis = grid.along(direction);
        double[] lengths = axis.spacings();
        int d = direction.index();
        for (int cell = 0; cell < lattice.size; cell++) {
            int index = lattice.index(cell, d);
            int ahead = axis.cellBeside(index, 1);
            if (ahead < 0 || ahead == index) {
                continue;
            }
            int next = cell + (ahead - index) * lattice.stride(d);
            if (cut.isNearWall(cell)) {
                joinNearWall(cell, next, way);
            } else {
                double area = lattice.crossSection(cell, d);
                builder.join(cell, next, direction, area, lengths[index + 1], 0.5 * axis.width(index));
            }
        }
    }

    private void joinNearWall(int cell, int next, Heading way) {
        double area = cut.openLength(cell, way);
        if (area == 0) {
            return;
        }
        Axis axis = grid.along(way.direction());
        int index = grid.index(cell, way.direction());
        double length = axis.spacing(index + 1);
        int face = builder.join(cell, next, way.direction(), area, length, 0.5 * axis.width(index));
        if (cut.isBuried(next) && !cut.isBuried(cell)) {
            addCrossing(face, cell, way, area, length);
        } else if (cut.isBuried(cell) && !cut.isBuried(next)) {
            addCrossing(face, next, way.opposite(), area, length);
        }
    }

    private void addCrossing(int face, int cell, Heading way, double area, double length) {
        Point centre = grid.centre(cell);
        cut.firstWall(centre, way, length).ifPresent(hit -> {
            Point point = centre.shifted(way.direction(), way.sign() * hit.distance());
            BoundaryFace wall = hit.wall().faceAt(point);
            // Area and distance are both taken along the wall's normal, as a film coefficient needs them.
            double cosine = Math.max(LEAST_COSINE, Math.abs(wall.normal(way.direction())));
            int boundaryFace = builder.addBoundary(
                    cell, null, wall, point, 0, cosine * Math.max(hit.distance(), NEAREST_WALL * length));
            crossings.add(
                    new Crossing(face, grid.beside(cell, way), boundaryFace, cosine * area * grid.depth(point.y())));
        });
    }

    /** Splits a side's faces wherever a condition or a solid begins or ends, so that each acts on its true length. */
    private void addSideFaces(Heading outward, List<Boundary> boundaries) {
        Direction normal = outward.direction();
        int index = outward.sign() > 0 ? grid.along(normal).cells() - 1 : 0;
        double depth = 0.5 * grid.along(normal).width(index);
        TreeSet<Double> conditionEnds = new TreeSet<>();
        for (Boundary boundary : boundaries) {
            if (boundary.at().equals(outward.side().key())) {
                conditionEnds.add(boundary.span().from());
                conditionEnds.add(boundary.span().to());
            }
        }
        for (int line = 0; line < lattice.lines(normal.index()); line++) {
            int cell = lattice.node(normal.index(), index, line);
            TreeSet<Double> breaks = conditionEnds;
            if (flowCut.isNearWall(cell)) {
                breaks = new TreeSet<>(conditionEnds);
                for (Interval span : flowCut.opening(cell, outward)) {
                    breaks.addAll(List.of(span.from(), span.to()));
                }
            }
            double edge = grid.edge(cell, outward);
            Point foot = grid.centre(cell).with(normal, edge);
            for (Interval span : cut.opening(cell, outward)) {
                for (Interval part : split(span, breaks)) {
                    Point middle = normal.point(edge, 0.5 * (part.from() + part.to()));
                    BoundaryFace face = BoundaryFace.onSide(outward, middle);
                    builder.addBoundary(cell, outward, face, foot, part.length(), depth);
                }
            }
        }
    }

    private static List<Interval> split(Interval span, SortedSet<Double> breaks) {
        double shortest = SHORTEST_PART * span.length();
        List<Interval> parts = new ArrayList<>();
        double from = span.from();
        for (double at : breaks.subSet(span.from(), span.to())) {
            if (at - from > shortest && span.to() - at > shortest) {
                parts.add(new Interval(from, at));
                from = at;
            }
        }
        parts.add(new Interval(from, span.to()));
        return parts;
    }

    private void addWallFace(WallSegment wall) {
        Preemption.point();
        BoundaryFace face = wall.face();
        Point centre = grid.centre(wall.cell());
        double depth = (face.x() - centre.x()) * face.normalX() + (face.y() - centre.y()) * face.normalY();
        if (!cut.isBuried(wall.cell())) {
            // Beside a corner, the wall's line passes nearer to the node than the wall itself does.
            depth = Math.max(depth, cut.distanceToWall(centre));
        }
        Point foot = new Point(centre.x() + depth * face.normalX(), centre.y() + depth * face.normalY());
        builder.addBoundary(wall.cell(), null, face, foot, wall.length(), depth);
    }

    /**
     * The small-cell problem: a cut cell with little volume for its open faces would force tiny explicit steps. Volume
     * is moved to it from its neighbours, which keeps the total, and so conservation, exact.
     */
    private void enlargeIfSmall(int cell) {
        double[] weights = new double[Heading.ALL.size()];
        double wanted = 0;
        double total = 0;
        for (Heading way : Heading.ALL) {
            int next = grid.beside(cell, way);
            if (next >= 0) {
                double width = grid.width(cell, way.direction());
                wanted += LEAST_VOLUME * cut.openLength(cell, way) * width;
                weights[way.index()] = cut.openLength(cell, way) * width * cut.openVolume(next);
                total += weights[way.index()];
            }
        }
        double lacking = wanted - cut.openVolume(cell);
        for (Heading way : Heading.ALL) {
            if (lacking > 0 && weights[way.index()] > 0) {
                int next = grid.beside(cell, way);
                double transfer =
                        Math.min(lacking * weights[way.index()] / total, LARGEST_TRANSFER * cut.openVolume(next));
                builder.volume[next] -= transfer;
                builder.volume[cell] += transfer;
            }
        }
    }

    /** The part of each face that no solid covers. */
    double[] flowAreas() {
        double[] open = new double[volumes.faces];
        for (int f = 0; f < volumes.interiorFaces; f++) {
            Heading way = Heading.of(volumes.across(f), 1);
            open[f] = volumes.area[f]
                    * (flowCut.openLength(volumes.owner[f], way) / cut.openLength(volumes.owner[f], way));
        }
        for (int f = volumes.interiorFaces; f < volumes.faces; f++) {
            BoundaryFace face = volumes.boundary.get(f - volumes.interiorFaces);
            int cell = volumes.owner[f];
            Heading way = Heading.of(volumes.across(f), (int) Math.signum(face.normal(volumes.across(f))));
            boolean wet = face.isOnSide()
                    ? EdgeSpans.hold(flowCut.opening(cell, way), face.alongSide(), 0)
                    : flowCut.isOpen(cell) && flowCut.contains(face.point());
            open[f] = wet ? volumes.area[f] : 0;
        }
        return open;
    }
}
