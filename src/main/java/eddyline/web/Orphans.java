package eddyline.web;

import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds, by the reader's own objections, the entries that refer to something that has just gone. */
final class Orphans {
    private record Orphan(String key, String description) {}

    private Orphans() {}

    /** In a case that had errors before, nothing is removed: they cannot be told from the new ones. */
    static CaseDocument removed(CaseDocument before, CaseDocument after, Consumer<String> report) {
        if (before.problems().stream().anyMatch(Problem::isError)) {
            return after;
        }
        CaseDocument document = after;
        for (Optional<Orphan> orphan = firstIn(document); orphan.isPresent(); orphan = firstIn(document)) {
            document = Edit.remove(orphan.get().key()).apply(document);
            report.accept(orphan.get().description());
        }
        return document;
    }

    private static Optional<Orphan> firstIn(CaseDocument document) {
        return document.problems().stream()
                .filter(Problem::isError)
                .flatMap(problem -> blamed(document, problem.key()).stream())
                .filter(orphan -> document.has(orphan.key()))
                .findFirst();
    }

    private static Optional<Orphan> blamed(CaseDocument document, String key) {
        List<String> parts = List.of(key.split("\\.", -1));
        if (parts.getFirst().equals("boundaries") && parts.size() == 3) {
            String entry = "boundaries." + parts.get(1);
            String place = document.textAt(entry + ".at").orElse("");
            if (List.of("at", "from", "to").contains(parts.getLast())) {
                return Optional.of(new Orphan(entry, "the conditions on “" + place + "”"));
            }
            return Optional.of(new Orphan(key, "the condition for " + parts.getLast() + " on “" + place + "”"))
                    .filter(_ -> document.keysAt("scalars").contains(parts.getLast()));
        }
        return document.keysAt("measures").stream()
                .filter(name -> (key + ".").startsWith("measures." + name + "."))
                .findFirst()
                .map(name -> new Orphan("measures." + name, "the measure “" + name + "”"));
    }
}
