package eddyline.cli;

import eddyline.formula.Spelling;
import eddyline.model.CaseException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/**
 * What follows a command's name. Commons CLI parses it because picocli, being Java 5 bytecode, cannot go into the
 * ahead-of-time cache, and would triple the time that a small run takes.
 */
final class Arguments {
    private final Command command;
    private final CommandLine line;

    Arguments(Command command, List<String> words) {
        this.command = command;
        this.line = parse(command, words);
        List<String> wanted = command.operands();
        int given = line.getArgList().size();
        if (given != wanted.size()) {
            throw usageError(
                    command,
                    given < wanted.size()
                            ? wanted.get(given) + " is missing."
                            : "'" + operand(wanted.size()) + "' is one argument too many.");
        }
    }

    static Option flag(String name, String meaning) {
        return new Option(null, name, false, meaning);
    }

    static Option valued(String name, String label, String meaning) {
        return Option.builder()
                .longOpt(name)
                .hasArg()
                .argName(label)
                .desc(meaning)
                .get();
    }

    String operand(int index) {
        return line.getArgList().get(index);
    }

    boolean has(Option option) {
        return line.hasOption(option);
    }

    List<String> all(Option option) {
        return has(option) ? List.of(line.getOptionValues(option)) : List.of();
    }

    Optional<String> text(Option option) {
        if (all(option).size() > 1) {
            throw usageError(command, "--" + option.getLongOpt() + " is given twice.");
        }
        return all(option).stream().findFirst();
    }

    Optional<Integer> integer(Option option, int least, int most) {
        return text(option).map(text -> {
            if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
                throw usageError(
                        command,
                        "--" + option.getLongOpt() + " takes a whole number from " + least + " to " + most + ", not '"
                                + text + "'.");
            }
            return Integer.valueOf(text);
        });
    }

    /** Reads an option's value with a reader that may refuse it. */
    static <T> T read(Option option, String value, Function<String, T> reader) {
        try {
            return reader.apply(value);
        } catch (CaseException refused) {
            String reason = refused.problems().getFirst().message();
            throw new UsageException(
                    TextTable.printable("--" + option.getLongOpt() + " " + value + ": error: " + reason), refused);
        }
    }

    /** Refuses an empty path, as from an unset shell variable, which would otherwise mean the current folder. */
    static Path path(String text) {
        if (text.isEmpty()) {
            throw new UsageException(
                    "eddyline: the name of a file or folder is empty. Give one, or . for this folder.");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new UsageException(
                    text + ": error: This cannot be a file's name here. Rename it, or use a UTF-8 locale.", invalid);
        }
    }

    private static CommandLine parse(Command command, List<String> words) {
        Options options = new Options();
        command.options().forEach(options::addOption);
        try {
            // Abbreviations are not allowed, since a new option could make one ambiguous and break a script.
            return DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(options, words.toArray(new String[0]));
        } catch (UnrecognizedOptionException unknown) {
            List<String> known = command.options().stream()
                    .map(option -> "--" + option.getLongOpt())
                    .toList();
            throw usageError(
                    command,
                    "There is no option " + unknown.getOption() + "."
                            + Spelling.closest(unknown.getOption(), known)
                                    .map(meant -> " Did you mean " + meant + "?")
                                    .orElse(""));
        } catch (MissingArgumentException missing) {
            throw usageError(command, "--" + missing.getOption().getLongOpt() + " needs a value.");
        } catch (ParseException other) {
            throw usageError(command, other.getMessage() + ".");
        }
    }

    static UsageException usageError(Command command, String cause) {
        return new UsageException("eddyline " + command.name() + ": " + cause + "\n" + Help.usage(command));
    }
}
