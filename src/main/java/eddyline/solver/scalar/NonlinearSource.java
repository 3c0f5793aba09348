package eddyline.solver.scalar;

import eddyline.linear.Vectors;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.fv.FieldRange;
import eddyline.solver.fv.Transport;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.LocalFormula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Newton's method on course where a scalar's sources or boundary fluxes curve with its value.
 *
 * <p>The tangent of a sink that saturates, such as −qC/(K + C) or −k√C, is too flat: along it the sink goes on taking
 * after C has run out. So where a change would pass the value at which the source vanishes, the chord to that value
 * replaces the tangent, and the system is solved again. Each cell then meets its true source, with its neighbours'
 * changes as they are. Only the way to the solution is altered, never the equations.
 */
public final class NonlinearSource {
    /** A chord replaces a tangent only if it is this much steeper. */
    private static final double NOTABLY_STEEPER = 1.5;
    /** An overshoot below this share of the largest change may be the linear solver's error, and needs no new solve. */
    private static final double NOTABLE_OVERSHOOT = 0.01;
    /** The share of a cell's imbalance that the tangent may get wrong before the true source is solved for. */
    private static final double TOLERATED_ERROR = 0.1;

    /** The share of the imbalance at which that solve stops. */
    private static final double PRECISION = 1e-3;
    /** Poles and jumps are looked for up to this many times the scalar's likely range. */
    private static final double FAR_SPANS = 1e3;

    private final CellProperty source;
    private final ScalarBoundary boundary;
    private final Transport transport;
    private final ControlVolumes volumes;
    /** Empty if only the boundary conditions are nonlinear. */
    private final Map<Integer, LocalFormula> byMaterial;

    private final SourceCurve curve;
    /** Whether the source has a root, a pole or a jump near the values that the scalar is likely to take. */
    private final boolean isSingular;
    /** By node, boundary nodes included: what chords have added to the slope in this iteration. */
    private double[] steepening = new double[0];

    private double[] workspace = new double[0];
    private double time;

    /** @param span the range that the scalar is likely to have */
    NonlinearSource(
            CellProperty source,
            Map<Integer, LocalFormula> byMaterial,
            ScalarBoundary boundary,
            Transport transport,
            double span) {
        this.source = source;
        this.byMaterial = byMaterial;
        this.boundary = boundary;
        this.transport = transport;
        volumes = transport.volumes;
        curve = new SourceCurve(byMaterial.size());
        isSingular = byMaterial.values().stream()
                .anyMatch(formula -> Double.isInfinite(
                        formula.slopesBetween(0, FAR_SPANS * span, 0).steepest()));
    }

    /**
     * Takes the sources and sinks as just evaluated. The slope of a root has no bound at 0, so within a distance of
     * where a source vanishes its slope is held to that of a chord of that length.
     */
    void boundSinks(double now, double distance) {
        time = now;
        double[] sink = transport.sink;
        for (int cell = 0; cell < sink.length && !byMaterial.isEmpty(); cell++) {
            if ((isSingular || sink[cell] == Double.POSITIVE_INFINITY)
                    && sink[cell] * distance > Math.abs(transport.source[cell])) {
                sink[cell] = Math.min(sink[cell], 2 * steeperChord(curveOf(cell), transport.value[cell], distance));
            }
        }
    }

    private static double steeperChord(SourceCurve curve, double value, double length) {
        double here = curve.at(value);
        double below = curve.at(value - length) - here;
        double above = here - curve.at(value + length);
        return Math.max(below > 0 ? below : 0, above > 0 ? above : 0) / length;
    }

    private SourceCurve curveOf(int cell) {
        curve.clear();
        Map<Integer, List<Materials.Part>> mixed = source.materials.mixedCells();
        List<Materials.Part> parts = mixed.isEmpty() ? null : mixed.get(cell);
        if (parts == null) {
            add(source.materials.atCentre(cell), cell, 1);
        }
        for (int p = 0; parts != null && p < parts.size(); p++) {
            add(parts.get(p).material(), cell, parts.get(p).share());
        }
        return curve;
    }

