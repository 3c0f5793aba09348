package eddyline.model.yaml;

import eddyline.model.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.scanner.ScannerImpl;

/** Runs the YAML library's event parser, which builds no objects, and enforces the limits on nesting and size. */
final class YamlEvents {
    private static final Pattern ODD_SPACE = Pattern.compile("[\u00a0\u0085\u2028\u2029]");
    private static final Pattern INDENTING_TAB = Pattern.compile("(?m)^ *\t[ \t]*+[^#\n]");

    /** An event with its offsets in chars; the library's own are in code points. */
    record Placed(Event event, int start, int end) {}

    static {
        // JSON and YAML 1.2 may escape a slash, as in "1\/Re"; the library knows only YAML 1.1.
        ScannerImpl.ESCAPE_REPLACEMENTS.putIfAbsent('/', "/");
    }

    private YamlEvents() {}

    static List<Placed> of(String text) {
        refuseControlCharacters(text);
        // Text pasted from a web page is indented with no-break spaces. The library also ends a line at characters
        // where no editor does. Each repair keeps every offset.
        String spaced = ODD_SPACE.matcher(text).replaceAll(" ");
        try {
            return parse(spaced);
        } catch (YamlSyntaxError fault) {
            // The library refuses every tab between tokens, though only indentation makes one ambiguous.
            boolean isJson = spaced.stripLeading().startsWith("{");
            if (spaced.indexOf('\t') < 0
                    || (!isJson && INDENTING_TAB.matcher(spaced).find())) {
                throw fault;
            }
            return parse(spaced.replace('\t', ' '));
        }
    }

    private static List<Placed> parse(String text) {
        int[] offsets = charOffsets(text);
        List<Placed> events = new ArrayList<>();
        Parser parser = new ParserImpl(new StreamReader(text), new LoaderOptions());
        int depth = 0;
        int values = 0;
        int reached = 0;
        try {
            while (parser.peekEvent() != null) {
                Event event = parser.getEvent();
                reached = offsets[event.getStartMark().getIndex()];
                depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
                if (depth > Limits.NESTING) {
                    throw new YamlSyntaxError(
                            reached,
                            "The nesting is deeper than the limit of " + Limits.NESTING + " levels.",
                            "Check the brackets: no case needs more than six levels.");
                }
                if (event instanceof NodeEvent && ++values > Limits.VALUES) {
                    throw tooManyValues(reached);
                }
                events.add(new Placed(event, reached, offsets[event.getEndMark().getIndex()]));
            }
        } catch (MarkedYAMLException fault) {
            throw YamlSyntaxError.explain(fault, text);
        } catch (YAMLException | IllegalArgumentException fault) {
            throw new YamlSyntaxError(reached, "What follows is not valid YAML.", "Check its quotes and backslashes.");
        }
        return events;
    }

    static YamlSyntaxError tooManyValues(int offset) {
        return new YamlSyntaxError(
                offset,
                "The case holds more than the limit of " + Limits.VALUES + " values, counting what aliases repeat.",
                "Use fewer shapes, vertices or aliases.");
    }

    private static int[] charOffsets(String text) {
        int[] offsets = new int[text.codePointCount(0, text.length()) + 1];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = offsets[i - 1] + Character.charCount(text.codePointAt(offsets[i - 1]));
        }
        return offsets;
    }

    private static void refuseControlCharacters(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            if (!StreamReader.isPrintable(text.codePointAt(i))) {
                throw new YamlSyntaxError(
                        i,
                        String.format(
                                Locale.ROOT, "The file holds the unprintable character U+%04X.", text.codePointAt(i)),
                        "Remove it, or save the case as plain text in UTF-8.");
            }
        }
    }
}
