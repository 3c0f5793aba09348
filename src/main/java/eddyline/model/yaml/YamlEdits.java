package eddyline.model.yaml;

import eddyline.model.CaseException;
import eddyline.model.Keywords;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.yaml.YamlNode.Entry;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Edits by dotted key. Each returns the new text, and changes only the value at that key. */
public final class YamlEdits {
    /** Where a bare value is short for a group, the key that it takes in the group. */
    private static final Map<String, String> SHORTHANDS = Map.of("parameters", "value", "mesh", "cells");

    private final YamlTree tree;
    private final String key;
    private final KeyPath path;

    public YamlEdits(YamlTree document, String key) {
        this.tree = withoutAliasesAt(document, key);
        this.key = key;
        this.path = KeyPath.follow(tree.root(), key);
    }

    public String set(YamlNode value) {
        if (key.isEmpty() || path.missing().contains("")) {
            throw refusal("'" + key + "' is not a key.", "Write names joined by dots, such as mesh.x.");
        }
        if (path.exists()) {
            return editor().replace(path.found().getLast(), value).result();
        }
        YamlNode parent = path.reached();
        YamlNode addition = value;
        for (int i = path.missing().size() - 1; i >= 0; i--) {
            String label = path.missing().get(i);
            boolean isItem = i == 0 && parent.isList();
            int size = isItem ? parent.values().size() : 0;
            if ((isItem || KeyPath.isIndex(label)) && !label.equals(Integer.toString(size))) {
                throw refusal(
                        "There is no item '" + label + "' in this list of " + size + ".",
                        "Give an item's name, or its number counted from 0; number " + size + " adds one.");
            }
            addition = KeyPath.isIndex(label) ? YamlNode.listOf(addition) : YamlNode.mappingOf(label, addition);
        }
        return add(parent, addition);
    }

    /** Text of several lines is written as a block, where that reads back the same. */
    public String setText(String text) {
        String quoted = set(YamlNode.of(text));
        KeyPath written = KeyPath.follow(YamlTree.parse(quoted).root(), key);
        if (!text.contains("\n") || !written.exists()) {
            return quoted;
        }
        Entry entry = written.found().getLast();
        YamlEditor editor = new YamlEditor(quoted);
        String indent = " ".repeat(editor.column(entry.start()) + 2);
        String block = text.lines()
                .map(line -> line.isEmpty() ? line : indent + line)
                .collect(Collectors.joining("\n", text.endsWith("\n") ? "|\n" : "|-\n", ""));
        try {
            String edited = editor.overwrite(entry.value(), block).result();
            YamlNode read = KeyPath.follow(YamlTree.parse(edited).root(), key).value();
            return read.text().equals(text) ? edited : quoted;
        } catch (YamlSyntaxError notAllowedHere) {
            return quoted;
        }
    }

    public String append(YamlNode item) {
        YamlNode list = path.value();
        if (!list.isList() && !list.isNull()) {
            throw refusal("This is not a list.", "Write it as [first, second].");
        }
        return path.exists() ? add(list, YamlNode.listOf(item)) : set(YamlNode.listOf(item));
    }

    public String remove() {
        if (!path.exists() || path.found().isEmpty()) {
            return tree.text();
        }
        Entry entry = path.found().getLast();
        YamlNode owner = entry.owner();
        boolean isMerged = path.found().size() > 1
                && owner.start()
                        != path.found().get(path.found().size() - 2).value().start();
        if (owner.values().size() > 1 || isMerged || path.found().size() == 1) {
            return editor().remove(entry).result();
        }
        YamlNode empty = YamlTree.parse(owner.isList() ? "[]" : "{}").root();
        return editor().replace(path.found().get(path.found().size() - 2), empty)
                .result();
    }

    public String move(int from, int to) {
        YamlNode list = path.value();
        if (!list.isList()
                || Math.min(from, to) < 0
                || Math.max(from, to) >= list.values().size()) {
            throw refusal("The list has no such item.", "Give numbers counted from 0.");
        }
        return editor().move(list, from, to).result();
    }

    public String rename(String name) {
        if (!path.exists()
                || path.found().isEmpty()
                || path.found().getLast().owner().isList()) {
            throw refusal("There is no such key.", "Rename a key that the case has.");
        }
        Entry entry = path.found().getLast();
        if (!entry.name().equals(name)
                && entry.owner().entries().stream()
                        .anyMatch(other -> other.name().equals(name))) {
            throw refusal("The name '" + name + "' is taken.", "Choose another.");
        }
        return editor().overwrite(entry.key(), YamlWriter.key(name)).result();
    }

    private String add(YamlNode parent, YamlNode addition) {
        if (parent.kind() == addition.kind() && !parent.values().isEmpty()) {
            return editor().extend(parent, addition).result();
        }
        if (path.found().isEmpty()) {
            return startDocument(addition);
        }
        Entry entry = path.found().getLast();
        String shorthand = path.found().size() == 2 && parent.isScalar() && addition.isMapping()
                ? SHORTHANDS.get(Keywords.plain(path.found().getFirst().name()))
                : null;
        if (shorthand != null) {
            String spelledOut = editor().replace(entry, YamlNode.mappingOf(shorthand, parent))
                    .result();
            YamlNode value = addition.values().getFirst();
            String inner = path.found().getFirst().name() + "." + entry.name() + "."
                    + path.missing().getFirst();
            return new YamlEdits(YamlTree.parse(spelledOut), inner).set(value);
        }
        return editor().replace(entry, addition).result();
    }

    private String startDocument(YamlNode addition) {
        YamlNode root = tree.root();
        if (!addition.isMapping() || !(root.isNull() || root.isMapping())) {
            throw refusal("The case is not a set of keys and values.", "Start it with a line such as 'version: 1'.");
        }
        String line = YamlWriter.key(path.missing().getFirst()) + ":"
                + YamlWriter.afterKey(addition.values().getFirst(), 0) + "\n";
        String rest = editor().overwrite(root, "").result();
        return rest.isBlank() ? line : rest.stripTrailing() + "\n" + line;
    }

    private YamlEditor editor() {
        return new YamlEditor(tree.text());
    }

    private CaseException refusal(String cause, String remedy) {
        return new CaseException(Problem.error(ProblemCode.INVALID_EDIT, key, cause, remedy));
    }

    /** An edit to a value that aliases share would change them all, so first each gets a copy of its own. */
    private static YamlTree withoutAliasesAt(YamlTree tree, String key) {
        if (tree.aliases().isEmpty()) {
            return tree;
        }
        KeyPath path = KeyPath.follow(tree.root(), key);
        List<Entry> found = path.found();
        if (!path.value().holdsShared()
                && found.stream()
                        .noneMatch(
                                entry -> entry.owner().shared() || entry.value().shared())) {
            return tree;
        }
        YamlEditor editor = new YamlEditor(tree.text());
        tree.aliases().forEach(alias -> editor.overwrite(alias, YamlWriter.inline(alias, true)));
        return YamlTree.parse(editor.result());
    }
}
