package eddyline.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Divides a curve into pieces whose lengths follow a size that varies along it. */
final class Spacing {
    /** Positions along the curve, each with the number of sizes that fit before it. */
    private record Mark(double position, double count) {}

    private final DoubleUnaryOperator size;
    private final List<Mark> marks = new ArrayList<>();

    private Spacing(DoubleUnaryOperator size) {
        this.size = size;
    }

    /**
     * The positions between two ends at which to divide.
     *
     * @param spare the share of one piece that may be left over before another is added
     */
    static double[] between(double start, double end, DoubleUnaryOperator size, double spare) {
        Spacing spacing = new Spacing(size);
        spacing.marks.add(new Mark(start, 0));
        spacing.measure(start, end);
        List<Mark> marks = spacing.marks;
        double total = marks.getLast().count;
        double[] cuts = new double[Math.max(1, (int) Math.ceil(total - spare)) - 1];
        int k = 1;
        for (int cut = 0; cut < cuts.length; cut++) {
            double count = total * (cut + 1) / (cuts.length + 1);
            while (marks.get(k).count < count) {
                k++;
            }
            Mark before = marks.get(k - 1);
            Mark after = marks.get(k);
            double share = (count - before.count) / (after.count - before.count);
            cuts[cut] = before.position + share * (after.position - before.position);
        }
        return cuts;
    }

    private void measure(double start, double end) {
        double middle = 0.5 * (start + end);
        double count = (end - start) / size.applyAsDouble(middle);
        if (count > 0.5) {
            measure(start, middle);
            measure(middle, end);
        } else {
            marks.add(new Mark(end, marks.getLast().count + count));
        }
    }
}
