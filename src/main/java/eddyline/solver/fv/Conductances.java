package eddyline.solver.fv;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.mesh.Materials.Part;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Direction;
import eddyline.model.Numerics.InterfaceMean;
import eddyline.model.Point;
import eddyline.solver.setup.CellProperty;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a conductivity into the conductance of each face. A link is the line between the two nodes of a face.
 *
 * <p>Materials along a link act in series, each over its true length. A material that covers part of a face acts in
 * parallel. If it conducts better than the link, its conductance is added to the next link that lies within it, since
 * this link's nodes are outside it and would be short-circuited. The total conductance of layers along or across the
 * grid is thereby exact.
 */
public final class Conductances {
    /** A conductivity that changes by more than this factor between a node and its boundary face has a jump there. */
    private static final double MOST_SMOOTH_RATIO = 2;

    /** The materials from the owner to a face, and from there to the neighbour. */
    private record Link(List<Part> near, List<Part> far) {
        boolean isUniform() {
            return isAll(near.getFirst().material());
        }

        boolean isAll(int material) {
            return near.size() == 1
                    && far.size() == 1
                    && near.getFirst().material() == material
                    && far.getFirst().material() == material;
        }
    }

    /** A material on part of a face, and the adjacent parallel face whose link lies wholly in that material, or -1. */
    private record Strip(int face, Part part, int beside, boolean linkIsUniform) {}

    /** By boundary face: the conductivity between it and its node. */
    public final double[] atBoundary;

    private final CellMesh mesh;
    private final ControlVolumes volumes;
    private final CellProperty conductivity;
    private final Materials materials;
    private final InterfaceMean mean;
    /** Null unless the conductivity depends on its own scalar. */
    private final @Nullable NonlinearConduction nonlinear;
    /** {@link #nonlinear} while each link needs its own mean conductivity, and otherwise null. */
    private @Nullable NonlinearConduction byLink;
    /**
     * Whether the conductivity varies only through the scalars, and so smoothly. There is no interface then, and a
     * harmonic mean would freeze a front at which it vanishes.
     */
    private final boolean followsScalar;

    private final Map<Integer, Link> mixedLinks = new LinkedHashMap<>();
    private final List<Strip> strips = new ArrayList<>();
    /** The parts of faces that a thin, slanted shape covers. */
    private final List<Strip> thinStrips = new ArrayList<>();

    private final Map<Integer, Part> thinStripsOnSides = new HashMap<>();
    private final Map<Integer, Boolean> thin = new HashMap<>();

    /** The boundary faces at which a layer meets a side, each with the interior face whose strips it shares. */
    private final Map<Integer, Integer> layeredSides = new LinkedHashMap<>();

    public Conductances(
            CellMesh mesh,
            ControlVolumes volumes,
            CellProperty conductivity,
            InterfaceMean mean,
            @Nullable NonlinearConduction nonlinear) {
        this.nonlinear = nonlinear;
        this.mesh = mesh;
        this.volumes = volumes;
        this.conductivity = conductivity;
        this.mean = mean;
        materials = conductivity.materials;
        followsScalar = conductivity.formulas().stream()
                        .anyMatch(formula -> formula.variables().stream().anyMatch(name -> !name.matches("[xyt]")))
                && !conductivity.uses("x")
                && !conductivity.uses("y");
        atBoundary = new double[volumes.boundary.size()];
        if (mean == InterfaceMean.HARMONIC && !materials.mixedCells().isEmpty()) {
            BitSet mixed = new BitSet();
            materials.mixedCells().keySet().forEach(mixed::set);
            for (int f = 0; f < volumes.faces; f++) {
                if (mixed.get(volumes.owner[f]) || mixed.get(volumes.neighbour[f])) {
                    traceLink(f);
                }
            }
            mixedLinks.keySet().stream().filter(f -> f < volumes.interiorFaces).forEach(this::findStrips);
            findLayeredSides();
            volumes.forgetFaceTable();
        }
    }

    private void traceLink(int f) {
        Point from = volumes.point(volumes.owner[f]);
        Point to = volumes.point(volumes.neighbour[f]);
        if (f < volumes.interiorFaces) {
            Direction direction = volumes.across(f);
            Point leaves = from.shifted(direction, volumes.reach[f]);
            Point enters = to.shifted(direction, volumes.reach[f] - volumes.distance[f]);
            mixedLinks.put(f, new Link(materials.along(from, leaves), materials.along(enters, to)));
        } else if (!mesh.region.isBuried(volumes.owner[f])) {
            mixedLinks.put(f, new Link(materials.along(from, to), List.of()));
            findThinStripsOnSide(f);
        }
    }

