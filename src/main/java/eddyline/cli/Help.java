package eddyline.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.commons.cli.Option;

/** What {@code --help} prints. */
final class Help {
    /** The commands that only the launcher has. */
    static final Map<String, String> OF_LAUNCHER = new TreeMap<>(Map.of(
            "benchmark", "Measure speed and memory",
            "crash", "Kill a server again and again, and look for lost work",
            "load", "Measure a server with a class on it",
            "test", "Run every check and test",
            "validate", "Compare with published results"));

    private Help() {}

    static void print(List<Command> commands, PrintWriter out) {
        out.println("Eddyline is a lab for computational fluid dynamics. With no command, it serves the page.");
        TextTable table = new TextTable("Command", "Purpose");
        commands.forEach(
                command -> table.add(command.name() + " " + String.join(" ", command.operands()), command.purpose()));
        OF_LAUNCHER.forEach((name, purpose) -> table.add(name, purpose + " (through ./eddyline only)."));
        table.print(out);
        out.println(
                "\n'eddyline COMMAND --help' lists a command's options, and 'eddyline --version' gives the version.");
        out.println("Exit status: 0 done; 1 not converged, diverged or an expected value missed; 2 refused.");
    }

    static void print(Command command, PrintWriter out) {
        out.println(command.purpose() + "\n" + usage(command));
        TextTable table = new TextTable("Option", "Meaning");
        command.options().forEach(option -> table.add(form(option), option.getDescription()));
        table.print(out);
    }

    static String usage(Command command) {
        StringJoiner usage = new StringJoiner(" ").add("Usage: eddyline").add(command.name());
        command.operands().forEach(usage::add);
        command.options().forEach(option -> usage.add("[" + form(option) + "]"));
        return usage.toString();
    }

    private static String form(Option option) {
        return "--" + option.getLongOpt() + (option.hasArg() ? " " + option.getArgName() : "");
    }
}
