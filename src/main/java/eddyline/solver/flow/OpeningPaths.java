package eddyline.solver.flow;

import eddyline.mesh.BoundaryChains;
import eddyline.mesh.CellMesh;
import eddyline.mesh.LocalGradients;
import eddyline.mesh.Neighbourhoods;
import eddyline.mesh.Neighbourhoods.Reached;
import eddyline.model.Point;
import eddyline.solver.setup.LineMeans.Segment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The short paths along open faces over which {@link HydrostaticPressure} integrates the force, and how a value that is
 * known in the cells is read on each. It has no gradient across the boundary.
 *
 * <p>The reading follows the rule by which the momentum equations take the force inside. Any other would differ from
 * theirs by a truncation error that adds up along the opening, and then drives a flow through its last half cell.
 */
final class OpeningPaths {
    /** The paths run this share of a cell inside, as a force may be written to stop at the boundary. */
    private static final double INSET = 1e-9;
    /** Round the vertex that two faces share. */
    private static final int MOST_LINKS = 5;
    /** The cosine of the largest angle between two faces that do not form a corner. */
    static final double STRAIGHT = 0.8;
    /** Cells that lie nearer along the boundary than this share of their faces' spacing cannot stand for it. */
    private static final double LEAST_SPAN = 0.25;

    /** A value is read as a weighted mean of some cells', moved by an offset with the gradient in the path's own. */
    record Reading(List<Share> shares, Point offset) {}

    record Share(int cell, double weight) {}

    /** @param sample where a formula is taken to stand for the whole path */
    record Path(int cell, Segment segment, Point step, Point sample, Reading reading) {}

    final LocalGradients gradients;

    private final CellMesh mesh;
    private final BoundaryChains chains;
    /** Null on a grid, where each cell's force holds up to its faces. */
    private final @Nullable Neighbourhoods neighbourhoods;

    OpeningPaths(CellMesh mesh, BoundaryChains chains, IntPredicate withinOneZone) {
        this.mesh = mesh;
        this.chains = chains;
        BitSet inside = new BitSet();
        chains.chains().forEach(chain -> chain.faces().forEach(b -> inside.set(cellOf(b))));
        gradients = new LocalGradients(mesh, inside, withinOneZone);
        neighbourhoods = mesh.cells.skew == null ? null : new Neighbourhoods(mesh, withinOneZone);
    }

    Path startToMiddle(int b) {
        return path(b, new Segment(chains.start(b), chains.middle(b)), between(chains.previous(b), b));
    }

    Path middleToEnd(int b) {
        return path(b, new Segment(chains.middle(b), chains.end(b)), between(b, chains.next(b)));
    }

    Path middleToNode(int b) {
        return path(b, new Segment(chains.middle(b), mesh.boundaryNode(b)), Optional.empty());
    }

    private Path path(int b, Segment segment, Optional<Reading> shared) {
        int f = mesh.cells.interiorFaces + b;
        int cell = cellOf(b);
        Point sample =
                neighbourhoods == null ? mesh.boundaryNode(b) : segment.from().plus(0.5, segment.step());
        Point offset = sample.minus(mesh.cells.point(cell)).plus(-mesh.cells.distance[f], mesh.normal(f));
        double inset = -INSET * mesh.size(cell);
        return new Path(
                cell,
                new Segment(
                        segment.from().plus(inset, mesh.normal(f)), segment.to().plus(inset, mesh.normal(f))),
                segment.step(),
                sample,
                shared.orElse(new Reading(List.of(new Share(cell, 1)), offset)));
    }

    /** From one face's middle to the next one's: the trapezoidal rule along the links that join their cells. */
    private Optional<Reading> between(int first, int second) {
        if (neighbourhoods == null || first < 0 || second < 0 || tangent(first).dot(tangent(second)) < STRAIGHT) {
            return Optional.empty();
        }
        List<Reached> way = neighbourhoods.way(cellOf(first), cellOf(second), MOST_LINKS);
        Point along = tangent(first);
        double span = way.isEmpty() ? 0 : way.getLast().place().dot(along);
        double length = 0.5 * (chains.length(first) + chains.length(second));
        if (span < LEAST_SPAN * length) {
            return Optional.empty();
        }
        List<Share> shares = new ArrayList<>();
        for (int k = 0; k < way.size(); k++) {
            Point before = way.get(Math.max(k - 1, 0)).place();
            Point after = way.get(Math.min(k + 1, way.size() - 1)).place();
            shares.add(new Share(way.get(k).cell(), 0.5 * after.minus(before).dot(along) / span));
        }
        double shift = mesh.link(mesh.cells.interiorFaces + first).dot(along) + 0.5 * (length - span);
        return Optional.of(new Reading(shares, new Point(0, 0).plus(shift, along)));
    }

    private Point tangent(int b) {
        return mesh.tangent(mesh.cells.interiorFaces + b);
    }

    private int cellOf(int b) {
        return mesh.cells.owner[mesh.cells.interiorFaces + b];
    }

    /** 0 for an empty array. */
    double read(Path path, double[] byCell) {
        if (byCell.length == 0) {
            return 0;
        }
        Reading reading = path.reading;
        double value = gradients.rise(path.cell, byCell, reading.offset.x(), reading.offset.y());
        for (int k = 0; k < reading.shares.size(); k++) {
            value += reading.shares.get(k).weight * byCell[reading.shares.get(k).cell];
        }
        return value;
    }
}
