package eddyline.solver.monitor;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.fv.Transport;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.MessageText;
import java.util.HashMap;
import java.util.Map;

/**
 * Stops a transient in which the content C·φ falls somewhere as φ rises, since the equation then has no single
 * solution. The usual cause is a specific heat with a peak or a step, given as the capacity.
 */
public final class CapacityMonitor {
    /** Of each new stretch of values. More find a narrower fall, and cost time in every step that widens the range. */
    private static final int SAMPLES = 128;

    private final ScalarEquation equation;
    private final CellProperty capacity;
    /** By material: the least and greatest value that its cells have had, between which the content is known to rise. */
    private final Map<Integer, double[]> checked = new HashMap<>();

    public CapacityMonitor(ScalarEquation equation) {
        this.equation = equation;
        capacity = equation.properties.capacity();
    }

    public void check() {
        Transport transport = equation.transport();
        for (int cell = 0; cell < transport.volumes.size; cell++) {
            if (transport.volumes.volume[cell] > 0) {
                double value = transport.value[cell];
                double[] range =
                        checked.computeIfAbsent(capacity.materials.atCentre(cell), _ -> new double[] {value, value});
                if (value < range[0] || value > range[1]) {
                    int end = value < range[0] ? 0 : 1;
                    checkRises(cell, range[end], value);
                    range[end] = value;
                }
            }
        }
    }

    /** The samples are densest at the start, since a value that reaches a fall in the content jumps far beyond it. */
    private void checkRises(int cell, double from, double to) {
        int material = capacity.materials.atCentre(cell);
        String name = equation.name();
        double before = Double.NaN;
        for (int s = 0; s <= SAMPLES; s++) {
            double value = from + (to - from) * Math.pow((double) s / SAMPLES, 3);
            double content = value * capacity.evaluateWith(material, cell, name, value);
            if (Math.signum(to - from) * (content - before) < -1e-9 * Math.abs(before)) {
                throw new CaseException(Problem.error(
                        ProblemCode.INVALID_CAPACITY,
                        capacity.key(material),
                        "What is stored is capacity × " + name + ", and near " + name + " = "
                                + MessageText.number(value) + " that falls as " + name
                                + " rises, so the case has no single solution.",
                        "For a specific heat c that varies, give the integral of c over " + name + ", divided by "
                                + name + "."));
            }
            before = content;
        }
    }
}
