package eddyline.web.editing;

import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds, from the reader's errors, the entries that refer to something that has just gone. */
public final class DanglingEntries {
    private record Dangling(String key, String description) {}

    private DanglingEntries() {}

    /** In a case that had errors before, nothing is removed: they cannot be told from the new ones. */
    public static CaseDocument removed(CaseDocument before, CaseDocument after, Consumer<String> report) {
        if (before.problems().stream().anyMatch(Problem::isError)) {
            return after;
        }
        CaseDocument document = after;
        if (before.sizeAt("shapes") > 0 && !after.has("shapes") && before.has("domain.y") && !after.has("domain.y")) {
            report.accept(before.sizeAt("shapes") == 1 ? "the shape" : "the " + before.sizeAt("shapes") + " shapes");
        }
        for (Optional<Dangling> dangling = firstIn(document); dangling.isPresent(); dangling = firstIn(document)) {
            document = Edit.remove(dangling.get().key()).apply(document);
            report.accept(dangling.get().description());
        }
        for (String name : before.keysAt("measures")) {
            if (document.keysAt("references").contains(name)
                    && !document.keysAt("measures").contains(name)) {
                document = Edit.remove("references." + name).apply(document);
                report.accept("what “" + name + "” was compared with");
            }
        }
        return document;
    }

    private static Optional<Dangling> firstIn(CaseDocument document) {
        return document.problems().stream()
                .filter(Problem::isError)
                .flatMap(problem -> blamed(document, problem.key()).stream())
                .filter(dangling -> document.has(dangling.key()))
                .findFirst();
    }

    private static Optional<Dangling> blamed(CaseDocument document, String key) {
        List<String> parts = List.of(key.split("\\.", -1));
        if (parts.getFirst().equals("boundaries") && parts.size() == 3) {
            String entry = "boundaries." + parts.get(1);
            String place = document.textAt(entry + ".at").orElse("");
            if (List.of("at", "from", "to").contains(parts.getLast())) {
                return Optional.of(new Dangling(entry, "the conditions on “" + place + "”"));
            }
            return Optional.of(new Dangling(key, "the condition for " + parts.getLast() + " on “" + place + "”"))
                    .filter(_ -> document.keysAt("scalars").contains(parts.getLast()));
        }
        return document.keysAt("measures").stream()
                .filter(name -> (key + ".").startsWith("measures." + name + "."))
                .findFirst()
                .map(name -> ofMeasure(document, name, key));
    }

    /** In a steady run a mean or an extreme over time is just the value, but there is no frequency. */
    private static Dangling ofMeasure(CaseDocument document, String name, String key) {
        String measure = "measures." + name;
        boolean isFrequency = document.textAt(measure + ".over_time")
                .filter("frequency"::equalsIgnoreCase)
                .isPresent();
        if (key.equals(measure + ".over_time") && !isFrequency) {
            return new Dangling(key, "“Over time” from “" + name + "”");
        }
        return key.equals(measure + ".from") && !isFrequency
                ? new Dangling(key, "its starting time")
                : new Dangling(measure, "the measure “" + name + "”");
    }

    public static List<Problem> newErrors(CaseDocument before, CaseDocument after) {
        return after.problems().stream()
                .filter(problem -> problem.isError() && !before.problems().contains(problem))
                .toList();
    }
}
