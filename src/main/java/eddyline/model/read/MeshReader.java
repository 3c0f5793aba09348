package eddyline.model.read;

import eddyline.model.Decimals;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Limits;
import eddyline.model.MeshFile;
import eddyline.model.MeshSpec;
import eddyline.model.MeshSpec.Cluster;
import eddyline.model.MeshSpec.Zone;
import eddyline.model.ProblemCode;
import eddyline.model.read.NumberReader.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the domain and its grid. */
final class MeshReader {
    private static final int DEFAULT_CELLS_1D = 100;
    private static final int DEFAULT_CELLS_2D = 64 * 64;
    private static final double DEFAULT_STRENGTH = 2;
    /** Here the smallest cell is already about 1e-8 of the largest. */
    private static final double MAX_STRENGTH = 10;

    /** A stated extent may differ from the mesh file's by this fraction without a warning, as when it is rounded. */
    private static final double EXTENT_TOLERANCE = 1e-3;

    /** A domain shorter than this fraction of its distance from 0 leaves too few digits for its cells. */
    private static final double LEAST_RELATIVE_LENGTH = 1e-9;

    private MeshReader() {}

    static Domain domain(YamlCursor domain) {
        ReadContext context = domain.context();
        MeshFile file = context.meshFile;
        if (file != null) {
            domain.open(Section.DOMAIN);
            return domain(domain, extentInFile(domain.get("x"), file.x()), extentInFile(domain.get("y"), file.y()));
        }
        domain.require("Add one, as in 'domain: {x: [0, 1], y: [0, 1]}'.").open(Section.DOMAIN);
        Interval x = extent(domain.get("x").require("Give its two ends, as in 'x: [0, 1]'."));
        context.isOneDimensional =
                !domain.get("y").isPresent() && !domain.get("y").isExplained();
        Interval y = context.isOneDimensional ? null : extent(domain.get("y"));
        if (context.isOneDimensional) {
            context.nameHints.put("y", "The case is 1D: remove y, or give the domain a 'y'.");
        }
        return domain(domain, x, y);
    }

    private static Domain domain(YamlCursor domain, Interval x, @Nullable Interval y) {
        Set<Direction> periodic = EnumSet.noneOf(Direction.class);
        for (YamlCursor item : domain.get("periodic").items(2)) {
            Direction direction = item.option(Direction.values());
            if (direction == Direction.Y && y == null) {
                item.error("A 1D domain has no y to be periodic in.", "Remove it, or give the domain a 'y'.");
            } else if (direction != null) {
                periodic.add(direction);
            }
        }
        YamlCursor axisymmetric = domain.get("axisymmetric");
        boolean revolves = axisymmetric.flag(false);
        if (revolves
                && (y == null
                        || y.from() < (domain.context().meshFile == null ? 0 : -y.slack())
                        || periodic.contains(Direction.Y))) {
            axisymmetric.error(
                    "In an axisymmetric case y is the radius, so it must be there, not negative and not periodic.",
                    "Give the half above the axis, as in 'y: [0, 1]'.");
        }
        return new Domain(x, y, Collections.unmodifiableSet(periodic), revolves);
    }

    private static Interval extentInFile(YamlCursor field, Interval actual) {
        Interval stated = field.isPresent() ? extent(field) : actual;
        if (Math.abs(stated.from() - actual.from()) + Math.abs(stated.to() - actual.to())
                > EXTENT_TOLERANCE * actual.length()) {
            field.warn(
                    "This has no effect: the mesh file gives the domain, with " + field.name() + " from "
                            + Decimals.show(actual.from()) + " to " + Decimals.show(actual.to()) + ".",
                    "Remove it. For other units, save the mesh with Gmsh's Mesh.ScalingFactor.");
        }
        return actual;
    }

    private static Interval extent(YamlCursor field) {
        List<YamlCursor> ends = NumberReader.pair(field, "[start, end]");
        Interval extent =
                new Interval(NumberReader.number(ends.get(0), Range.ANY), NumberReader.number(ends.get(1), Range.ANY));
        double length = extent.length();
        if (length <= 0) {
            field.error("The domain ends at or before its start.", "Give the lower end first, as in [0, 1].");
        } else if (length > Limits.LARGEST_LENGTH || length < 1 / Limits.LARGEST_LENGTH) {
            field.error(
                    "A length of " + Decimals.show(length) + " is too extreme to compute with.", "Use other units.");
        } else if (length < LEAST_RELATIVE_LENGTH * Math.abs(extent.from())) {
            field.error("The domain is so far from 0 that round-off would hide its cells.", "Move it nearer to 0.");
        } else {
            return extent;
        }
        return new Interval(Double.NaN, Double.NaN);
    }

