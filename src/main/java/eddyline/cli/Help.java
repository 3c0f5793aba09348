package eddyline.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.cli.Option;

/** What {@code --help} prints. */
final class Help {
    private Help() {}

    static void print(List<Command> commands, PrintWriter out) {
        out.println("Eddyline is a lab for computational fluid dynamics. With no command, it serves the page.");
        Table table = new Table("Command", "Purpose");
        commands.forEach(
                command -> table.add(command.name() + " " + String.join(" ", command.operands()), command.purpose()));
        table.add("benchmark", "Measure speed and memory (through ./eddyline only).");
        table.add("validate", "Compare with published results (through ./eddyline only).");
        table.add("test", "Run every check and test (through ./eddyline only).");
        table.print(out);
        out.println("\n'eddyline COMMAND --help' lists a command's options.");
        out.println("Exit status: 0 done; 1 not converged, diverged or an expected value missed; 2 refused.");
    }

    static void print(Command command, PrintWriter out) {
        out.println(command.purpose() + "\n" + usage(command));
        Table table = new Table("Option", "Meaning");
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
