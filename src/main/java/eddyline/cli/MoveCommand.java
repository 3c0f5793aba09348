package eddyline.cli;

import eddyline.lab.config.Setting;
import eddyline.lab.database.MoveToPostgres;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.cli.Option;

final class MoveCommand implements Command {
    private static final String ADDRESS = "jdbc:postgresql://HOST/NAME?user=U&password=P";
    private static final Option TO =
            Arguments.valued("to", "ADDRESS", "An empty PostgreSQL database. Default: the setting 'database'.");

    @Override
    public String name() {
        return "move";
    }

    @Override
    public String purpose() {
        return "Copy the lab in a data folder into PostgreSQL. Stop the server first.";
    }

    @Override
    public List<String> operands() {
        return List.of();
    }

    @Override
    public List<Option> options() {
        return List.of(DataFolder.OPTION, TO);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        Optional<String> given = arguments.text(TO);
        return DataFolder.using(this, arguments, settings -> {
            String address = given.orElse(settings.text(Setting.DATABASE));
            if (!address.startsWith("jdbc:postgresql:")) {
                throw Arguments.usageError(
                        this, "give an address such as " + ADDRESS + " with --to, or in the setting 'database'.");
            }
            Map<String, Long> rows = MoveToPostgres.run(settings.data(), address);
            out.println("The lab is now in PostgreSQL. Rows: "
                    + rows.entrySet().stream()
                            .map(table -> table.getKey() + " " + table.getValue())
                            .collect(Collectors.joining(", "))
                    + ".");
            out.println((address.equals(settings.text(Setting.DATABASE))
                            ? "Start the server. "
                            : "Put that address in the setting 'database', and start the server. ")
                    + "The embedded database in " + settings.data() + " is kept as it was.");
        });
    }
}
