package eddyline.model.read;

import eddyline.model.Fix;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.yaml.KeyPath;
import eddyline.model.yaml.YamlNode;
import eddyline.model.yaml.YamlNode.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A position in the document being read, whether or not anything is written there. On an error, its methods report it
 * and return a placeholder, so that one pass finds every problem.
 *
 * @param offset of the value, or of the nearest thing around it that is written
 */
public record YamlCursor(ReadContext context, String key, YamlNode node, int offset) {

    boolean isPresent() {
        return !node.isNull();
    }

    void error(String cause, String remedy) {
        error(ProblemCode.INVALID_VALUE, cause, remedy);
    }

    void error(ProblemCode code, String cause, String remedy) {
        report(Problem.error(code, key, cause, remedy));
    }

    void report(Problem problem) {
        context.report(problem, offset);
    }

    /** Warns of a setting that has no effect. */
    void warn(String cause, String remedy) {
        warn(ProblemCode.SETTING_WITHOUT_EFFECT, cause, remedy);
    }

    void warn(ProblemCode code, String cause, String remedy) {
        report(Problem.warning(code, key, cause, remedy));
    }

    void forbid(String cause, String remedy) {
        if (isPresent()) {
            error(cause, remedy);
        }
    }

    void warnIfPresent(String cause, String remedy) {
        if (isPresent()) {
            report(Problem.warning(ProblemCode.SETTING_WITHOUT_EFFECT, key, cause, remedy)
                    .fixedBy(Fix.labelled("Remove " + name()).remove(key)));
        }
    }

    /** Reports an absence, unless an earlier message explains it. */
    YamlCursor require(String remedy) {
        if (!isPresent() && !isExplained()) {
            error(ProblemCode.MISSING_VALUE, "'" + name() + "' is missing.", remedy);
            context.explainedKeys.add(key);
        }
        return this;
    }

    boolean isExplained() {
        String parent = key.substring(0, Math.max(0, key.lastIndexOf('.')));
        return context.explainedKeys.contains(key) || context.explainedKeys.contains(parent);
    }

