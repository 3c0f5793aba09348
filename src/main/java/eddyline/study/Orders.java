package eddyline.study;

import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Time;
import eddyline.scheme.ConvectionScheme;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** The orders of convergence that the methods of a run can have on a smooth problem. */
record Orders(int least, int most) {

    /** From what a summary says was used. A step that is chosen anew on each grid brings its own error along. */
    static Orders inSpace(Case problem, Map<String, String> methods) {
        Orders orders = Arrays.stream(ConvectionScheme.values())
                .filter(scheme -> methods.entrySet().stream()
                        .anyMatch(used -> used.getKey().endsWith("convection")
                                && used.getValue().equals(scheme.key())))
                .map(scheme -> new Orders(
                        scheme.family() == ConvectionScheme.Family.FIRST_ORDER ? 1 : 2,
                        scheme == ConvectionScheme.UPWIND ? 1 : 2))
                .reduce((a, b) -> new Orders(Math.min(a.least, b.least), Math.max(a.most, b.most)))
                .orElse(new Orders(2, 2));
        Time time = problem.time();
        return time == null || time.step() != null
                ? orders
                : new Orders(Math.min(orders.least, inTime(problem).least), orders.most);
    }

    /** The case must name its scheme. Splitting off the pressure can cost a third-order scheme one order. */
    static Orders inTime(Case problem) {
        Time time = Objects.requireNonNull(problem.time());
        int order = Objects.requireNonNull(time.scheme()).order(time.theta());
        return new Orders(hasPressure(problem) ? Math.min(2, order) : order, order);
    }

    static boolean hasPressure(Case problem) {
        Flow flow = problem.flow();
        return flow != null && flow.model() == Flow.Model.NAVIER_STOKES;
    }

    /** Whether an observed order is near enough to show that the leading error term rules. */
    boolean admits(double order) {
        return order >= 0.7 * least && order <= most + 0.6;
    }

    String text() {
        return least == most ? Integer.toString(most) : least + " to " + most;
    }
}
