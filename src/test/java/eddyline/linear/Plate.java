package eddyline.linear;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Builds finite-volume systems on a rectangle of height 1 with square cells, unless stretched. */
public final class Plate {
    /** What a side adds to the diagonal, in units of the coupling across a whole cell. */
    static final double CLOSED = 0;

    public static final double NODE = 1;
    static final double FIXED = 2;

    private final int nx;
    private final int ny;
    private double[] faceX;
    private double[] faceY;
    private boolean periodicX;
    private boolean periodicY;
    private DoubleBinaryOperator boundary = (x, y) -> FIXED;
    private DoubleBinaryOperator conductivity = (x, y) -> 1;
    private DoubleBinaryOperator distance = (x, y) -> 1;
    private DoubleBinaryOperator streamFunction = (x, y) -> 0;
    private boolean central;
    private double storage;
    private double unit = 1;

    public Plate(int nx, int ny) {
        this.nx = nx;
        this.ny = ny;
        stretched(0, 0);
    }

    public Plate stretched(double inX, double inY) {
        faceX = faces(nx, inX, (double) nx / ny);
        faceY = faces(ny, inY, 1);
        return this;
    }

    private static double[] faces(int count, double strength, double length) {
        return IntStream.rangeClosed(0, count)
                .mapToDouble(i -> (double) i / count)
                .map(s -> strength == 0 ? s : (1 + Math.tanh(strength * (2 * s - 1)) / Math.tanh(strength)) / 2)
                .map(s -> s * length)
                .toArray();
    }

    public Plate periodic(boolean inX, boolean inY) {
        periodicX = inX;
        periodicY = inY;
        return this;
    }

    Plate sides(double left, double right, double bottom, double top) {
        return boundary((x, y) -> x == faceX[0] ? left : x == faceX[nx] ? right : y == faceY[0] ? bottom : top);
    }

    public Plate closed() {
        return boundary((x, y) -> CLOSED);
    }

    public Plate boundary(DoubleBinaryOperator weight) {
        boundary = weight;
        return this;
    }

    public Plate conductivity(DoubleBinaryOperator value) {
        conductivity = value;
        return this;
    }

    /** Covers the places where the distance is negative, and cuts the faces near them down to slivers. */
    Plate obstacle(DoubleBinaryOperator signedDistance) {
        distance = signedDistance;
        return this;
    }

    public Plate circle(double centreX, double centreY, double radius) {
        return obstacle((x, y) -> Math.hypot(x - centreX, y - centreY) - radius);
    }

    public Plate flow(DoubleBinaryOperator psi) {
        streamFunction = psi;
        return this;
    }

    public Plate vortex(double strength) {
        return flow((x, y) -> strength * Math.sin(Math.PI * x * ny / nx) * Math.sin(Math.PI * y));
    }

    public Plate central() {
        central = true;
        return this;
    }

    public Plate storage(double perVolume) {
        storage = perVolume;
        return this;
    }

    Plate unit(double factor) {
        unit = factor;
        return this;
    }

    public TestSystem build() {
        int n = nx * ny;
        int[] cell = IntStream.range(0, 2 * n).map(face -> face / 2).toArray();
        int[] beyond = IntStream.range(0, 2 * n).map(this::beyond).toArray();
        SparseMatrix matrix = SparseMatrix.coupling(n, cell, beyond, 2 * n);
        double[] x =
                IntStream.range(0, n).mapToDouble(c -> centre(faceX, c % nx)).toArray();
        double[] y =
                IntStream.range(0, n).mapToDouble(c -> centre(faceY, c / nx)).toArray();
        double[] leak = new double[n];
        for (int c = 0; c < n; c++) {
            leak[c] += storage * width(faceX, c % nx) * width(faceY, c / nx);
            addFaces(matrix, leak, c, x, y);
        }
        Vectors.scale(matrix.value, unit, matrix.value.length);
        for (int c = 0; c < n; c++) {
            boolean covered = matrix.value[matrix.diagonal[c]] == 0 && (leak[c] == 0 || isCovered(x[c], y[c]));
            matrix.value[matrix.diagonal[c]] += covered ? 1 : unit * leak[c];
            leak[c] = covered ? 1 : leak[c];
        }
        Lattice lattice = new Lattice(new double[][] {widths(faceX), widths(faceY)}, periodicX, periodicY);
        return new TestSystem(matrix, new Layout(x, y, lattice, floatingRegions(matrix, leak)));
    }

