package eddyline.model.yaml;

import eddyline.model.yaml.YamlNode.Entry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Changes a YAML text by cutting and pasting in it, so that the rest keeps its comments and layout. */
final class YamlEditor {
    private record Splice(int from, int to, String insert) {}

    private final String text;
    private final List<Splice> splices = new ArrayList<>();

    YamlEditor(String text) {
        this.text = text;
    }

    String result() {
        StringBuilder edited = new StringBuilder();
        int copied = 0;
        splices.sort(Comparator.comparingInt(Splice::from));
        for (Splice splice : splices) {
            edited.append(text, copied, splice.from()).append(splice.insert());
            copied = splice.to();
        }
        return edited.append(text, copied, text.length()).toString();
    }

    YamlEditor overwrite(YamlNode node, String insert) {
        return splice(node.start(), node.end(), insert);
    }

    /** Where the old and new values have the same form, only the scalars that differ are touched. */
    YamlEditor replace(Entry entry, YamlNode value) {
        YamlNode old = entry.value();
        if (haveSameForm(old, value)) {
            for (int i = 0; i < old.values().size(); i++) {
                replace(new Entry(old, i), value.values().get(i));
            }
            return this;
        }
        YamlNode owner = entry.owner();
        String inline = YamlWriter.inline(value, owner.bracketed());
        if (owner.isList()) {
            String lead = old.start() == old.end() ? " " : "";
            return overwrite(old, lead + keptComments(old.start(), old, column(old.start())) + inline);
        }
        int keyEnd = entry.key().end();
        int column = column(entry.start());
        String comments = keptComments(keyEnd, old, column + 2);
        String fresh = owner.bracketed() ? " " + inline : YamlWriter.afterKey(value, column);
        if (comments.isEmpty() && old.isScalar() && !fresh.startsWith("\n")) {
            return overwrite(old, inline);
        }
        return splice(keyEnd, old.end(), ":" + (comments.isEmpty() ? fresh : " " + comments + fresh.stripLeading()));
    }

    /** Appends the single entry of {@code addition} to a non-empty collection of the same kind. */
    YamlEditor extend(YamlNode collection, YamlNode addition) {
        YamlNode value = addition.values().getFirst();
        String key = addition.isList()
                ? ""
                : YamlWriter.key(addition.keys().getFirst().text()) + ":";
        if (collection.bracketed()) {
            if (collection.isMapping() && !text.startsWith("{", collection.start())) {
                // Inside [], a lone 'key: value' needs no braces.
                splice(collection.start(), collection.start(), "{");
                return splice(
                        collection.end(), collection.end(), ", " + key + " " + YamlWriter.inline(value, true) + "}");
            }
            int end = collection.values().getLast().end();
            return splice(end, end, (key.isEmpty() ? ", " : ", " + key + " ") + YamlWriter.inline(value, true));
        }
        int column = column(opening(new Entry(collection, 0)));
        int end = YamlTree.lineEnd(text, collection.end());
        String line = key.isEmpty() ? "- " + YamlWriter.inline(value, false) : key + YamlWriter.afterKey(value, column);
        return splice(end, end, "\n" + " ".repeat(column) + line);
    }

    /** Removes an entry, with the comments on its own lines. */
    YamlEditor remove(Entry entry) {
        YamlNode owner = entry.owner();
        int start = opening(entry);
        int end = entry.value().end();
        boolean isLast = entry.index() == owner.values().size() - 1;
        if (owner.bracketed()) {
            int after = YamlTree.skipBlank(text, end);
            if (isLast) {
                int before = entry.index() == 0
                        ? start
                        : owner.values().get(entry.index() - 1).end();
                splice(hasComment(before, start) ? start : before, end, "");
                return text.startsWith(",", after) ? splice(after, after + 1, "") : this;
            }
            int following = new Entry(owner, entry.index() + 1).start();
            return hasComment(end, following)
                    ? splice(start, end, "").splice(after, after + 1, "")
                    : splice(start, following, "");
        }
        int lineEnd = YamlTree.lineEnd(text, end);
        if (beginsLine(start)) {
            return splice(YamlTree.lineStart(text, start), Math.min(lineEnd + 1, text.length()), "");
        }
        // The first key of a list item shares its line with the dash.
        int following = isLast ? lineEnd : opening(new Entry(owner, entry.index() + 1));
        return splice(start, hasComment(lineEnd, following) ? lineEnd : following, "");
    }

