package eddyline.result;

import eddyline.linear.SolverKind;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a run, finished or not.
 *
 * @param time null in a steady run
 * @param seconds spent setting up and stepping
 * @param measures NaN where there is no value, such as a separation that does not occur; a warning then says why
 * @param balances by scalar name, and {@code mass}
 * @param methods what was used where the case left it open, by dotted key, such as {@code time.scheme} → {@code rk3}
 * @param linearWork by equation
 * @param failure why the run diverged or did not converge
 */
public record Summary(
        Status status,
        int cells,
        long steps,
        @Nullable Double time,
        double seconds,
        Map<String, Double> measures,
        Map<String, Balance> balances,
        Map<String, String> methods,
        Map<String, LinearWork> linearWork,
        List<Problem> warnings,
        @Nullable Problem failure) {

    public Summary withMeasures(Map<String, Double> values) {
        return new Summary(
                status, cells, steps, time, seconds, values, balances, methods, linearWork, warnings, failure);
    }

    public Summary withSeconds(double spent) {
        return new Summary(
                status, cells, steps, time, spent, measures, balances, methods, linearWork, warnings, failure);
    }

    /** A copy with the given warnings put before its own. */
    public Summary after(List<Problem> earlier) {
        List<Problem> all = Stream.concat(earlier.stream(), warnings.stream()).toList();
        return new Summary(status, cells, steps, time, seconds, measures, balances, methods, linearWork, all, failure);
    }

    /** The failure, if there is one, and then the warnings. */
    public List<Problem> problems() {
        return Stream.concat(Stream.ofNullable(failure), warnings.stream()).toList();
    }

    /** One sentence on how the run ended. */
    public String outcome() {
        String ending = switch (status) {
            case CONVERGED -> "Converged";
            case FINISHED -> "Finished";
            case NOT_CONVERGED -> "NOT CONVERGED";
            case DIVERGED -> "DIVERGED";
            case RUNNING -> "Unfinished";
        };
        return ending + (time == null ? "" : " at t = " + Decimals.show(time, 6)) + " after "
                + Decimals.count(steps, time == null ? "iteration" : "step") + " on " + Decimals.count(cells, "cell")
                + ", in " + Decimals.show(seconds, 3) + " s.";
    }

    /** What the linear solver of one equation has done in all. */
    public record LinearWork(SolverKind solver, long solves, long iterations, double seconds) {}
}
