package eddyline.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * The edits to a case that fix a {@link Problem}. The page offers them as a button.
 *
 * @param label the button's text, such as "Make the right edge an outlet"
 * @param runs whether the label promises a run after the edits
 */
public record Fix(String label, List<Change> changes, boolean runs) {

    public Fix {
        changes = List.copyOf(changes);
    }

    /** What a change does at its key. */
    public enum Action {
        /** Sets the value, which is YAML. */
        SET,
        /** Adds the value, which is YAML, to the list. */
        APPEND,
        /** Removes the key; the value is empty. */
        REMOVE,
        /** Gives the key's last part the value as its name. */
        RENAME
    }

    /** One edit, at a dotted key. */
    public record Change(Action action, String key, String value) {}

    /** A fix with no changes yet, to be followed by {@link #set} and the like. */
    public static Fix labelled(String label) {
        return new Fix(label, List.of(), false);
    }

    public Fix set(String key, String yaml) {
        return and(new Change(Action.SET, key, yaml));
    }

    public Fix append(String list, String yaml) {
        return and(new Change(Action.APPEND, list, yaml));
    }

    public Fix remove(String key) {
        return and(new Change(Action.REMOVE, key, ""));
    }

    public Fix rename(String key, String name) {
        return and(new Change(Action.RENAME, key, name));
    }

    public Fix thenRun() {
        return new Fix(label, changes, true);
    }

    private Fix and(Change next) {
        return new Fix(label, Stream.concat(changes.stream(), Stream.of(next)).toList(), runs);
    }

    /** Throws a {@link CaseException} if the document has changed so that an edit no longer fits it. */
    public CaseDocument applyTo(CaseDocument document) {
        CaseDocument edited = document;
        for (Change change : changes) {
            edited = switch (change.action()) {
                case SET -> edited.set(change.key(), change.value());
                case APPEND -> edited.append(change.key(), change.value());
                case REMOVE -> edited.remove(change.key());
                case RENAME -> edited.rename(change.key(), change.value());
            };
        }
        return edited;
    }
}