    private void add(int material, int cell, double share) {
        LocalFormula formula = byMaterial.get(material);
        if (formula != null) {
            curve.add(formula.moveTo(cell, time), share * volumes.volume[cell]);
        }
    }

    /** A bound on |dS/dφ| by volume, wherever a change can lead. It spares a gentle source all work by cell. */
    private double steepest(double[] value, double[] change) {
        FieldRange reach = FieldRange.ofChange(volumes, value, change);
        double steepest = 0;
        for (LocalFormula formula : byMaterial.values()) {
            steepest = Math.max(
                    steepest,
                    formula.slopesBetween(reach.least(), reach.most(), time).steepest());
        }
        return steepest;
    }

    /** For a matrix that has just been assembled from the tangents. */
    public void forgetChords() {
        steepening = steepening.length == 0 ? new double[volumes.nodes()] : steepening;
        Arrays.fill(steepening, 0);
    }

    /** Puts chords in place of the tangents that have led too far, and returns whether to solve again. */
    public boolean takeChords(double[] change, FaceMatrix matrix) {
        double notable = NOTABLE_OVERSHOOT * Vectors.largestMagnitude(change, change.length);
        double steepest = steepest(transport.value, change);
        boolean took = false;
        for (int cell = 0; cell < change.length && steepest > 0; cell++) {
            double bound = steepest * volumes.volume[cell];
            double made = transport.source[cell];
            if (steepening[cell] == 0
                    && made * change[cell] > 0
                    && Math.abs(made) < bound * (Math.abs(change[cell]) - notable)
                    && bound > NOTABLY_STEEPER * transport.sink[cell]) {
                double chord = chordToZero(curveOf(cell), transport.value[cell], change[cell], notable);
                if (chord > NOTABLY_STEEPER * transport.sink[cell]) {
                    steepening[cell] = chord - transport.sink[cell];
                    matrix.addDiagonal(cell, steepening[cell]);
                    took = true;
                }
            }
        }
        for (int b = 0; b < volumes.boundary.size(); b++) {
            took |= steepening[volumes.size + b] == 0 && takeChord(b, change, notable, matrix);
        }
        return took;
    }

    private boolean takeChord(int b, double[] change, double notable, FaceMatrix matrix) {
        SourceCurve flux = boundary.fluxCurve(b);
        if (flux == null) {
            return false;
        }
        int f = volumes.interiorFaces + b;
        int cell = volumes.owner[f];
        double onFace = Math.min(1, transport.closure.share[b]) * change[cell];
        double chord = chordToZero(flux, boundary.valueOn(b), onFace, notable);
        double transfer = volumes.area[f] * chord / (1 + chord * boundary.resistance(b));
        if (!(transfer > NOTABLY_STEEPER * transport.closure.transfer[b])) {
            return false;
        }
        steepening[volumes.size + b] = transfer - transport.closure.transfer[b];
        matrix.addDiagonal(cell, steepening[volumes.size + b]);
        return true;
    }

    /** The steepness of the chord to where the source vanishes, if a change goes notably past that; otherwise 0. */
    private static double chordToZero(SourceCurve curve, double value, double change, double notable) {
        double made = curve.at(value);
        if (!(made * change > 0 && Math.abs(change) > notable)) {
            return 0;
        }
        double end = value + change - Math.copySign(notable, change);
        double zero = curve.firstZero(value, end);
        return zero == end || zero == value ? 0 : made / (zero - value);
    }

    /** Corrects a change that was found with a matrix, so that each cell balances with its true source. */
    public void followCurves(double[] change, FaceMatrix matrix) {
        double steepest = steepest(transport.value, change);
        for (int cell = 0; cell < change.length && steepest > 0; cell++) {
            double diagonal = matrix.diagonal(cell);
            if (change[cell] != 0 && steepest * volumes.volume[cell] > TOLERATED_ERROR * diagonal) {
                change[cell] = followCurve(cell, change[cell], diagonal);
            }
        }
        confineAtBoundary(transport.value, change);
    }