    private void findStrips(int f) {
        int owner = volumes.owner[f];
        Direction direction = volumes.across(f);
        Direction sideways = direction.other();
        Point middle = volumes.point(owner).shifted(direction, volumes.reach[f]);
        double half = 0.5 * mesh.width(owner, sideways);
        List<Part> parts = materials.along(middle.shifted(sideways, -half), middle.shifted(sideways, half));
        Link link = link(f);
        if (parts.stream().anyMatch(part -> isThin(part.material()))) {
            // A thin slanted shape has no connected chain of nodes, so each face that it crosses takes its conductance.
            parts.stream()
                    .filter(part -> isThin(part.material()))
                    .forEach(part -> thinStrips.add(new Strip(f, part, -1, false)));
            return;
        }
        for (int p = 0; p < parts.size() && parts.size() > 1; p++) {
            int beside = -1;
            if (p == 0 || p == parts.size() - 1) {
                int step = volumes.faceOf(owner, sideways, p == 0 ? -1 : 1);
                beside = isInterior(step) ? volumes.faceOf(volumes.opposite(step, owner), direction, 1) : -1;
            }
            boolean takesIt =
                    isInterior(beside) && link(beside).isAll(parts.get(p).material());
            strips.add(new Strip(f, parts.get(p), takesIt ? beside : -1, link.isUniform()));
        }
    }

    private void findThinStripsOnSide(int f) {
        BoundaryFace face = volumes.boundary.get(f - volumes.interiorFaces);
        Direction sideways = volumes.across(f).other();
        double half = 0.5 * mesh.lengthOf(volumes.area[f], face.point());
        if (face.isOnSide() && half > 0) {
            materials.along(face.point().shifted(sideways, -half), face.point().shifted(sideways, half)).stream()
                    .filter(part -> isThin(part.material()))
                    .forEach(part -> thinStripsOnSides.put(f - volumes.interiorFaces, part));
        }
    }

    private boolean isThin(int material) {
        return material != Materials.BASE
                && thin.computeIfAbsent(
                        material, shape -> mesh instanceof CutGrid grid && grid.drawing.isThinAndSlanted(shape));
    }

    private void findLayeredSides() {
        Set<Integer> layered = new HashSet<>();
        strips.forEach(strip -> layered.addAll(List.of(strip.face(), strip.beside())));
        for (int b = 0; b < atBoundary.length; b++) {
            int f = volumes.faceBehindOwner(volumes.interiorFaces + b);
            if (isInterior(f) && layered.contains(f) && link(f).isUniform()) {
                layeredSides.put(b, f);
            }
        }
    }

    private boolean isInterior(int face) {
        return face >= 0 && face < volumes.interiorFaces && volumes.area[face] > 0;
    }

    private Link link(int f) {
        return mixedLinks.getOrDefault(
                f,
                new Link(
                        List.of(new Part(materials.atCentre(volumes.owner[f]), 1)),
                        List.of(new Part(materials.atCentre(volumes.neighbour[f]), 1))));
    }

    /** Overwrites {@code conductance} and {@link #atBoundary}, and uses {@code byCell} as workspace. */
    public void update(double time, double[] conductance, double[] byCell) {
        if (mean == InterfaceMean.HARMONIC) {
            conductivity.atCentres(time, byCell);
        } else {
            conductivity.averages(time, byCell);
        }
        if (nonlinear != null) {
            nonlinear.beginUpdate(time, byCell);
        }
        byLink = nonlinear == null || nonlinear.isNearlyLinear() ? null : nonlinear;
        for (int f = 0; f < volumes.interiorFaces; f++) {
            double near = onLink(f, volumes.owner[f], byCell);
            double far = onLink(f, volumes.neighbour[f], byCell);
            double share = volumes.reach[f] / volumes.distance[f];
            boolean isSmooth =
                    followsScalar && materials.atCentre(volumes.owner[f]) == materials.atCentre(volumes.neighbour[f]);
            double atFace =
                    mean == InterfaceMean.LINEAR || isSmooth ? near + share * (far - near) : inSeries(near, far, share);
            conductance[f] = atFace * volumes.area[f] / volumes.distance[f];
            if (byLink != null) {
                byLink.recordLink(f, near, far, isSmooth ? atFace : 0);
            }
        }
        for (int b = 0; b < atBoundary.length; b++) {
            int owner = volumes.owner[volumes.interiorFaces + b];
            int f = volumes.interiorFaces + b;
            int material = materials.atCentre(owner);
            double inside = onLink(f, owner, byCell);
            double onFace = followsScalar
                    ? onLink(f, volumes.size + b, material, conductivity.of(material, volumes.size + b, byCell[owner]))
                    : inside;
            atBoundary[b] = 0.5 * (inside + onFace);
            if (byLink != null) {
                byLink.recordLink(f, inside, onFace, followsScalar ? atBoundary[b] : 0);
            }
        }
        mixedLinks.forEach((f, link) -> {
            if (f < volumes.interiorFaces) {
                conductance[f] = inSeries(f, link, byCell) * volumes.area[f] / volumes.distance[f];
            } else {
                atBoundary[f - volumes.interiorFaces] = inSeries(f, link, byCell);
            }
        });
        for (Strip thinStrip : thinStrips) {
            conductance[thinStrip.face()] += Math.max(0, inParallel(thinStrip, byCell));
        }
        for (Strip strip : strips) {
            int f = strip.face();
            double added = inParallel(strip, byCell);
            if (added > 0 && strip.beside() >= 0) {
                conductance[strip.beside()] += added;
            } else if (strip.linkIsUniform()) {
                conductance[f] += added;
            }
        }
        thinStripsOnSides.forEach((b, part) -> {
            int owner = volumes.owner[volumes.interiorFaces + b];
            atBoundary[b] = Math.max(atBoundary[b], part.share() * conductivity.of(part.material(), owner, 0));
        });
        layeredSides.forEach((b, f) -> atBoundary[b] = conductance[f] * volumes.distance[f] / volumes.area[f]);
    }

