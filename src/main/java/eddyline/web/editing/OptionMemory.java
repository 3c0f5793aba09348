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
    private record Departure(String option, CaseDocument before, CaseDocument after) {}

    /** By what is switched, oldest first. */
    private final Map<String, List<Departure>> history = new HashMap<>();

    public void clear() {
        history.clear();
    }

    /**
     * Returns the case after a switch, and remembers the switch.
     *
     * @param edit makes the switch as if the option were new
     * @param report is told of each thing that the switch removes
     */
    public CaseDocument make(
            String what, String from, String to, CaseDocument before, Edit edit, Consumer<String> report) {
        CaseDocument switched = DanglingEntries.removed(before, edit.apply(before), report);
        List<Departure> departures = history.computeIfAbsent(what, _ -> new ArrayList<>());
        int left = departures.stream().map(Departure::option).toList().lastIndexOf(to);
        CaseDocument after = switched;
        if (left >= 0) {
            after = restored(departures.subList(left, departures.size()), before, switched);
        }
        departures.add(new Departure(from, before, after));
        if (departures.size() > MOST_REMEMBERED) {
            departures.removeFirst();
        }
        return after;
    }

    private static CaseDocument restored(List<Departure> since, CaseDocument present, CaseDocument switched) {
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

    /** Takes departures back, key by key. */
    private static final class Restoration {
        /** From the option that is being restored. */
        private final Departure first;

        /** The present case with the later departures taken back, which shows what the user has changed. */
        private CaseDocument rewound;

        private CaseDocument result;

        Restoration(Departure first, CaseDocument present, CaseDocument switched) {
            this.first = first;
            rewound = present;
            result = switched;
        }

        /** Takes one place's key before the departure and after it, which differ where a list has lost items. */
        void undo(Departure departure, String oldKey, String key) {
            Optional<String> old = departure.before().yamlAt(oldKey);
            Optional<String> left = departure.after().yamlAt(key);
            if (old.equals(left)) {
                return;
            }
            boolean isUnchanged = rewound.yamlAt(key).equals(left);
            boolean isWhole = isUnchanged && departure.equals(first);
            if (old.isEmpty()) {
                // What a switch added belongs to its option, whatever the user has made of it since.
                apply(Edit.remove(key));
            } else if (!isWhole && (key.equals("shapes") || key.equals("boundaries"))) {
                undoInList(departure, key);
            } else if (!isWhole && !departure.before().keysAt(oldKey).isEmpty()) {
                namesAt(departure, oldKey, key).forEach(name -> undo(departure, oldKey + "." + name, key + "." + name));
            } else if (isUnchanged && first.before().has(oldKey)) {
                // Anything else was a setting of an option in between.
                apply(Edit.set(key, old.get()));
            }
        }

        void undo(Departure departure) {
            namesAt(departure, "", "").forEach(section -> undo(departure, section, section));
        }

        private static Set<String> namesAt(Departure departure, String oldKey, String key) {
            Set<String> names = new LinkedHashSet<>(departure.before().keysAt(oldKey));
            names.addAll(departure.after().keysAt(key));
            return names;
        }

        /** A switch only changes or drops items, so those that are left are in their old order. */
        private void undoInList(Departure departure, String list) {
            List<String> had = namesIn(departure.before(), list);
            List<String> kept = namesIn(departure.after(), list);
            List<String> present = namesIn(rewound, list);
            int next = 0;
            for (int item = 0; item < had.size(); item++) {
                String oldKey = list + "." + item;
                if (next == kept.size() || !kept.get(next).equals(had.get(item))) {
                    apply(Edit.append(list, departure.before().yamlAt(oldKey).orElseThrow()));
                    continue;
                }
                if (next < present.size() && present.get(next).equals(had.get(item))) {
                    undo(departure, oldKey, list + "." + next);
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
