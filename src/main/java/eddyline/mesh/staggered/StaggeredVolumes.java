package eddyline.mesh.staggered;

import eddyline.concurrent.Preemption;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.VolumesBuilder;
import eddyline.mesh.cut.CutCells;
import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.cut.WallSegment;
import eddyline.model.Direction;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The control volumes of one staggered velocity component, each made of half of two cells.
 *
 * <p>A link (the line between two neighbouring nodes) that meets a shape ends there, at its true length, as a boundary
 * face. A node that is buried in a shape has no links, only the drag of a slit as wide as the open part of its face.
 */
public final class StaggeredVolumes {
    /** The least distance to a wall, as a fraction of a link. It bounds the coefficients, but moves a nearer wall. */
    private static final double NEAREST_WALL = 1e-3;

    /** The least width of a slit, as a fraction of its face. It bounds the drag, which grows as 1/width². */
    private static final double NARROWEST_SLIT = 0.05;

    public final StaggeredNodes nodes;
    public final ControlVolumes volumes;

    /**
     * The two nodes whose flow, half of each, passes through a face: nodes of this component on a face across its own
     * direction, and otherwise of the component that crosses the face. On a face of half the width, the second is -1.
     */
    public final int[] firstCarrier;

    public final int[] secondCarrier;
    /** For each boundary face, whether it leads forward (+1) or back (-1), or carries nothing (0). */
    public final int[] outwardSign;
    /** For each boundary face, the direction of its carriers. */
    public final List<Direction> carriedBy;

    private final Grid grid;
    private final CutCells cut;
    private final List<StaggeredNodes> components;
    private final VolumesBuilder builder;
    private final List<Carriers> boundaryCarriers = new ArrayList<>();
    private int[] interiorCarriers = new int[1024];

    private record Carriers(Direction direction, int first, int second, int sign) {}

    /** Takes the nodes of every component. Interior faces are left out where neither node is {@code wanted}. */
    public StaggeredVolumes(CutGrid mesh, StaggeredNodes nodes, List<StaggeredNodes> components, IntPredicate wanted) {
        this.nodes = nodes;
        this.components = components;
        grid = mesh.grid;
        cut = mesh.flowCut;
        builder = newBuilder(wanted);
        for (Direction direction : Direction.ALL) {
            for (int node = 0; node < nodes.size(); node++) {
                if (nodes.isInFluid(node)) {
                    link(node, Heading.of(direction, 1), wanted);
                    link(node, Heading.of(direction, -1), wanted);
                }
            }
        }
        for (int node = 0; node < nodes.size(); node++) {
            Preemption.point(node);
            if (nodes.isUnknown(node)) {
                builder.volume[node] = nodes.planarArea(node) * spacing(node);
            }
            if (nodes.kind(node) == StaggeredNodes.Kind.BURIED) {
                addSlit(node);
            }
        }
        volumes = builder.buildOn(grid);
        firstCarrier = new int[volumes.faces];
        secondCarrier = new int[volumes.faces];
        for (int f = 0; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            firstCarrier[f] =
                    b < 0 ? interiorCarriers[2 * f] : boundaryCarriers.get(b).first();
            secondCarrier[f] = b < 0
                    ? interiorCarriers[2 * f + 1]
                    : boundaryCarriers.get(b).second();
        }
        interiorCarriers = new int[0];
        outwardSign = boundaryCarriers.stream().mapToInt(Carriers::sign).toArray();
        carriedBy = boundaryCarriers.stream().map(Carriers::direction).toList();
    }

    private VolumesBuilder newBuilder(IntPredicate wanted) {
        int faces = Direction.COUNT
                * (int) IntStream.range(0, nodes.size()).filter(wanted).count();
        return new VolumesBuilder(grid, nodes.lattice, direction -> direction == nodes.direction, faces);
    }

    private double spacing(int node) {
        return nodes.lattice.width(node, nodes.direction.index());
    }

    private void link(int node, Heading way, IntPredicate wanted) {
        if (way.direction() == nodes.direction) {
            linkAlong(node, way, wanted);
        } else {
            linkAcross(node, way, wanted);
        }
    }

    private void linkAlong(int node, Heading way, IntPredicate wanted) {
        int cell = nodes.cellBeside(node, way.sign());
        double area = nodes.planarArea(node);
        if (cell >= 0) {
            int next = nodes.original(nodes.onFace(cell, way.sign()));
            double length = grid.along(nodes.direction).width(grid.index(cell, nodes.direction));
            if (wanted.test(node) || wanted.test(next)) {
                Carriers carriers = new Carriers(nodes.direction, node, next, way.sign());
                connect(node, next, way, new Link(area, length, 0.5 * length, carriers));
            }
        } else if (nodes.isUnknown(node)) {
            Point point = nodes.point(node);
            builder.addBoundary(node, way, BoundaryFace.onSide(way, point), point, area, spacing(node));
            boundaryCarriers.add(new Carriers(nodes.direction, node, node, way.sign()));
        }
    }