    private boolean isCovered(double x, double y) {
        return distance.applyAsDouble(x, y) < 0;
    }

    /** The cell east of an even face or north of an odd one; the cell itself at a side. */
    private int beyond(int face) {
        int c = face / 2;
        if (face % 2 == 0) {
            return c % nx < nx - 1 ? c + 1 : periodicX ? c + 1 - nx : c;
        }
        return c / nx < ny - 1 ? c + nx : periodicY ? c % nx : c;
    }

    private void addFaces(SparseMatrix matrix, double[] leak, int c, double[] x, double[] y) {
        int i = c % nx;
        int j = c / nx;
        for (int direction = 0; direction < 2; direction++) {
            boolean east = direction == 0;
            int other = beyond(2 * c + direction);
            double area = east ? width(faceY, j) : width(faceX, i);
            double own = east ? width(faceX, i) : width(faceY, j);
            double k = conductivity.applyAsDouble(x[c], y[c]);
            double flux = flux(i + 1, j + 1, east);
            if (other != c) {
                double next = east ? width(faceX, other % nx) : width(faceY, other / nx);
                double resistance = own / (2 * k) + next / (2 * conductivity.applyAsDouble(x[other], y[other]));
                double gap = Math.min(distance.applyAsDouble(x[c], y[c]), distance.applyAsDouble(x[other], y[other]));
                double open = gap < 0 ? 0 : Math.clamp(Math.pow(gap * ny, 7), 1e-7, 1);
                couple(matrix, c, other, open * area / resistance, flux);
                couple(matrix, other, c, open * area / resistance, -flux);
            }
            if (!(east ? periodicX : periodicY) && !isCovered(x[c], y[c])) {
                if (other == c) {
                    double weight = boundary.applyAsDouble(east ? faceX[nx] : x[c], east ? y[c] : faceY[ny]);
                    leak[c] += weight * k * area / own + Math.max(0, -flux);
                }
                if ((east ? i : j) == 0) {
                    double weight = boundary.applyAsDouble(east ? faceX[0] : x[c], east ? y[c] : faceY[0]);
                    leak[c] +=
                            weight * k * area / own + Math.max(0, east ? flux(0, j + 1, true) : flux(i + 1, 0, false));
                }
            }
        }
    }

    /** Through the face that ends at a corner: eastward below it, or northward left of it. */
    private double flux(int i, int j, boolean east) {
        double corner = streamFunction.applyAsDouble(faceX[i], faceY[j]);
        double flux = east
                ? corner - streamFunction.applyAsDouble(faceX[i], faceY[j - 1])
                : streamFunction.applyAsDouble(faceX[i - 1], faceY[j]) - corner;
        return Math.abs(flux) < 1e-11 ? 0 : flux;
    }

    private void couple(SparseMatrix matrix, int row, int col, double conductance, double outflow) {
        double coefficient = conductance + (central ? -outflow / 2 : Math.max(0, -outflow));
        matrix.value[matrix.slot(row, col)] -= coefficient;
        matrix.value[matrix.diagonal[row]] += coefficient;
    }

    private static int[] floatingRegions(SparseMatrix matrix, double[] leak) {
        int[] region = new int[matrix.size];
        Arrays.fill(region, -2);
        int regions = 0;
        // Everything connected to a leak first, then what is left.
        for (int k = 0; k < 2 * matrix.size; k++) {
            int seed = k % matrix.size;
            if (region[seed] == -2 && (k >= matrix.size || leak[seed] != 0)) {
                flood(matrix, region, seed, k < matrix.size ? -1 : regions++);
            }
        }
        return region;
    }

    private static void flood(SparseMatrix matrix, int[] region, int seed, int label) {
        Deque<Integer> open = new ArrayDeque<>();
        region[seed] = label;
        for (Integer row = seed; row != null; row = open.poll()) {
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                if (region[col] == -2
                        && (matrix.value[entry] != 0
                                || matrix.value[matrix.slot(/* row= */ col, /* col= */ row)] != 0)) {
                    region[col] = label;
                    open.add(col);
                }
            }
        }
    }

    private static double centre(double[] faces, int i) {
        return (faces[i] + faces[i + 1]) / 2;
    }

    private static double width(double[] faces, int i) {
        return faces[i + 1] - faces[i];
    }

    private static double[] widths(double[] faces) {
        return IntStream.range(0, faces.length - 1)
                .mapToDouble(i -> width(faces, i))
                .toArray();
    }
}
