package eddyline.model.yaml;

import eddyline.model.Limits;
import eddyline.model.yaml.YamlEvents.Placed;
import eddyline.model.yaml.YamlNode.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * A text and the values in it.
 *
 * @param text with line feeds as its line ends
 * @param aliases in the order of the text
 */
public record YamlTree(String text, YamlNode root, List<YamlNode> aliases) {
    static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    /** Throws {@link YamlSyntaxError} if the text is not YAML or passes a limit. */
    public static YamlTree parse(String text) {
        if (text.length() > Limits.FILE_BYTES) {
            throw TextDecoder.tooLarge();
        }
        Composer composer = new Composer(text);
        return new YamlTree(text, composer.document(), List.copyOf(composer.aliases));
    }

    /** The number of opening parentheses minus the number of closing ones. */
    static int openBrackets(String formula) {
        int open = 0;
        for (int i = 0; i < formula.length(); i++) {
            open += formula.charAt(i) == '(' ? 1 : formula.charAt(i) == ')' ? -1 : 0;
        }
        return open;
    }

    /** The first offset from the given one that is neither white space nor in a comment. */
    static int skipBlank(String text, int from) {
        int at = from;
        while (at < text.length() && (isSpace(text.charAt(at)) || text.charAt(at) == '#')) {
            at = text.charAt(at) == '#' ? lineEnd(text, at) : at + 1;
        }
        return at;
    }

    public static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    public static int lineEnd(String text, int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end;
    }

    static boolean isSpace(int c) {
        return Character.isWhitespace(c) || c == '\u00a0' || c == '\u0085';
    }

    private static final class Composer {
        private record Anchored(YamlNode node, long weight) {}

        /** Counts a long text as several values, so that aliases cannot multiply it without bound. */
        private static final int CHARS_PER_VALUE = 32;

        private static final int LONGEST_REJOINED = 4000;

        private final String text;
        private final List<Placed> events;
        private final Map<String, Anchored> anchors = new HashMap<>();
        private final List<YamlNode> aliases = new ArrayList<>();
        private int next;
        private long weight;

        Composer(String text) {
            this.text = text;
            this.events = YamlEvents.of(text);
        }

        YamlNode document() {
            YamlNode root = YamlNode.NOTHING;
            while (next < events.size()) {
                Placed opening = events.get(next++);
                YamlNode content =
                        opening.event() instanceof DocumentStartEvent ? node(false, false) : YamlNode.NOTHING;
                if (!content.isNull() && !root.isNull()) {
                    throw new YamlSyntaxError(
                            opening.start(),
                            "A second document starts here.",
                            "Keep one case in a file: remove the '---'.");
                }
                root = content.isNull() ? root : content;
            }
            return root;
        }

        private YamlNode node(boolean inBrackets, boolean inMapping) {
            Placed placed = events.get(next++);
            String anchor = ((NodeEvent) placed.event()).getAnchor();
            if (placed.event() instanceof AliasEvent) {
                return alias(anchor, placed);
            }
            long before = weight;
            YamlNode node = placed.event() instanceof ScalarEvent scalar
                    ? scalar(scalar, placed, inBrackets, inMapping)
                    : collection((CollectionStartEvent) placed.event(), placed);
            addWeight(1 + node.text().length() / CHARS_PER_VALUE, placed);
            if (anchor != null) {
                node = node.sharedAt(node.start(), node.end());
                anchors.put(anchor, new Anchored(node, weight - before));
            }
            return node;
        }

        private YamlNode alias(String anchor, Placed placed) {
            Anchored anchored = anchors.get(anchor);
            if (anchored == null) {
                throw new YamlSyntaxError(
                        placed.start(),
                        "The alias '*" + anchor + "' has no anchor before it.",
                        "Mark an earlier value with '&" + anchor + "', or put text that starts with * in quotes.");
            }
            if (aliases.size() == Limits.ALIASES) {
                throw new YamlSyntaxError(
                        placed.start(),
                        "There are more aliases than the limit of " + Limits.ALIASES + ".",
                        "Use parameters for values that repeat.");
            }
            addWeight(anchored.weight(), placed);
            aliases.add(anchored.node().sharedAt(placed.start(), placed.end()));
            return aliases.getLast();
        }

