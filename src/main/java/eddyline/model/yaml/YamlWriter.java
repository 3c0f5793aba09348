package eddyline.model.yaml;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.reader.StreamReader;

/** Writes values in the compact style of the example cases. */
public final class YamlWriter {
    private static final Pattern PLAIN =
            Pattern.compile("(?!\\.\\.\\.)-?[\\p{L}\\p{N}_(.+][\\p{L}\\p{N}\\p{Sm} _().,'’%*/^!&-]*(?<! )");

    private YamlWriter() {}

    /** On one line. */
    public static String inline(YamlNode node, boolean inBrackets) {
        if (node.isNull() || node.isScalar()) {
            return node.isNull() ? "null" : scalar(node.text(), inBrackets);
        }
        StringJoiner joined = node.isList() ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
        for (int i = 0; i < node.values().size(); i++) {
            joined.add((node.isList() ? "" : key(node.keys().get(i).text()) + ": ")
                    + inline(node.values().get(i), true));
        }
        return joined.toString();
    }

    /** What follows the colon of a key at the given column. Groups, such as shapes, get a line each. */
    static String afterKey(YamlNode node, int column) {
        if (node.values().isEmpty() || !node.values().stream().allMatch(YamlNode::isMapping)) {
            return " " + inline(node, false);
        }
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < node.values().size(); i++) {
            lines.append('\n').repeat(' ', column + 2);
            lines.append(node.isList() ? "- " : key(node.keys().get(i).text()) + ": ");
            lines.append(inline(node.values().get(i), false));
        }
        return lines.toString();
    }

    static String key(String name) {
        return name.equals("<<") ? name : scalar(name, true);
    }

    /** Quoted only if it would otherwise be read as something else. */
    public static String scalar(String text, boolean inBrackets) {
        boolean wouldSplit = inBrackets && (text.contains(",") || YamlTree.openBrackets(text) != 0);
        if (!wouldSplit && !YamlTree.NULLS.contains(text) && PLAIN.matcher(text).matches()) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> quoted.append(escaped(c)));
        return quoted.append('"').toString();
    }

    private static String escaped(int c) {
        if (c == '"' || c == '\\' || c == '\n') {
            return c == '\n' ? "\\n" : "\\" + (char) c;
        }
        boolean visible = StreamReader.isPrintable(c) && !Character.isISOControl(c) && !Character.isSpaceChar(c);
        return visible || c == ' ' ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04X", c);
    }
}
