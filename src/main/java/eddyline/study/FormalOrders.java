package eddyline.study;

import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Time;
import eddyline.scheme.ConvectionScheme;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** The orders of convergence that the methods of a run can have on a smooth problem. */
record FormalOrders(int least, int most) {
    /** An observed order is trusted from this fraction of the formal one. docs/studies.md lists the test cases. */
    private static final double LOW_ORDER_FACTOR = 0.7;

    /** It is trusted up to this much above the formal one; more is taken for a chance cancellation. */
    private static final double HIGH_ORDER_MARGIN = 0.6;

    /** The orders in space, from a summary's methods. An automatic step shrinks with the grid, so it counts too. */
    static FormalOrders inSpace(Case spec, Map<String, String> methods) {
        FormalOrders orders = Arrays.stream(ConvectionScheme.values())
                .filter(scheme -> methods.entrySet().stream()
                        .anyMatch(used -> used.getKey().endsWith("convection")
                                && used.getValue().equals(scheme.key())))
                .map(scheme -> new FormalOrders(
                        scheme.family() == ConvectionScheme.Family.FIRST_ORDER ? 1 : 2,
                        scheme == ConvectionScheme.UPWIND ? 1 : 2))
                .reduce((a, b) -> new FormalOrders(Math.min(a.least, b.least), Math.max(a.most, b.most)))
                .orElse(new FormalOrders(2, 2));
        Time time = spec.time();
        return time == null || time.step() != null
                ? orders
                : new FormalOrders(Math.min(orders.least, inTime(spec).least), orders.most);
    }

    /** The case must name its scheme. Splitting off the pressure can cost a third-order scheme one order. */
    static FormalOrders inTime(Case spec) {
        Time time = Objects.requireNonNull(spec.time());
        int order = Objects.requireNonNull(time.scheme()).order(time.theta());
        return new FormalOrders(hasPressure(spec) ? Math.min(2, order) : order, order);
    }

    static boolean hasPressure(Case spec) {
        Flow flow = spec.flow();
        return flow != null && flow.model() == Flow.Model.NAVIER_STOKES;
    }

    /** Whether an observed order is near enough to the formal one for the runs to be in the asymptotic range. */
    boolean admits(double order) {
        return order >= LOW_ORDER_FACTOR * least && order <= most + HIGH_ORDER_MARGIN;
    }

    String text() {
        return least == most ? Integer.toString(most) : least + " to " + most;
    }
}
