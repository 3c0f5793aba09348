package eddyline.model.yaml;

import eddyline.model.Keywords;
import eddyline.model.Side;
import eddyline.model.yaml.YamlNode.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How far a dotted key leads into a document.
 *
 * @param found the entries passed through, from the root
 * @param missing the rest of the key, which the document lacks
 */
public record KeyPath(YamlNode root, List<Entry> found, List<String> missing) {
    /** The sections whose keys are the user's own names. */
    private static final Set<String> NAME_TABLES = Set.of("parameters", "scalars", "measures");

    public static KeyPath follow(YamlNode root, String key) {
        List<String> rest = key.isEmpty() ? List.of() : List.of(key.split("\\.", -1));
        List<Entry> found = new ArrayList<>();
        YamlNode node = root;
        while (!rest.isEmpty()) {
            boolean isNameTable = found.size() == 1
                    && NAME_TABLES.contains(Keywords.plain(found.getFirst().name()));
            Entry entry = node.isList() ? item(node, rest.getFirst()) : exact(node, String.join(".", rest));
            int used = entry == null || node.isList() ? 1 : entry.name().split("\\.", -1).length;
            if (entry == null && !isNameTable && (found.isEmpty() || !isScalarName(root, rest.getFirst()))) {
                entry = keyword(node, rest.getFirst());
            }
            if (entry == null) {
                break;
            }
            found.add(entry);
            node = entry.value();
            rest = rest.subList(used, rest.size());
        }
        return new KeyPath(root, List.copyOf(found), rest);
    }

    boolean exists() {
        return missing.isEmpty();
    }

    /** The deepest value on the path that exists. */
    YamlNode reached() {
        return found.isEmpty() ? root : found.getLast().value();
    }

    /** The value at the whole key, which is null if it is absent. */
    public YamlNode value() {
        return exists() ? reached() : YamlNode.NOTHING;
    }

    /** The entry of a mapping whose key is the given keyword, in any letter case. */
    public static @Nullable Entry keyword(YamlNode mapping, String keyword) {
        String wanted = Keywords.plain(keyword);
        for (Entry entry : mapping.entries()) {
            if (Keywords.plain(entry.name()).equals(wanted)) {
                return entry;
            }
        }
        return null;
    }

    /** A name may contain dots, as a measure called {@code u_at_0.5} does, so the longest match wins. */
    private static @Nullable Entry exact(YamlNode mapping, String key) {
        Entry best = null;
        for (Entry entry : mapping.entries()) {
            boolean fits = key.equals(entry.name()) || key.startsWith(entry.name() + ".");
            if (fits && (best == null || entry.name().length() > best.name().length())) {
                best = entry;
            }
        }
        return best;
    }

    /** By index, or else the last with that name, or else the last boundary at that place. */
    private static @Nullable Entry item(YamlNode list, String label) {
        if (isIndex(label)) {
            int index = Integer.parseInt(label);
            return index < list.values().size() ? new Entry(list, index) : null;
        }
        for (String key : List.of("name", "at")) {
            for (int i = list.values().size() - 1; i >= 0; i--) {
                Entry naming = keyword(list.values().get(i), key);
                String name = naming == null ? null : naming.value().text();
                if (label.equals(name) || (Side.named(label).isPresent() && label.equalsIgnoreCase(name))) {
                    return new Entry(list, i);
                }
            }
        }
        return null;
    }

    static boolean isIndex(String label) {
        return label.matches("[0-9]{1,9}");
    }

    private static boolean isScalarName(YamlNode root, String name) {
        Entry scalars = keyword(root, "scalars");
        return scalars != null && exact(scalars.value(), name) != null;
    }
}