    /** An item on lines of its own takes along the comments on them and directly above them. */
    YamlEditor move(YamlNode list, int from, int to) {
        List<Splice> places = new ArrayList<>();
        List<String> items = new ArrayList<>();
        for (int i = 0; i < list.values().size(); i++) {
            YamlNode item = list.values().get(i);
            int start = opening(new Entry(list, i));
            int end = list.bracketed() ? item.end() : YamlTree.lineEnd(text, item.end());
            if (!list.bracketed() && beginsLine(list.start())) {
                start = startOfCommentsAbove(
                        start, i == 0 ? 0 : places.getLast().to());
            }
            places.add(new Splice(start, end, ""));
            items.add(text.substring(start, end));
        }
        items.add(to, items.remove(from));
        for (int i = 0; i < items.size(); i++) {
            splice(places.get(i).from(), places.get(i).to(), items.get(i));
        }
        return this;
    }

    int column(int offset) {
        return offset - YamlTree.lineStart(text, offset);
    }

    private YamlEditor splice(int from, int to, String insert) {
        splices.add(new Splice(from, to, insert));
        return this;
    }

    private static boolean haveSameForm(YamlNode a, YamlNode b) {
        return a.kind() == b.kind()
                && a.text().equals(b.text())
                && a.values().size() == b.values().size()
                && a.keys().stream()
                        .map(YamlNode::text)
                        .toList()
                        .equals(b.keys().stream().map(YamlNode::text).toList());
    }

    /** Where an entry starts, with its dash. */
    private int opening(Entry entry) {
        YamlNode owner = entry.owner();
        if (owner.isMapping() || owner.bracketed()) {
            return entry.start();
        }
        return entry.index() == 0
                ? owner.start()
                : YamlTree.skipBlank(text, owner.values().get(entry.index() - 1).end());
    }

    private boolean beginsLine(int offset) {
        return text.substring(YamlTree.lineStart(text, offset), offset).chars().allMatch(YamlTree::isSpace);
    }

    private boolean hasComment(int from, int to) {
        return from < to && text.indexOf('#', from, to) >= 0;
    }

    private int startOfCommentsAbove(int offset, int limit) {
        int start = YamlTree.lineStart(text, offset);
        while (start > limit + 1) {
            int above = YamlTree.lineStart(text, start - 1);
            if (!text.substring(above, start).stripLeading().startsWith("#")) {
                break;
            }
            start = above;
        }
        return start;
    }

    /** The comments from an offset to the end of a value that is replaced, each followed by a fresh indented line. */
    private String keptComments(int from, YamlNode old, int indent) {
        List<String> comments = new ArrayList<>();
        if (hasComment(from, old.end())) {
            collectComments(
                    collectComments(from, old, comments),
                    YamlNode.scalar(old.kind(), "", old.end(), old.end()),
                    comments);
        }
        return comments.isEmpty() ? "" : String.join("\n" + " ".repeat(indent), comments) + "\n" + " ".repeat(indent);
    }

    /** Looks between the scalars, since a # inside one is not a comment. Returns how far it got. */
    private int collectComments(int from, YamlNode node, List<String> comments) {
        int at = from;
        if (node.values().isEmpty()) {
            while (hasComment(at, node.start())) {
                int hash = text.indexOf('#', at);
                at = YamlTree.lineEnd(text, hash);
                comments.add(text.substring(hash, at));
            }
            return Math.max(at, node.end());
        }
        for (int i = 0; i < node.values().size(); i++) {
            at = node.isMapping() ? collectComments(at, node.keys().get(i), comments) : at;
            at = collectComments(at, node.values().get(i), comments);
        }
        return at;
    }
}