    /** Solves a·Δφ − ΔS = diagonal · change, where a is what the diagonal holds besides the source's slope. */
    private double followCurve(int cell, double change, double diagonal) {
        SourceCurve made = curveOf(cell);
        double value = transport.value[cell];
        double first = made.at(value);
        double slope = transport.sink[cell] + steepening[cell];
        double imbalance = diagonal * change;
        double error = made.at(value + change) - first + slope * change;
        if (!Double.isFinite(first)
                || (Math.abs(error) <= TOLERATED_ERROR * Math.abs(imbalance)
                        && made.isFiniteBetween(value, value + change))) {
            return change;
        }
        double rest = Math.max(0, diagonal - slope);
        double farthest = rest > 0 ? imbalance / rest : change;
        return made.firstCrossing(value, value + farthest, first - imbalance, rest, PRECISION) - value;
    }

    /**
     * Moves proposed values back towards the last valid ones wherever they have passed a pole of a formula, or left
     * its domain.
     */
    public void confine(double[] valid, double[] proposed) {
        double[] change = workspace();
        Arrays.setAll(change, cell -> proposed[cell] - valid[cell]);
        shorten(valid, change);
        for (int cell = 0; cell < change.length; cell++) {
            proposed[cell] = change[cell] == proposed[cell] - valid[cell] ? proposed[cell] : valid[cell] + change[cell];
        }
    }

    private double[] workspace() {
        workspace = workspace.length == 0 ? new double[volumes.size] : workspace;
        return workspace;
    }

    private void shorten(double[] value, double[] change) {
        boolean mayPass = steepest(value, change) == Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < volumes.size && mayPass; cell++) {
            change[cell] = confined(volumes.volume[cell] > 0 ? curveOf(cell) : null, value[cell], change[cell]);
        }
        confineAtBoundary(value, change);
    }

    private void confineAtBoundary(double[] value, double[] change) {
        for (int b = 0; b < volumes.boundary.size(); b++) {
            int cell = volumes.owner[volumes.interiorFaces + b];
            change[cell] = confined(boundary.fluxCurve(b), value[cell], change[cell]);
        }
    }

    private static double confined(@Nullable SourceCurve curve, double value, double change) {
        if (curve == null || curve.isFiniteBetween(value, value + change) || !Double.isFinite(curve.at(value))) {
            return change;
        }
        return curve.firstZero(value, value + change) - value;
    }

    /**
     * The fastest decay that an explicit step must allow for, in the cells whose source would vanish within a time.
     * There a saturating sink is at its steepest, and a step by its present slope would pass that point.
     *
     * @param distance as for {@link #boundSinks}
     */
    double decayAhead(double duration, double distance) {
        double[] change = workspace();
        for (int cell = 0; cell < transport.source.length; cell++) {
            change[cell] = duration * transport.source[cell] / transport.state.inertia[cell];
        }
        double steepest = steepest(transport.value, change);
        double fastest = 0;
        for (int cell = 0; cell < volumes.size && steepest > 0; cell++) {
            double perInertia = 1 / transport.state.inertia[cell];
            if (Math.abs(transport.source[cell]) > transport.sink[cell] * distance
                    && steepest * volumes.volume[cell] * perInertia > Math.max(fastest, 1 / duration)) {
                double end = transport.value[cell] + change[cell];
                double zero = curveOf(cell).firstZero(transport.value[cell], end);
                double slope = Math.abs(curve.at(zero - Math.copySign(distance, change[cell]))) / distance;
                fastest = zero != end && slope * perInertia > fastest ? slope * perInertia : fastest;
            }
        }
        return fastest;
    }
}
