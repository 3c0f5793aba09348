package eddyline.cli;

import eddyline.lab.config.Settings;
import eddyline.lab.database.SettingException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.commons.cli.Option;

/** The option by which the lab's commands find its data and settings. */
final class DataFolder {
    static final Option OPTION =
            Arguments.valued("data", "DIR", "The lab's database and settings. Default: ~/.eddyline.");

    private DataFolder() {}

    /** Runs a command with the lab's settings, and reports an invalid setting as a {@link UsageException}. */
    static int using(Command command, Arguments arguments, Consumer<Settings> work) {
        Path data = arguments
                .text(OPTION)
                .map(Arguments::path)
                .orElse(Path.of(System.getProperty("user.home"), ".eddyline"));
        try {
            work.accept(Settings.read(data, System.getenv()));
        } catch (SettingException unusable) {
            throw new UsageException("eddyline " + command.name() + ": " + unusable.getMessage(), unusable);
        }
        return Main.DONE;
    }
}
