package eddyline.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. */
@Command(
        name = "eddyline",
        description = "A lab for computational fluid dynamics. With no command, it serves the page.",
        subcommands = {ServeCommand.class, CheckCommand.class, RunCommand.class},
        footer = {
            "",
            "In the source folder, './eddyline test' runs every check and test.",
            "Exit status: 0 done; 1 not converged, diverged or an expected value missed;",
            "2 the case or the call is refused."
        })
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int REFUSED = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(execute(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        if (words.isEmpty() || words.getFirst().matches("--(port|host|data)(=.*)?")) {
            words.addFirst("serve");
        }
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((mistake, _) -> explain(mistake, err))
                    .setExecutionExceptionHandler((failure, _, _) -> explainFailure(failure, err))
                    .execute(words.toArray(new String[0]));
        } catch (OutOfMemoryError | StackOverflowError exhausted) {
            return explainFailure(exhausted, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int explain(ParameterException mistake, PrintWriter err) {
        err.println("eddyline: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("'" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help' shows what it takes.");
        return REFUSED;
    }

    private static int explainFailure(Throwable failure, PrintWriter err) {
        if (failure instanceof Refusal) {
            err.println(failure.getMessage());
            return REFUSED;
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                err.println("eddyline: this needs more than the "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB of memory that Java may use. Use fewer cells or an iterative solver, or allow more"
                        + " memory, as with EDDYLINE_JAVA_OPTS=-Xmx8g.");
                return REFUSED;
            }
        }
        err.println("eddyline: a fault in Eddyline itself stopped this: "
                + failure.getClass().getSimpleName() + ", " + failure.getMessage()
                + ". Please report it with the case and the output under EDDYLINE_DEBUG=1.");
        if (System.getenv("EDDYLINE_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return FAILED;
    }
}
