package eddyline.mesh;

import eddyline.model.MeshSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cells of one direction of a tensor-product grid. */
public final class Axis {
    private final double[] faces;
    private final boolean periodic;

    public Axis(double[] faces, boolean periodic) {
        this.faces = faces;
        this.periodic = periodic;
    }

    public static Axis of(double start, List<MeshSpec.Zone> zones, boolean periodic) {
        double[] faces =
                new double[zones.stream().mapToInt(MeshSpec.Zone::cells).sum() + 1];
        faces[0] = start;
        int last = 0;
        for (MeshSpec.Zone zone : zones) {
            double from = faces[last];
            for (int i = 1; i < zone.cells(); i++) {
                faces[last + i] = from + (zone.to() - from) * clustered((double) i / zone.cells(), zone);
            }
            last += zone.cells();
            faces[last] = zone.to();
        }
        return new Axis(faces, periodic);
    }

    private static double clustered(double s, MeshSpec.Zone zone) {
        double k = zone.strength();
        return switch (k == 0 ? MeshSpec.Cluster.NONE : zone.cluster()) {
            case NONE -> s;
            case BOTH -> 0.5 * (1 + Math.tanh(k * (2 * s - 1)) / Math.tanh(k));
            case END -> Math.tanh(k * s) / Math.tanh(k);
            case START -> 1 - Math.tanh(k * (1 - s)) / Math.tanh(k);
        };
    }

    public int cells() {
        return faces.length - 1;
    }

    public boolean isPeriodic() {
        return periodic;
    }

    /** Face i is the low face of cell i, and face {@code cells()} is the far end. */
    public double face(int i) {
        return faces[i];
    }

    public double centre(int i) {
        return 0.5 * (faces[i] + faces[i + 1]);
    }

    public double width(int i) {
        return faces[i + 1] - faces[i];
    }

    public double start() {
        return faces[0];
    }

    public double end() {
        return faces[cells()];
    }

    public double length() {
        return end() - start();
    }

    /** The distance between the centres on either side of a face; at an end that is not periodic, half a cell. */
    public double spacing(int face) {
        int low = cellBeside(face, -1);
        int high = cellBeside(face - 1, 1);
        return 0.5 * ((low < 0 ? 0 : width(low)) + (high < 0 ? 0 : width(high)));
    }

    /** The cell before (-1) or after (+1) a cell, wrapping round if periodic; -1 beyond an end. */
    public int cellBeside(int cell, int sign) {
        int next = cell + sign;
        if (next >= 0 && next < cells()) {
            return next;
        }
        return periodic ? Math.floorMod(next, cells()) : -1;
    }

    public double[] faces() {
        return faces.clone();
    }

    public double[] centres() {
        return IntStream.range(0, cells()).mapToDouble(this::centre).toArray();
    }

    public double[] widths() {
        return IntStream.range(0, cells()).mapToDouble(this::width).toArray();
    }

    public double[] spacings() {
        return IntStream.rangeClosed(0, cells()).mapToDouble(this::spacing).toArray();
    }

    /** The cell that holds a position, or the nearest one. */
    public int cellAt(double position) {
        int found = Arrays.binarySearch(faces, position);
        return Math.clamp(found >= 0 ? found : -found - 2, 0, cells() - 1);
    }
}
