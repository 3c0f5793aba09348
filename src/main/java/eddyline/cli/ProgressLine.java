package eddyline.cli;

import eddyline.model.Decimals;
import eddyline.model.Time;
import eddyline.result.Progress;
import java.io.PrintWriter;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One line on a terminal, rewritten as a run goes. */
final class ProgressLine implements AutoCloseable {
    private static final long NANOS_BETWEEN = 200_000_000;
    /** A line that wrapped could not be rewritten. */
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final boolean isTerminal = isTerminal();
    private long due = System.nanoTime() + NANOS_BETWEEN;
    private boolean isShown;

    ProgressLine(PrintWriter err) {
        this.err = err;
    }

    boolean isDue() {
        return isTerminal && System.nanoTime() - due >= 0;
    }

    void show(Progress progress, @Nullable Time time) {
        show(text(progress, time));
    }

    void show(String line) {
        err.print("\r" + (line + " ".repeat(WIDTH)).substring(0, WIDTH));
        err.flush();
        isShown = true;
        due = System.nanoTime() + NANOS_BETWEEN;
    }

    @Override
    public void close() {
        if (isShown) {
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
        }
    }

    private static String text(Progress progress, @Nullable Time time) {
        StringJoiner line = new StringJoiner("  ");
        Double now = progress.time();
        if (time == null || now == null) {
            line.add("iteration " + Decimals.count(progress.steps()));
            progress.residuals().forEach((equation, residual) -> line.add(equation + " " + Decimals.show(residual, 2)));
            return line.toString();
        }
        line.add((int) (100 * now / time.end()) + "%");
        line.add("t = " + Decimals.show(now, 4) + " of " + Decimals.show(time.end(), 4));
        line.add("step " + Decimals.count(progress.steps()));
        Double courant = progress.courant();
        if (courant != null && courant > 0) {
            line.add("Courant " + Decimals.show(courant, 2));
        }
        return line.toString();
    }

    /** Java can ask only whether input and output together are a terminal, so the launcher tells us of stderr. */
    @SuppressWarnings("SystemConsoleNull") // From JDK 25 it is null again where there is no terminal.
    private static boolean isTerminal() {
        String told = System.getProperty("eddyline.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }
}