    /** The last part of the key. */
    String name() {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    /** The value of a keyword, in any letter case. */
    YamlCursor get(String keyword) {
        Entry entry = KeyPath.keyword(node, keyword);
        return entry == null
                ? new YamlCursor(context, keyOf(keyword), YamlNode.NOTHING, offset)
                : child(keyword, entry);
    }

    /** Checks that this is a group with only the keys of a section. */
    YamlCursor open(Section section) {
        openWithScalars(section, List.of());
        return this;
    }

    /** The same with other keys than the section's own, which then only decides the advice for an unknown one. */
    void open(Section section, List<String> keys) {
        open(section, keys, List.of());
    }

    /** As {@link #open}, where keys may also be the names of scalars. Returns the entries for those. */
    Map<String, YamlCursor> openWithScalars(Section section, List<String> scalars) {
        return open(section, section.keys(), scalars);
    }

    private Map<String, YamlCursor> open(Section section, List<String> keys, List<String> scalars) {
        Map<String, YamlCursor> byScalar = new LinkedHashMap<>();
        if (!expectMapping("Write it as {" + (keys.isEmpty() ? "" : keys.getFirst() + ": ...") + "}.")) {
            return byScalar;
        }
        List<String> known = new ArrayList<>(keys);
        known.addAll(scalars);
        Set<String> seen = new HashSet<>();
        for (Entry entry : node.entries()) {
            boolean isScalar = scalars.contains(entry.name());
            String meant = isScalar ? entry.name() : among(keys, entry.name());
            if (meant == null) {
                refuseKey(entry, section, known);
            } else if (!seen.add(meant)) {
                refuseDuplicate(entry);
            } else if (isScalar && !entry.value().isNull()) {
                byScalar.put(meant, child(meant, entry));
            }
        }
        return byScalar;
    }

    /** The entries of a group whose keys are the user's own names. */
    Map<String, YamlCursor> table(int limit) {
        Map<String, YamlCursor> table = new LinkedHashMap<>();
        if (expectMapping("Write each entry as 'name: ...', without a dash before it.") && isWithin(limit)) {
            for (Entry entry : node.entries()) {
                if (table.putIfAbsent(entry.name(), child(entry.name(), entry)) != null) {
                    refuseDuplicate(entry);
                }
            }
        }
        return table;
    }

    /** The items of a list; a single item needs no brackets. */
    List<YamlCursor> items(int limit) {
        if (!node.isList()) {
            return isPresent() ? List.of(this) : List.of();
        }
        List<YamlCursor> items = new ArrayList<>();
        if (isWithin(limit)) {
            for (YamlNode item : node.values()) {
                items.add(new YamlCursor(context, keyOf(Integer.toString(items.size())), item, item.start()));
            }
        }
        return items;
    }

    /** The items of a list of groups, which users often write as a table by name instead. */
    List<YamlCursor> groups(Section section) {
        if (node.isMapping()
                && node.entries().stream().allMatch(entry -> among(section.keys(), entry.name()) == null)) {
            if (!node.values().isEmpty()) {
                error(
                        "A list belongs here, not a table by name.",
                        "Start each item with a dash, as in '- {"
                                + section.keys().getFirst() + ": "
                                + node.keys().getFirst().text() + ", ...}'.");
            }
            return List.of();
        }
        return items(Limits.ENTRIES);
    }

    /** Empty if absent. */
    String text() {
        if (node.isList() || node.isMapping()) {
            error(
                    "A single value belongs here, not a list or group.",
                    "Give one; put text with ': ' or brackets in quotes.");
        }
        return node.isScalar() ? node.text() : "";
    }

    boolean isAuto() {
        return node.isScalar() && Keywords.isAuto(node.text());
    }

    /** Null if absent or wrong. */
    <E extends Enum<E>> @Nullable E option(E[] options) {
        String word = text();
        E option = node.isScalar() ? Keywords.option(word, options) : null;
        if (option == null && node.isScalar()) {
            error(
                    Keywords.quote(word) + " is not an option for '" + name() + "'.",
                    Keywords.suggest(
                            word, Arrays.stream(options).map(Keywords::key).toList()));
        }
        return option;
    }

    <E extends Enum<E>> E option(E[] options, E otherwise) {
        E option = option(options);
        return option == null ? otherwise : option;
    }

    boolean flag(boolean otherwise) {
        String word = Keywords.plain(text());
        boolean isTrue = Set.of("true", "yes", "on").contains(word);
        if (isTrue || Set.of("false", "no", "off").contains(word)) {
            return isTrue;
        }
        if (node.isScalar()) {
            error(Keywords.quote(node.text()) + " is neither true nor false.", "Write true or false.");
        }
        return otherwise;
    }

    YamlCursor child(String name, Entry entry) {
        return new YamlCursor(context, keyOf(name), entry.value(), entry.start());
    }

    private String keyOf(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }

    private boolean expectMapping(String remedy) {
        if (isPresent() && !node.isMapping()) {
            error(
                    "A group of keys and values belongs here, not "
                            + (node.isList() ? "a list." : Keywords.quote(node.text()) + "."),
                    node.text().contains(":") ? "Put a space after each colon." : remedy);
            context.explainedKeys.add(key);
        }
        return node.isMapping();
    }

    private boolean isWithin(int limit) {
        int size = node.values().size();
        if (size > limit) {
            error("There are " + size + " entries, and the limit is " + limit + ".", "Use fewer.");
            context.explainedKeys.add(key);
        }
        return size <= limit;
    }

    private static @Nullable String among(List<String> keywords, String typed) {
        String plain = Keywords.plain(typed);
        for (String keyword : keywords) {
            if (Keywords.plain(keyword).equals(plain)) {
                return keyword;
            }
        }
        return null;
    }

    private void refuseDuplicate(Entry entry) {
        child(entry.name(), entry)
                .error(
                        Keywords.quote(entry.name()) + " is given twice: a duplicate key.",
                        "Keep one, or merge the two.");
    }

    private void refuseKey(Entry entry, Section section, List<String> known) {
        String typed = entry.name();
        YamlCursor field = child(typed, entry);
        if (!context.invalidNames.contains(typed)) {
            Optional<String> meant = KeySuggestions.meant(typed, known);
            meant.ifPresent(name -> context.explainedKeys.add(keyOf(name)));
            String remedy = KeySuggestions.forUnknown(entry, section, known);
            // A dot in the typed name would be read as a step in the fix's path.
            Fix fix = KeySuggestions.respelling(entry, known)
                    .filter(name -> !get(name).isPresent() && !typed.contains("."))
                    .map(name -> Fix.labelled("Change to " + name).rename(field.key, name))
                    .orElse(null);
            field.report(Problem.error(
                            ProblemCode.UNKNOWN_KEY, field.key, "Unknown key " + Keywords.quote(typed) + ".", remedy)
                    .fixedBy(fix));
        }
    }
}
