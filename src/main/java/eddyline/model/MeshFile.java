package eddyline.model;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What the reader of a case needs to know of the mesh file that it names. */
public interface MeshFile {
    /** The name of the part of the boundary that is in no physical curve. */
    String UNNAMED = "unnamed boundary";

    /** Reads mesh files. The mesh package provides it as a service, since this package must not depend on that one. */
    interface Format {
        /** Throws a {@link CaseException} unless the bytes are a valid mesh of at most so many cells. */
        MeshFile read(byte[] bytes, int maxCells);
    }

    /** The physical curves, each list in alphabetical order. One with no name goes by its number. */
    interface Curves {
        /** Those that hold some of the boundary. */
        List<String> outer();

        /** Those with an edge between two cells. A curve may be both outer and inner. */
        List<String> inner();

        /** Those on no edge of any cell, as one that was never embedded in its surface. */
        List<String> detached();

        /** The sides of the mesh's bounding box that have unnamed edges, unless a curve has the side's name. */
        List<Side> unnamedSides();

        /** The edges of a curve, by its {@link #placeOf}, or of an unnamed side. */
        List<Edge> edgesOf(String place);

        /** The sides that a case can name. */
        default List<Side> sides() {
            return Stream.concat(
                            Stream.concat(outer().stream(), inner().stream())
                                    .flatMap(curve -> sideCalled(curve).stream()),
                            unnamedSides().stream())
                    .distinct()
                    .sorted()
                    .toList();
        }
    }

    /** An inner edge lies between two cells. */
    record Edge(Point from, Point to, boolean isInner) {}

    Interval x();

    Interval y();

    int cells();

    Curves curves();

    /** The physical names of curves on the boundary. */
    default List<String> curveNames() {
        return curves().outer();
    }

    List<String> surfaceNames();

    /** Whether the file lists physical names but puts no element in any, as format 2.2 does with -save_all. */
    boolean hasLostGroups();

    /** The curves that have an edge in common with one, itself among them. */
    List<String> curvesSharingEdgesWith(String curve);

    /** A curve that has the name of a side, in any letter case, is that side. */
    static Optional<Side> sideCalled(String curve) {
        return Side.named(curve.toLowerCase(Locale.ROOT));
    }

    /** What a case calls a curve. */
    static String placeOf(String curve) {
        return sideCalled(curve).map(Side::key).orElse(curve);
    }

    /** Orders the curves that share an edge. The greatest, whose boundary entry is last, gives the conditions. */
    static Comparator<String> precedence(List<Boundary> boundaries) {
        List<String> places = boundaries.stream().map(Boundary::at).toList();
        return Comparator.comparingInt((String curve) -> places.lastIndexOf(placeOf(curve)))
                .thenComparing(Comparator.naturalOrder());
    }
}
