package eddyline.model.yaml;

import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.Locale;
import java.util.Objects;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Text that cannot be read as YAML at all. */
public final class YamlSyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int offset;
    private final String reason;
    private final String remedy;

    YamlSyntaxError(int offset, String reason, String remedy) {
        super(reason);
        this.offset = offset;
        this.reason = reason;
        this.remedy = remedy;
    }

    /** Puts the YAML library's complaint into a user's terms. */
    static YamlSyntaxError explain(MarkedYAMLException fault, String text) {
        String context = Objects.toString(fault.getContext(), "");
        String problem = Objects.toString(fault.getProblem(), "");
        int at = offset(fault.getProblemMark(), text);
        int opening = fault.getContextMark() == null ? at : offset(fault.getContextMark(), text);
        if (text.startsWith("```", at)) {
            return new YamlSyntaxError(
                    at, "A Markdown code fence was pasted with the case.", "Remove the lines that start with ```.");
        }
        if (problem.contains("(TAB)")) {
            return new YamlSyntaxError(at, "A line is indented with a tab, which YAML forbids.", "Indent with spaces.");
        }
        if (context.contains("flow mapping") || context.contains("flow sequence")) {
            String pair = context.contains("mapping") ? "{}" : "[]";
            return new YamlSyntaxError(
                    opening,
                    "The '" + pair.charAt(0) + "' opened here is not closed, or a comma is missing inside it.",
                    "Separate the items with commas and end with '" + pair.charAt(1) + "'.");
        }
        if (context.contains("quoted scalar")) {
            return new YamlSyntaxError(
                    opening,
                    "The quotation opened here is not closed, or holds a stray backslash.",
                    "Close it, and use single quotes around text with backslashes.");
        }
        if (context.contains("simple key")) {
            return new YamlSyntaxError(
                    opening, "This line has no key.", "Write 'key: value', with a space after the colon.");
        }
        if (problem.contains("mapping values are not allowed")) {
            return new YamlSyntaxError(
                    at,
                    "A colon stands where no key can start.",
                    "Check the indentation and the colon of this line and the one above; quote text that holds ': '.");
        }
        if (context.contains("block mapping") || context.contains("block collection")) {
            return new YamlSyntaxError(
                    at,
                    "This does not fit with the lines above it.",
                    "Indent the keys or items of one group equally, and remove any stray bracket or quote.");
        }
        return new YamlSyntaxError(
                at,
                "This is not valid YAML: " + problem.strip().toLowerCase(Locale.ROOT) + ".",
                "If it is text or a formula, put it in quotes.");
    }

    private static int offset(Mark mark, String text) {
        return text.offsetByCodePoints(0, Math.min(mark.getIndex(), text.codePointCount(0, text.length())));
    }

    public int offset() {
        return offset;
    }

    public Problem problem(String key) {
        return Problem.error(ProblemCode.SYNTAX_ERROR, key, reason, remedy);
    }
}
