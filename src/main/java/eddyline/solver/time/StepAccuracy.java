package eddyline.solver.time;

import eddyline.result.Archive;
import eddyline.solver.fv.FieldRange;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.system.EquationSet;
import java.util.List;

/**
 * Error control for an implicit scheme, by how far each step ends from the linear extrapolation of the one before. That
 * gap is Δt²·∂²φ/∂t², and holding it to a small share of the range of φ resolves the solution's time scales.
 */
final class StepAccuracy {
    /** Gaps that leave an error of about 0.3% under a first-order scheme, and 0.02% under a second-order one. */
    private static final double FIRST_ORDER_GAP = 1e-5;

    private static final double SECOND_ORDER_GAP = 2e-4;
    /**
     * Floors under the scale of a gap, as shares of: the characteristic speed, the largest scale so far, the values.
     */
    private static final double LEAST_SPEED_SHARE = 1e-3;

    private static final double LEAST_SCALE_SHARE = 0.02;
    private static final double ROUND_OFF = 1e-9;
    /** Bounds on the change from one step to the next, which keep BDF2 stable and the control smooth. */
    private static final double LEAST_FACTOR = 0.5;

    private static final double MOST_FACTOR = 1.5;

    private final List<TransportEquation> equations;
    private final int flowEquations;
    private final double wantedGap;
    private final double[][] last;
    private final double[][] lastChange;
    private final double[] firstMean;
    private final double[] largestScale;
    private final double speed;
    private double lastStep;

    StepAccuracy(EquationSet equationSet, int order) {
        equations = equationSet.equations;
        flowEquations = equations.size() - equationSet.scalars.size();
        speed = equationSet.solvesForVelocity() ? equationSet.scales.speed : 0;
        wantedGap = order == 1 ? FIRST_ORDER_GAP : SECOND_ORDER_GAP;
        last = equations.stream()
                .map(equation -> equation.transport().value.clone())
                .toArray(double[][]::new);
        lastChange = equations.stream()
                .map(equation -> new double[equation.transport().volumes.size])
                .toArray(double[][]::new);
        firstMean = equations.stream()
                .mapToDouble(equation -> FieldRange.of(equation.transport()).mean())
                .toArray();
        largestScale = new double[firstMean.length];
    }

    /** After a step of the given length, what to multiply it by for the next. */
    double factor(double step) {
        double flowScale = LEAST_SPEED_SHARE * speed;
        for (int e = 0; e < flowEquations; e++) {
            flowScale = Math.max(
                    flowScale, FieldRange.of(equations.get(e).transport()).magnitude());
        }
        double worst = 0;
        for (int e = 0; e < last.length; e++) {
            FieldRange extremes = FieldRange.of(equations.get(e).transport());
            double scale = e < flowEquations ? flowScale : extremes.range();
            // A field that decays, or changes uniformly, is scaled by its largest range or drift so far.
            largestScale[e] = Math.max(largestScale[e], Math.max(scale, Math.abs(extremes.mean() - firstMean[e])));
            scale = Math.max(scale, LEAST_SCALE_SHARE * largestScale[e]) + ROUND_OFF * extremes.magnitude();
            double gap = gap(e, lastStep == 0 ? 0 : step / lastStep);
            worst = Math.max(worst, scale > 0 ? gap / scale : 0);
        }
        boolean isFirst = lastStep == 0;
        lastStep = step;
        return isFirst ? 1 : Math.clamp(Math.sqrt(wantedGap / worst), LEAST_FACTOR, MOST_FACTOR);
    }

    private double gap(int e, double ratio) {
        Transport transport = equations.get(e).transport();
        double[] volume = transport.volumes.volume;
        double squares = 0;
        double total = 0;
        for (int node = 0; node < volume.length; node++) {
            double change = transport.value[node] - last[e][node];
            double gap = change - ratio * lastChange[e][node];
            squares += volume[node] * gap * gap;
            total += volume[node];
            lastChange[e][node] = change;
            last[e][node] = transport.value[node];
        }
        return total > 0 ? Math.sqrt(squares / total) : 0;
    }

    void saveOrLoad(Archive archive) {
        lastStep = archive.saveOrLoad("last step", lastStep);
        archive.saveOrLoad("first mean", firstMean);
        archive.saveOrLoad("largest scale", largestScale);
        for (int e = 0; e < last.length; e++) {
            archive.saveOrLoad("last " + e, last[e]);
            archive.saveOrLoad("last change " + e, lastChange[e]);
        }
    }
}
