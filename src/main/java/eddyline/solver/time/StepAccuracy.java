package eddyline.solver.time;

import eddyline.result.Archive;
import eddyline.solver.flow.vorticity.VorticityFlow;
import eddyline.solver.fv.FieldRange;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.system.EquationSet;
import java.util.List;

/**
 * Judges an implicit scheme's step by how far each one ends from the straight continuation of the one before. That
 * gap is Δt²·∂²φ/∂t², and holding it to a small share of the range of φ resolves every time scale that shows.
 */
final class StepAccuracy {
    /** Gaps that leave an error of about 0.3% under a first-order scheme, and 0.02% under a second-order one. */
    private static final double FIRST_ORDER_GAP = 1e-5;

    private static final double SECOND_ORDER_GAP = 2e-4;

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
        speed = equationSet.velocityModel instanceof VorticityFlow ? 0 : equationSet.scales.speed;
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
        double flowScale = 1e-3 * speed;
        for (int e = 0; e < flowEquations; e++) {
            flowScale = Math.max(
                    flowScale, FieldRange.of(equations.get(e).transport()).magnitude());
        }
        double worst = 0;
        for (int e = 0; e < last.length; e++) {
            FieldRange spread = FieldRange.of(equations.get(e).transport());
            double scale = e < flowEquations ? flowScale : spread.range();
            // A field that dies away, or changes everywhere alike, is judged by how far it has come.
            largestScale[e] = Math.max(largestScale[e], Math.max(scale, Math.abs(spread.mean() - firstMean[e])));
            scale = Math.max(scale, 0.02 * largestScale[e]) + 1e-9 * spread.magnitude();
            double gap = gap(e, lastStep == 0 ? 0 : step / lastStep);
            worst = Math.max(worst, scale > 0 ? gap / scale : 0);
        }
        boolean isFirst = lastStep == 0;
        lastStep = step;
        return isFirst ? 1 : Math.clamp(Math.sqrt(wantedGap / worst), 0.5, 1.5);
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
