package eddyline.cli;

import eddyline.model.CaseDocument;
import eddyline.model.CaseDocument.Location;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.cli.Option;

/**
 * A case named on the command line, which can say where in the file a problem is.
 *
 * @param saved as it is on disk
 * @param document after {@code --set}
 */
record CaseFile(Path path, CaseDocument saved, CaseDocument document) {
    static final Option SET = Arguments.valued(
            "set", "KEY=VALUE", "Change a parameter (Re=400) or any key (mesh.x=64). May be repeated.");

    private static final int EXCERPT_WIDTH = 110;

    /** From the first operand and {@link #SET}. */
    static CaseFile load(Arguments arguments) {
        Path path = Arguments.path(arguments.operand(0));
        CaseDocument saved = read(path).withMeshesIn(path.resolveSibling(""));
        CaseDocument document = saved;
        for (String setting : saved.isWellFormed() ? arguments.all(SET) : List.<String>of()) {
            document = apply(setting, document);
        }
        return new CaseFile(path, saved, document);
    }

    String title() {
        String title = document.textAt("title").orElse("").strip();
        return title.isEmpty() ? String.valueOf(path.getFileName()) : title;
    }

    /** The warnings from reading the case. */
    List<Problem> warnings() {
        return document.problems().stream()
                .filter(problem -> !problem.isError())
                .toList();
    }

    UsageException refusal(List<Problem> problems) {
        return new UsageException(problems.stream().map(this::describe).collect(Collectors.joining("\n\n")));
    }

    /** Starts with file:line:column, which editors and terminals turn into a link. */
    String describe(Problem problem) {
        Location place = document.locate(problem);
        // A setting can add lines, so the number must come from the file itself.
        Location inFile = saved.locate(problem);
        boolean isAsSaved = place.source().equals(inFile.source());
        String heading = path + ":" + inFile.line() + ":" + (isAsSaved ? place : inFile).column() + ": "
                + (problem.isError() ? "error" : "warning")
                + (problem.key().isEmpty() ? "" : " in " + problem.key()) + ": " + problem.cause();
        String text = TextTable.printable(heading) + "\n  " + TextTable.printable(problem.remedy());
        boolean isAboutWholeCase = problem.key().isEmpty() && document.isWellFormed();
        return isAboutWholeCase || place.source().isBlank()
                ? text
                : text + "\n" + excerpt(isAsSaved ? "line " + inFile.line() : "with --set", place);
    }

    private static String excerpt(String label, Location place) {
        String source = place.source();
        int from = source.length() <= EXCERPT_WIDTH ? 0 : Math.max(0, place.column() - EXCERPT_WIDTH / 2);
        String shown = source.substring(from, Math.min(source.length(), from + EXCERPT_WIDTH));
        return "  " + label + " | " + TextTable.printable(shown) + "\n" + " ".repeat(label.length() + 2) + " | "
                + " ".repeat(place.column() - 1 - from) + "^";
    }

    private static CaseDocument read(Path path) {
        if (Files.isDirectory(path)) {
            throw new UsageException(path + ": error: This is a folder. Name a case file in it.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return CaseDocument.read(in);
        } catch (IOException failure) {
            throw UsageException.of(path, "Cannot read the case", failure);
        }
    }

    private static CaseDocument apply(String setting, CaseDocument document) {
        int equals = setting.indexOf('=');
        String prefix = "--set " + TextTable.printable(setting) + ": error: ";
        if (equals < 1 || setting.substring(equals + 1).isBlank()) {
            throw new UsageException(prefix
                    + "A setting needs a key and a value. Write KEY=VALUE, as in Re=400, or KEY=null to remove one.");
        }
        try {
            return document.with(
                    setting.substring(0, equals).strip(),
                    setting.substring(equals + 1).strip());
        } catch (CaseException refused) {
            throw new UsageException(prefix + refused.problems().getFirst().message(), refused);
        }
    }
}
