package eddyline.model;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What the reader of a case needs to know of the mesh file that it names. */
public interface MeshFile {
    /** Reads such files. The mesh package, which this one cannot see, provides it as a service. */
    interface Format {
        /** Throws a {@link CaseException} unless the bytes are a valid mesh of at most so many cells. */
        MeshFile read(byte[] bytes, int maxCells);
    }

    Interval x();

    Interval y();

    int cells();

    /** The physical names of curves on the boundary. */
    List<String> curveNames();

    List<String> surfaceNames();

    /** Of the {@link #curveNames}, those that have an edge in common with one, itself among them. */
    List<String> curvesSharingEdgesWith(String curve);

    /** A curve that has the name of a side, in any letter case, is that side. */
    static Optional<Side> sideCalled(String curve) {
        return Side.named(curve.toLowerCase(Locale.ROOT));
    }

    /** What a case calls a curve. */
    static String placeOf(String curve) {
        return sideCalled(curve).map(Side::key).orElse(curve);
    }

    /** An edge that is in several curves goes by the greatest in this order: the one that the last boundary is at. */
    static Comparator<String> precedence(List<Boundary> boundaries) {
        List<String> places = boundaries.stream().map(Boundary::at).toList();
        return Comparator.comparingInt((String curve) -> places.lastIndexOf(placeOf(curve)))
                .thenComparing(Comparator.naturalOrder());
    }
}
