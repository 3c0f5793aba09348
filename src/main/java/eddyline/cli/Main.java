package eddyline.cli;

import eddyline.formula.Spelling;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The command line. */
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int REFUSED = 2;

    private static final List<Command> COMMANDS = List.of(
            new ServeCommand(),
            new CheckCommand(),
            new RunCommand(),
            new StudyCommand(),
            new SweepCommand(),
            new TokenCommand(),
            new MoveCommand(),
            new WorkerCommand());

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        int status = execute(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments);
        // System.exit first searches every jar for a logger, which takes as long as a small run.
        if (status != DONE) {
            System.exit(status);
        }
    }

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        if (words.isEmpty() || words.getFirst().matches("--(port|host|data)(=.*)?")) {
            words.addFirst("serve");
        }
        try {
            return dispatch(words.getFirst(), words.subList(1, words.size()), out, err);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            return explainFailure(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int dispatch(String name, List<String> words, PrintWriter out, PrintWriter err) {
        if (name.equals("--version")) {
            out.println("Eddyline "
                    + Objects.requireNonNullElse(
                            Main.class.getPackage().getImplementationVersion(), "(not built as a jar)"));
            return DONE;
        }
        if (List.of("help", "--help", "-h").contains(name)) {
            words.stream()
                    .findFirst()
                    .flatMap(Main::named)
                    .ifPresentOrElse(command -> Help.print(command, out), () -> Help.print(COMMANDS, out));
            return DONE;
        }
        Command command = named(name).orElseThrow(() -> unknown(name));
        if (words.contains("--help") || words.contains("-h")) {
            Help.print(command, out);
            return DONE;
        }
        return command.execute(new Arguments(command, words), out, err);
    }

    private static Optional<Command> named(String name) {
        return COMMANDS.stream().filter(known -> known.name().equals(name)).findFirst();
    }

    private static UsageException unknown(String name) {
        if (Help.OF_LAUNCHER.containsKey(name)) {
            return new UsageException(
                    "eddyline: this needs the sources. Run './eddyline " + name + "' in their folder.");
        }
        if (name.matches("(?i).*\\.(ya?ml|json)")) {
            return new UsageException("eddyline: the command is missing. Did you mean 'eddyline run " + name + "'?");
        }
        List<String> known = COMMANDS.stream().map(Command::name).toList();
        return new UsageException("eddyline: there is no command '" + name + "'. "
                + Spelling.closest(name, known)
                        .map(meant -> "Did you mean '" + meant + "'?")
                        .orElse("Use one of: " + String.join(", ", known) + "."));
    }

    private static int explainFailure(Throwable failure, PrintWriter err) {
        if (failure instanceof UsageException) {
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
