package eddyline.solver.scalar;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.fv.Transport;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.MessageText;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the cells hold of a scalar, C·φ, and the way back from that content to φ. Where C depends on φ, as with latent
 * heat, the content is the quantity to advance: it changes smoothly while φ rests at the melting point.
 */
public final class StorageTerm {
    /**
     * As a share of C: the least slope of the content that is used. Below it, C itself stands in, to keep the diagonal
     * positive.
     */
    private static final double LEAST_SLOPE = 1e-8;

    /** Enough for bisection to reach round-off where Newton's method fails. */
    private static final int MOST_ITERATIONS = 100;

    private static final double ROUND_OFF = 1e-14;
    /** If no value gives the wanted content to within this share, the content has a jump. */
    private static final double NOTABLE_GAP = 1e-4;

    private final String scalar;
    private final Transport transport;
    private final CellProperty capacity;
    private final @Nullable CellProperty capacitySlope;
    /** By cell: its volume, with any {@code CutCellInertia}. */
    private double[] storageVolume;

    private double time;
    private @Nullable Inversion search;

    /** By cell: the content sought, the values known to hold less and more, and the last move between them. */
    private static final class Inversion {
        final double[] content;
        final double[] below;
        final double[] above;
        final double[] lastMove;

        Inversion(int cells) {
            content = new double[cells];
            below = new double[cells];
            above = new double[cells];
            lastMove = new double[cells];
        }
    }

    StorageTerm(String scalar, CellProperty capacity, Transport transport) {
        this.scalar = scalar;
        this.capacity = capacity;
        this.transport = transport;
        storageVolume = transport.volumes.volume;
        capacitySlope = capacity.uses(scalar) ? capacity.derivative(scalar) : null;
        if (capacitySlope != null) {
            transport.storageSlope = new double[transport.volumes.size];
        }
    }

    void useVolumes(double[] enlarged) {
        storageVolume = enlarged;
    }

    double[] storageVolume() {
        return storageVolume;
    }

    /** Whether the capacity depends on the scalar itself. */
    public boolean isNonlinear() {
        return capacitySlope != null;
    }

    /** Brings the transport's inertia and its slope up to the present values. */
    void update(double now) {
        time = now;
        double[] inertia = transport.state.inertia;
        capacity.averages(time, inertia);
        if (capacitySlope != null) {
            double[] slope = transport.storageSlope;
            capacitySlope.averages(time, slope);
            for (int cell = 0; cell < slope.length; cell++) {
                double trueSlope = inertia[cell] + slope[cell] * transport.value[cell];
                slope[cell] =
                        (trueSlope > LEAST_SLOPE * inertia[cell] ? trueSlope : inertia[cell]) * storageVolume[cell];
            }
        }
        for (int cell = 0; cell < inertia.length; cell++) {
            inertia[cell] *= storageVolume[cell];
        }
        for (int cell : transport.volumes.idle) {
            inertia[cell] = 1;
            transport.storageSlope[cell] = 1;
        }
    }

    /**
     * Finds the values that hold, at a new time, what the present ones hold with the inertia as last updated. One
     * scalar's capacity may depend on another, so it goes round until none moves.
     */
    public static void settle(List<StorageTerm> storages, double now) {
        for (StorageTerm storage : storages) {
            Inversion wanted = storage.search();
            storage.transport.state.content(wanted.content, 0, wanted.content.length);
        }
        boolean moved = true;
        for (int round = 0; moved && round < (storages.size() > 1 ? MOST_ITERATIONS : 1); round++) {
            moved = false;
            for (StorageTerm storage : storages) {
                moved |= storage.findValues(storage.search(), now) > 1;
            }
        }
    }

    /**
     * Corrects a change that was found with the linearised content, so that the true content changes by as much
     * (Swaminathan and Voller, 1993). Uncorrected, Newton's method oscillates across a narrow melting range.
     */
    public void bend(double[] change) {
        Inversion wanted = search();
        double[] value = transport.value;
        double[] before = Arrays.copyOf(value, change.length);
        for (int cell = 0; cell < change.length; cell++) {
            wanted.content[cell] =
                    transport.state.inertia[cell] * value[cell] + transport.storageSlope[cell] * change[cell];
        }
        findValues(wanted, time);
        Arrays.setAll(change, cell -> value[cell] - before[cell]);
        System.arraycopy(before, 0, value, 0, before.length);
    }

    private Inversion search() {
        search = search == null ? new Inversion(transport.volumes.size) : search;
        return search;
    }

    /** Newton's method in every cell at once, as a formula is evaluated for all together. Returns its iterations. */
    private int findValues(Inversion wanted, double now) {
        Arrays.fill(wanted.below, Double.NEGATIVE_INFINITY);
        Arrays.fill(wanted.above, Double.POSITIVE_INFINITY);
        Arrays.fill(wanted.lastMove, Double.POSITIVE_INFINITY);
        boolean settled = false;
        int iterations = 0;
        for (; iterations < MOST_ITERATIONS && !settled; iterations++) {
            update(now);
            settled = true;
            for (int cell = 0; cell < wanted.content.length; cell++) {
                settled &= approach(wanted, cell);
            }
        }
        return iterations;
    }

    /** Halves the bracket where the tangent would leave it or be slow. Returns whether the value has been found. */
    private boolean approach(Inversion wanted, int cell) {
        double value = transport.value[cell];
        double shortfall = wanted.content[cell] - transport.state.inertia[cell] * value;
        double move = shortfall / transport.storageSlope[cell];
        double roundOff = ROUND_OFF * Math.abs(value) + Double.MIN_NORMAL;
        if (Math.abs(move) > roundOff) {
            (shortfall > 0 ? wanted.below : wanted.above)[cell] = value;
            double width = wanted.above[cell] - wanted.below[cell];
            if (width <= 2 * roundOff && Math.abs(shortfall) > NOTABLE_GAP * Math.abs(wanted.content[cell])) {
                throw jumpAt(cell);
            }
            if (Double.isFinite(width) && Math.abs(move) > Math.min(width, 0.5 * wanted.lastMove[cell])) {
                move = Math.copySign(0.5 * width, shortfall);
            }
            wanted.lastMove[cell] = Math.abs(move);
        }
        transport.value[cell] += move;
        return !(Math.abs(move) > roundOff);
    }

    private CaseException jumpAt(int cell) {
        return new CaseException(Problem.error(
                        ProblemCode.INVALID_CAPACITY,
                        capacity.key(capacity.materials.atCentre(cell)),
                        "What is stored is capacity × " + scalar + ", and that jumps at " + scalar + " = "
                                + MessageText.number(transport.value[cell])
                                + ", so no value holds what this cell has taken in.",
                        "Spread the jump over a narrow range of " + scalar + ", for example with tanh.")
                .at(transport.volumes.point(cell)));
    }
}
