package eddyline.mesh.triangle;

import eddyline.mesh.geometry.BoxTree;
import eddyline.model.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** The length that edges should have at each place: small at its sources, and growing steadily away from them. */
public final class SizeField {
    /** How much the size grows per unit distance, and so from one cell to the next. */
    private static final double GROWTH = 0.15;
    /** The limit on that growth in a coarsened mesh; beyond it, triangles could not keep their shape. */
    private static final double FASTEST_GROWTH = 0.45;

    /** A line, or a point if its ends are equal, that asks for a size. */
    record Source(LineSegment line, double size) {
        /** Much of a fine mesh's time is spent here, and JTS's own method is several times slower. */
        double distanceTo(Coordinate place) {
            double alongX = line.p1.x - line.p0.x;
            double alongY = line.p1.y - line.p0.y;
            double dx = place.x - line.p0.x;
            double dy = place.y - line.p0.y;
            double ahead = dx * alongX + dy * alongY;
            double squared = alongX * alongX + alongY * alongY;
            double share = ahead <= 0 ? 0 : ahead >= squared ? 1 : ahead / squared;
            dx -= share * alongX;
            dy -= share * alongY;
            return Math.sqrt(dx * dx + dy * dy);
        }
    }

    private final MeshingInput input;
    private final DomainPartition partition;
    private final double growth;
    private final List<Source> sources;
    private final BoxTree tree;
    /** The shapes whose own size holds throughout them. */
    private final int[] filled;

    SizeField(MeshingInput input, DomainPartition partition, List<Source> given) {
        this.input = input;
        this.partition = partition;
        growth = growth(input.coarseness);
        sources = new ArrayList<>(given);
        input.periodic.stream().sorted().forEach(this::addPeriodicImages);
        tree = new BoxTree(
                sources.size(),
                (source, box) -> {
                    box.expandToInclude(sources.get(source).line.p0);
                    box.expandToInclude(sources.get(source).line.p1);
                },
                source -> sources.get(source).size / growth);
        filled = partition.regions.stream()
                .filter(DomainPartition.Region::isMeshed)
                .flatMapToInt(region -> region.solidsAndZones().stream().mapToInt(Integer::intValue))
                .distinct()
                .filter(shape -> input.sizedShapes.get(shape).askedSize() < input.size)
                .toArray();
    }

    public static double growth(double coarseness) {
        return Math.min(FASTEST_GROWTH, GROWTH * coarseness);
    }

    private void addPeriodicImages(Direction direction) {
        for (Source source : List.copyOf(sources)) {
            IntStream.of(-1, 1).forEach(sign -> {
                LineSegment image = new LineSegment(source.line.p0.copy(), source.line.p1.copy());
                for (Coordinate end : List.of(image.p0, image.p1)) {
                    end.setOrdinate(
                            direction.index(), end.getOrdinate(direction.index()) + sign * input.length(direction));
                }
                sources.add(new Source(image, source.size));
            });
        }
    }

    double largest() {
        return input.size;
    }

    double at(Coordinate place) {
        double size = input.size;
        for (int shape : filled) {
            double asked = input.sizedShapes.get(shape).askedSize();
            if (asked < size && partition.covers(shape, place)) {
                size = asked;
            }
        }
        BoxTree.Found nearest = tree.nearest(
                place.x, place.y, size / growth, source -> sources.get(source).distanceTo(place));
        return nearest.item() < 0 ? size : growth * nearest.distance();
    }
}