    static MeshSpec mesh(YamlCursor mesh, YamlCursor shapes, Domain domain, int maxCells) {
        MeshSpec.Fitting fitting = FittedMeshReader.read(mesh, shapes, domain, maxCells);
        Interval height = domain.y();
        List<Double> counts = new ArrayList<>();
        List<Zone> x = zones(mesh.get("x"), domain.x(), counts);
        List<Zone> y = List.of();
        if (height == null) {
            mesh.get("y")
                    .forbid(
                            "The domain is 1D, so it has no cells along y.",
                            "Remove 'mesh.y', or give the domain a 'y'.");
            x = x.isEmpty() ? uniform(domain.x(), DEFAULT_CELLS_1D, counts) : x;
        } else {
            y = zones(mesh.get("y"), height, counts);
            double aspect = domain.x().length() / height.length();
            if (x.isEmpty()) {
                double cells = y.isEmpty() ? Math.sqrt(DEFAULT_CELLS_2D * aspect) : counts.getFirst() * aspect;
                x = uniform(domain.x(), roundedCount(cells), counts);
            }
            y = y.isEmpty() ? uniform(height, roundedCount(counts.getFirst() / aspect), counts) : y;
        }
        double cells = counts.stream().reduce(1.0, (a, b) -> a * b);
        if (cells > maxCells) {
            mesh.error(
                    ProblemCode.TOO_MANY_CELLS,
                    String.format(
                            Locale.ROOT,
                            cells < 1e15
                                    ? "The mesh has %,.0f cells, and the limit is %,d."
                                    : "The mesh has %.3g cells, and the limit is %,d.",
                            cells,
                            maxCells),
                    "Use fewer cells, and cluster them where they are needed.");
        }
        return new MeshSpec(x, y, fitting);
    }

    /** A count near the given one that is a multiple of 4, so that a grid study can halve it twice, from 16 to 512. */
    private static int roundedCount(double cells) {
        return 4 * Math.clamp(Math.round(cells / 4), 4, 128);
    }

    private static List<Zone> uniform(Interval extent, int cells, List<Double> counts) {
        counts.add((double) cells);
        return List.of(new Zone(extent.to(), cells, Cluster.NONE, 0));
    }

    /** Adds the direction's number of cells to the counts, if it is given. */
    private static List<Zone> zones(YamlCursor field, Interval extent, List<Double> counts) {
        List<YamlCursor> items = field.items(Limits.ENTRIES);
        List<Zone> zones = new ArrayList<>();
        double total = 0;
        for (YamlCursor item : items) {
            boolean isBare = !item.node().isMapping();
            YamlCursor cellsField = isBare ? item : item.open(Section.ZONE).get("cells");
            double cells = NumberReader.count(cellsField.require("Say how many, as in 'cells: 32'."));
            double start = zones.isEmpty() ? extent.from() : zones.getLast().to();
            double to = end(item.get("to"), start, extent, zones.size() == items.size() - 1);
            Cluster cluster = item.get("cluster").option(Cluster.values(), Cluster.NONE);
            zones.add(new Zone(to, (int) cells, cluster, strength(item, cluster)));
            total += cells;
        }
        if (!zones.isEmpty()) {
            counts.add(total);
        }
        return List.copyOf(zones);
    }

    private static double end(YamlCursor to, double start, Interval extent, boolean isLast) {

        if (isLast) {
            if (Math.abs(NumberReader.number(to, Range.ANY) - extent.to()) > extent.slack()) {
                to.error(
                        "The last zone must end where the domain does, at " + Decimals.show(extent.to()) + ".",
                        "Remove its 'to', or add a zone.");
            }
            return extent.to();
        }
        double end = NumberReader.number(
                to.require("Each zone but the last says where it ends, as in {to: 0.5, cells: 32}."), Range.ANY);
        if (end <= start + extent.slack() || end >= extent.to() - extent.slack()) {
            to.error(
                    "The zone ends at " + Decimals.show(end) + ", which is not between its start at "
                            + Decimals.show(start) + " and the domain's end at " + Decimals.show(extent.to()) + ".",
                    "List the zones in rising order, inside the domain.");
            return Double.NaN;
        }
        return end;
    }

    private static double strength(YamlCursor zone, Cluster cluster) {
        YamlCursor field = zone.get("strength");
        if (!zone.get("cluster").isPresent() && !zone.get("cluster").isExplained()) {
            field.forbid("'strength' does not say where to cluster.", "Add 'cluster:' with start, end or both.");
        }
        double strength = NumberReader.number(field, Range.NOT_NEGATIVE, DEFAULT_STRENGTH);
        if (strength > MAX_STRENGTH) {
            field.error(
                    "A strength above " + Decimals.show(MAX_STRENGTH) + " makes cells vanishingly thin.",
                    "Use 1 to 3.");
        }
        return cluster == Cluster.NONE ? 0 : strength;
    }
}