    /**
     * The conductivity on a boundary face itself, as last updated, which turns a given gradient into a flux. A formula
     * that jumps just there is taken from inside.
     */
    public double onFace(int b) {
        int f = volumes.interiorFaces + b;
        int owner = volumes.owner[f];
        boolean isBlended = layeredSides.containsKey(b)
                || thinStripsOnSides.containsKey(b)
                || (mean == InterfaceMean.LINEAR && materials.mixedCells().containsKey(owner));
        if (conductivity.isUniform() || isBlended) {
            return atBoundary[b];
        }
        Link link = mixedLinks.get(f);
        int material =
                link == null ? materials.atCentre(owner) : link.near().getLast().material();
        double inside = conductivity.of(material, owner, atBoundary[b]);
        double there = conductivity.of(material, volumes.size + b, inside);
        return there > inside / MOST_SMOOTH_RATIO && there < MOST_SMOOTH_RATIO * inside ? there : inside;
    }

    /** The conductivity of one cell's side of a link. */
    private double onLink(int f, int cell, double[] byCell) {
        boolean isBlend = byLink == null
                || (mean == InterfaceMean.LINEAR && materials.mixedCells().containsKey(cell));
        return isBlend ? byCell[cell] : onLink(f, cell, materials.atCentre(cell), byCell[cell]);
    }

    private double onLink(int f, int node, int material, double atNode) {
        return byLink == null ? atNode : byLink.onLink(f, node, material, atNode);
    }

    /** What a strip adds to its face's conductance, or takes from it. */
    private double inParallel(Strip strip, double[] byCell) {
        int f = strip.face();
        int owner = volumes.owner[f];
        double excess = conductivity.of(strip.part().material(), owner, byCell[owner]) - inSeries(f, link(f), byCell);
        return excess * strip.part().share() * volumes.area[f] / volumes.distance[f];
    }

    /** The harmonic mean of two diffusivities, the first over a share of the distance. */
    public static double inSeries(double near, double far, double share) {
        return near == far ? near : 1 / (share / near + (1 - share) / far);
    }

    /** The owner's conductivity over the neighbour's if they are different materials, and otherwise 1. */
    public double contrast(int face, double[] byCell) {
        int owner = volumes.owner[face];
        int neighbour = volumes.neighbour[face];
        boolean isSame =
                materials.atCentre(owner) == materials.atCentre(neighbour) || byCell[owner] == byCell[neighbour];
        return isSame ? 1 : byCell[owner] / byCell[neighbour];
    }

    private double inSeries(int f, Link link, double[] byCell) {
        double share = volumes.reach[f] / volumes.distance[f];
        double far = link.far().isEmpty() ? 0 : (1 - share) * resistivity(f, link.far(), volumes.neighbour[f], byCell);
        return 1 / (share * resistivity(f, link.near(), volumes.owner[f], byCell) + far);
    }

    private double resistivity(int f, List<Part> parts, int cell, double[] byCell) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.share()
                    / onLink(f, cell, part.material(), conductivity.of(part.material(), cell, byCell[cell]));
        }
        return sum;
    }
}
