package eddyline.model.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A YAML value and its position in the text. Scalars stay text, so YAML's implicit typing ({@code y} as true, {@code
 * 010} as eight) never applies.
 *
 * @param text of a scalar
 * @param keys of a mapping, one for each of its values
 * @param values of a mapping or list
 * @param bracketed whether a collection is written in [] or {}
 * @param shared whether it has an anchor or is an alias; the contents of an alias stand where its anchor is
 */
public record YamlNode(
        Kind kind,
        String text,
        List<YamlNode> keys,
        List<YamlNode> values,
        int start,
        int end,
        boolean bracketed,
        boolean shared) {

    public static final YamlNode NOTHING = scalar(Kind.NULL, "", 0, 0);

    private static final String MERGE = "<<";

    public enum Kind {
        NULL,
        SCALAR,
        LIST,
        MAPPING
    }

    /** One value of a collection. */
    public record Entry(YamlNode owner, int index) {
        YamlNode key() {
            return owner.keys.get(index);
        }

        public YamlNode value() {
            return owner.values.get(index);
        }

        public String name() {
            return key().text;
        }

        /** Where the key, or else the item, starts. */
        public int start() {
            return owner.isMapping() ? key().start : value().start;
        }
    }

    public static YamlNode scalar(Kind kind, String text, int start, int end) {
        return new YamlNode(kind, text, List.of(), List.of(), start, end, false, false);
    }

    static YamlNode of(String text) {
        return scalar(Kind.SCALAR, text, 0, 0);
    }

    static YamlNode mappingOf(String key, YamlNode value) {
        return new YamlNode(Kind.MAPPING, "", List.of(of(key)), List.of(value), 0, 0, true, false);
    }

    static YamlNode listOf(YamlNode item) {
        return new YamlNode(Kind.LIST, "", List.of(), List.of(item), 0, 0, true, false);
    }

    YamlNode sharedAt(int from, int to) {
        return new YamlNode(kind, text, keys, values, from, to, bracketed, true);
    }

    public boolean isNull() {
        return kind == Kind.NULL;
    }

    public boolean isScalar() {
        return kind == Kind.SCALAR;
    }

    public boolean isList() {
        return kind == Kind.LIST;
    }

    public boolean isMapping() {
        return kind == Kind.MAPPING;
    }

    boolean holdsShared() {
        return shared
                || keys.stream().anyMatch(YamlNode::shared)
                || values.stream().anyMatch(YamlNode::holdsShared);
    }

    /** The entries of a mapping, with those that YAML's merge key brings in. */
    public List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        List<YamlNode> merged = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            YamlNode value = values.get(i);
            if (keys.get(i).text.equals(MERGE)
                    && (value.isMapping()
                            || (value.isList() && value.values.stream().allMatch(YamlNode::isMapping)))) {
                merged.addAll(value.isList() ? value.values : List.of(value));
            } else {
                entries.add(new Entry(this, i));
            }
        }
        for (YamlNode base : merged) {
            Set<String> taken = entries.stream().map(Entry::name).collect(Collectors.toSet());
            base.entries().stream()
                    .filter(entry -> !taken.contains(entry.name()))
                    .forEach(entries::add);
        }
        return entries;
    }
}