    private void linkAcross(int node, Heading way, IntPredicate wanted) {
        Axis axis = grid.along(way.direction());
        int d = way.direction().index();
        int index = nodes.lattice.index(node, d);
        int nextIndex = axis.cellBeside(index, way.sign());
        int next = nextIndex < 0 ? -1 : node + (nextIndex - index) * nodes.lattice.stride(d);
        if (next >= 0 && !wanted.test(node) && !wanted.test(next)) {
            return;
        }
        int low = nodes.cellBeside(node, -1);
        int high = nodes.cellBeside(node, 1);
        StaggeredNodes carrier = components.get(d);
        int first = carrier.original(carrier.onFace(low < 0 ? high : low, way.sign()));
        int second = low < 0 || high < 0 ? -1 : carrier.original(carrier.onFace(high, way.sign()));
        Link link = new Link(
                nodes.lattice.crossSection(node, d),
                axis.spacing(index + Math.max(0, way.sign())),
                0.5 * axis.width(index),
                new Carriers(carrier.direction, first, second, way.sign()));
        if (next >= 0) {
            connect(node, next, way, link);
        } else if (wallOn(node, way, link.length()).isPresent()) {
            endAtWall(node, way, link);
        } else {
            endAtSide(node, low, way, link.length());
            endAtSide(node, high, way, link.length());
        }
    }

    private record Link(double area, double length, double reach, Carriers carriers) {}

    private void connect(int node, int next, Heading way, Link link) {
        if (!nodes.isInFluid(next)
                || wallOn(node, way, link.length()).isPresent()
                || wallOn(next, way.opposite(), link.length()).isPresent()) {
            endAtWall(node, way, link);
        } else if (way.sign() > 0 && next != node && (nodes.isUnknown(node) || nodes.isUnknown(next))) {
            int face = builder.join(node, next, way.direction(), link.area(), link.length(), link.reach());
            if (2 * face == interiorCarriers.length) {
                interiorCarriers = Arrays.copyOf(interiorCarriers, 4 * face);
            }
            Carriers carriers = link.carriers();
            interiorCarriers[2 * face] = carriers.first();
            interiorCarriers[2 * face + 1] = carriers.second();
        }
    }

    private Optional<CutCells.Hit> wallOn(int node, Heading way, double length) {
        int cell = Math.max(nodes.cellBeside(node, 1), nodes.cellBeside(node, -1));
        return cut.isNearWall(cell) ? cut.firstWall(nodes.point(node), way, length) : Optional.empty();
    }

    private void endAtWall(int node, Heading way, Link link) {
        if (!nodes.isUnknown(node)) {
            return;
        }
        Point start = nodes.point(node);
        Optional<CutCells.Hit> hit = wallOn(node, way, link.length());
        double length = Math.max(hit.map(CutCells.Hit::distance).orElse(link.length()), NEAREST_WALL * link.length());
        Point end = start.shifted(way.direction(), way.sign() * length);
        builder.addBoundary(node, way, wallAt(hit.map(CutCells.Hit::wall), end), end, link.area(), length);
        boundaryCarriers.add(link.carriers());
    }

    private BoundaryFace wallAt(Optional<WallSegment> known, Point point) {
        WallSegment wall = known.or(() -> cut.nearestWall(point))
                .orElseGet(() -> cut.walls().getFirst());
        return cut.wallWithSoundNormal(wall, point).faceAt(point);
    }

    /** Adds a face for the half of the volume in one cell, since a side's condition often changes just at a node. */
    private void endAtSide(int node, int cell, Heading way, double length) {
        if (cell < 0) {
            return;
        }
        StaggeredNodes carrier = components.get(way.direction().index());
        int carrierNode = carrier.onFace(cell, way.sign());
        double quarter = 0.25 * carrier.lattice.width(carrierNode, nodes.direction.index());
        boolean isLowHalf = cell == nodes.cellBeside(node, 1);
        Point middle = carrier.point(carrierNode).shifted(nodes.direction, isLowHalf ? -quarter : quarter);
        Point foot = nodes.point(node).with(way.direction(), grid.edge(cell, way));
        builder.addBoundary(
                node, way, BoundaryFace.onSide(way, middle), foot, 0.5 * carrier.planarArea(carrierNode), length);
        boundaryCarriers.add(new Carriers(carrier.direction, carrierNode, -1, way.sign()));
    }

    /** Poiseuille's drag, 12μu/w² per unit volume, as a wall at the distance that gives it. */
    private void addSlit(int node) {
        double full = nodes.planarArea(node);
        double width = Math.max(nodes.openArea[node] / nodes.depth(node), NARROWEST_SLIT * full);
        Point point = nodes.point(node);
        builder.addBoundary(
                node, null, wallAt(Optional.empty(), point), point, spacing(node), width * width / (12 * full));
        boundaryCarriers.add(new Carriers(nodes.direction, node, node, 0));
    }
}