        private void addWeight(long more, Placed placed) {
            weight += more;
            if (weight > Limits.VALUES) {
                throw YamlEvents.tooManyValues(placed.start());
            }
        }

        private YamlNode scalar(ScalarEvent scalar, Placed placed, boolean inBrackets, boolean inMapping) {
            int start = Math.min(afterProperties(placed.start(), scalar.getTag()), placed.end());
            if (scalar.isPlain() && inBrackets && openBrackets(scalar.getValue()) > 0) {
                YamlNode whole = rejoined(scalar.getValue(), start, inMapping);
                if (whole != null) {
                    return whole;
                }
            }
            int end = placed.end();
            while (end > start && isSpace(text.charAt(end - 1))) {
                end--;
            }
            boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
            return YamlNode.scalar(isNull ? Kind.NULL : Kind.SCALAR, scalar.getValue(), start, end);
        }

        /** Rejoins a formula that YAML split at its commas, as in {@code [min(t, 1), 0]}, into items or keys. */
        private @Nullable YamlNode rejoined(String first, int start, boolean inMapping) {
            StringBuilder whole = new StringBuilder(first);
            int open = openBrackets(first);
            int at = next;
            while (whole.length() < LONGEST_REJOINED) {
                String piece = plainText(at);
                if (piece == null || (inMapping && !"".equals(plainText(at + 1)))) {
                    break;
                }
                whole.append(", ").append(piece);
                open += openBrackets(piece);
                int end = events.get(at).end();
                at += inMapping ? 2 : 1;
                if (open <= 0) {
                    next = at;
                    return YamlNode.scalar(Kind.SCALAR, whole.toString(), start, end);
                }
            }
            return null;
        }

        private @Nullable String plainText(int index) {
            return events.get(index).event() instanceof ScalarEvent scalar && scalar.isPlain()
                    ? scalar.getValue()
                    : null;
        }

        private YamlNode collection(CollectionStartEvent opening, Placed placed) {
            boolean isMapping = opening instanceof MappingStartEvent;
            int start = afterProperties(placed.start(), opening.getTag());
            List<YamlNode> keys = new ArrayList<>();
            List<YamlNode> values = new ArrayList<>();
            while (!(events.get(next).event() instanceof CollectionEndEvent)) {
                if (isMapping) {
                    keys.add(key());
                }
                values.add(node(opening.isFlow(), isMapping));
            }
            int closing = events.get(next++).end();
            int end = text.startsWith(isMapping ? "{" : "[", start)
                    ? closing
                    : values.getLast().end();
            Kind kind = isMapping ? Kind.MAPPING : Kind.LIST;
            return new YamlNode(kind, "", List.copyOf(keys), List.copyOf(values), start, end, opening.isFlow(), false);
        }

        private YamlNode key() {
            YamlNode key = node(false, false);
            if (key.isList() || key.isMapping()) {
                throw new YamlSyntaxError(key.start(), "A group stands where a key should.", "Write 'key: value'.");
            }
            return key;
        }

        /** Skips an anchor or tag, which the library counts as part of the value. */
        private int afterProperties(int start, @Nullable String tag) {
            if (tag != null && !tag.matches("tag:yaml\\.org,2002:(str|int|float|bool|map|seq)")) {
                throw new YamlSyntaxError(
                        start,
                        "YAML tags have no meaning in a case.",
                        "Remove the tag, or quote text that starts with '!'.");
            }
            int at = start;
            while (at < text.length() && (text.charAt(at) == '&' || text.charAt(at) == '!')) {
                while (at < text.length() && !isSpace(text.charAt(at))) {
                    at++;
                }
                at = skipBlank(text, at);
            }
            return at;
        }
    }
}
