package eddyline.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A YAML value and where it stands in the text. Scalars stay text, so YAML's guesses at their type ({@code y} as true,
 * {@code 010} as eight) never come into play.
 *
 * @param text of a scalar
 * @param keys of a mapping, one for each of its values
 * @param values of a mapping or list
 * @param bracketed whether a collection is written in [] or {}
 * @param shared whether it has an anchor or is an alias; the contents of an alias stand where its anchor is
 */
record Node(
        Kind kind,
        String text,
        List<Node> keys,
        List<Node> values,
        int start,
        int end,
        boolean bracketed,
        boolean shared) {

    static final Node NOTHING = scalar(Kind.NULL, "", 0, 0);

    private static final String MERGE = "<<";

    enum Kind {
        NULL,
        SCALAR,
        LIST,
        MAPPING
    }

    /** One value of a collection. */
    record Entry(Node owner, int index) {
        Node key() {
            return owner.keys.get(index);
        }

        Node value() {
            return owner.values.get(index);
        }

        String name() {
            return key().text;
        }

        /** Where the key, or else the item, starts. */
        int start() {
            return owner.isMapping() ? key().start : value().start;
        }
    }

    static Node scalar(Kind kind, String text, int start, int end) {
        return new Node(kind, text, List.of(), List.of(), start, end, false, false);
    }

    static Node of(String text) {
        return scalar(Kind.SCALAR, text, 0, 0);
    }

    static Node mappingOf(String key, Node value) {
        return new Node(Kind.MAPPING, "", List.of(of(key)), List.of(value), 0, 0, true, false);
    }

    static Node listOf(Node item) {
        return new Node(Kind.LIST, "", List.of(), List.of(item), 0, 0, true, false);
    }

    Node sharedAt(int from, int to) {
        return new Node(kind, text, keys, values, from, to, bracketed, true);
    }

    boolean isNull() {
        return kind == Kind.NULL;
    }

    boolean isScalar() {
        return kind == Kind.SCALAR;
    }

    boolean isList() {
        return kind == Kind.LIST;
    }

    boolean isMapping() {
        return kind == Kind.MAPPING;
    }

    boolean holdsShared() {
        return shared || keys.stream().anyMatch(Node::shared) || values.stream().anyMatch(Node::holdsShared);
    }

    /** The entries of a mapping, with those that YAML's merge key brings in. */
    List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        List<Node> merged = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            Node value = values.get(i);
            if (keys.get(i).text.equals(MERGE)
                    && (value.isMapping()
                            || (value.isList() && value.values.stream().allMatch(Node::isMapping)))) {
                merged.addAll(value.isList() ? value.values : List.of(value));
            } else {
                entries.add(new Entry(this, i));
            }
        }
        for (Node base : merged) {
            Set<String> taken = entries.stream().map(Entry::name).collect(Collectors.toSet());
            base.entries().stream()
                    .filter(entry -> !taken.contains(entry.name()))
                    .forEach(entries::add);
        }
        return entries;
    }
}
