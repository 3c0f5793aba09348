package eddyline.web.editing;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Remembers what each switch between options changed in a case, such as from a grid to triangles, so that switching
 * back restores it. Whatever the user has changed in between stays as they left it.
 */
public final class OptionMemory {
    private static final int MOST_REMEMBERED = 20;

    /** The case just before and just after an option was left. */
    private record OptionSwitch(String option, CaseDocument before, CaseDocument after) {}

    /** By what is switched, oldest first. */
    private final Map<String, List<OptionSwitch>> history = new HashMap<>();

    public void clear() {
        history.clear();
    }

    /**
     * Returns the case after a switch, and remembers the switch.
     *
     * @param edit makes the switch as if the option were new
     * @param report is told of each thing that the switch removes
     */
    public CaseDocument switchOption(
            String what, String from, String to, CaseDocument before, Edit edit, Consumer<String> report) {
        CaseDocument switched = DanglingEntries.removed(before, edit.apply(before), report);
        List<OptionSwitch> changes = history.computeIfAbsent(what, _ -> new ArrayList<>());
        int left = changes.stream().map(OptionSwitch::option).toList().lastIndexOf(to);
        CaseDocument after = switched;
        if (left >= 0) {
            after = restored(changes.subList(left, changes.size()), before, switched);
        }
        changes.add(new OptionSwitch(from, before, after));
        if (changes.size() > MOST_REMEMBERED) {
            changes.removeFirst();
        }
        return after;
    }

    private static CaseDocument restored(List<OptionSwitch> since, CaseDocument present, CaseDocument switched) {
        if (since.size() == 1 && since.getFirst().after().equals(present)) {
            // This keeps the comments and layout too.
            return since.getFirst().before();
        }
        try {
            Restoration restoration = new Restoration(since.getFirst(), present, switched);
            since.reversed().forEach(restoration::undo);
            CaseDocument restored = DanglingEntries.removed(switched, restoration.result, _ -> {});
            return DanglingEntries.newErrors(switched, restored).isEmpty() ? restored : switched;
        } catch (CaseException noLongerFits) {
            return switched;
        }
    }

    /** Reverts switches, key by key. */
    private static final class Restoration {
        /** From the option that is being restored. */
        private final OptionSwitch first;

        /** The present case with the later switches reverted, which shows what the user has changed. */
        private CaseDocument rewound;

        private CaseDocument result;

        Restoration(OptionSwitch first, CaseDocument present, CaseDocument switched) {
            this.first = first;
            rewound = present;
            result = switched;
        }

        /** Takes an entry's key before and after the switch, which differ where a list has lost items. */
        void undo(OptionSwitch change, String oldKey, String key) {
            Optional<String> old = change.before().yamlAt(oldKey);
            Optional<String> left = change.after().yamlAt(key);
            if (old.equals(left)) {
                return;
            }
            boolean isUnchanged = rewound.yamlAt(key).equals(left);
            boolean isWhole = isUnchanged && change.equals(first);
            if (old.isEmpty()) {
                // What a switch added belongs to its option, whatever the user has made of it since.
                apply(Edit.remove(key));
            } else if (!isWhole && (key.equals("shapes") || key.equals("boundaries"))) {
                undoInList(change, key);
            } else if (!isWhole && !change.before().keysAt(oldKey).isEmpty()) {
                namesAt(change, oldKey, key).forEach(name -> undo(change, oldKey + "." + name, key + "." + name));
            } else if (isUnchanged && first.before().has(oldKey)) {
                // Anything else was a setting of an option in between.
                apply(Edit.set(key, old.get()));
            }
        }

        void undo(OptionSwitch change) {
            namesAt(change, "", "").forEach(section -> undo(change, section, section));
        }

        private static Set<String> namesAt(OptionSwitch change, String oldKey, String key) {
            Set<String> names = new LinkedHashSet<>(change.before().keysAt(oldKey));
            names.addAll(change.after().keysAt(key));
            return names;
        }

        /** A switch only changes or drops items, so those that are left are in their old order. */
        private void undoInList(OptionSwitch change, String list) {
            List<String> had = namesIn(change.before(), list);
            List<String> kept = namesIn(change.after(), list);
            List<String> present = namesIn(rewound, list);
            int next = 0;
            for (int item = 0; item < had.size(); item++) {
                String oldKey = list + "." + item;
                if (next == kept.size() || !kept.get(next).equals(had.get(item))) {
                    apply(Edit.append(list, change.before().yamlAt(oldKey).orElseThrow()));
                    continue;
                }
                if (next < present.size() && present.get(next).equals(had.get(item))) {
                    undo(change, oldKey, list + "." + next);
                }
                next++;
            }
        }

        /** A boundary goes by its place, and a shape by its name. */
        private static List<String> namesIn(CaseDocument document, String list) {
            return IntStream.range(0, document.sizeAt(list))
                    .mapToObj(item -> list + "." + item)
                    .map(item -> document.textAt(item + ".at")
                            .or(() -> document.textAt(item + ".name"))
                            .orElse(""))
                    .toList();
        }

        private void apply(Edit edit) {
            rewound = edit.apply(rewound);
            result = edit.apply(result);
        }
    }
}
