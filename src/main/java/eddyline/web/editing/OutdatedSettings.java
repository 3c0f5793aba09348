package eddyline.web.editing;

import eddyline.lab.record.Draft;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Warns of parameters such as Re that no longer set anything, as after choosing a real fluid. */
public final class OutdatedSettings {
    private static final List<String> GROUPS = List.of("Re", "Ra", "Pr", "Sc", "Pe", "Gr", "Ri");
    private static final List<String> PHYSICS =
            List.of("domain", "mesh", "flow", "scalars", "shapes", "boundaries", "time");

    private OutdatedSettings() {}

    public static List<Problem> in(Draft draft) {
        CaseDocument document = draft.document();
        List<String> unused = document.keysAt("parameters").stream()
                .filter(name -> GROUPS.contains(name) && !isUsed(document, name))
                .toList();
        if (unused.isEmpty() || draft.parsed() == null) {
            return List.of();
        }
        return Characteristics.of(draft).groups().stream()
                .filter(group -> unused.contains(group.symbol()))
                .map(group -> unusedParameter(document, group))
                .toList();
    }

    private static boolean isUsed(CaseDocument document, String name) {
        Stream<String> others = document.keysAt("parameters").stream().map(other -> "parameters." + other);
        return Stream.concat(PHYSICS.stream(), others).anyMatch(key -> mentions(document, key, name));
    }

    private static boolean mentions(CaseDocument document, String key, String name) {
        return Pattern.compile("\\b" + name + "\\b")
                .matcher(document.yamlAt(key).orElse(""))
                .find();
    }

    private static Problem unusedParameter(CaseDocument document, Characteristics.Group group) {
        String name = group.symbol();
        List<String> measures = document.keysAt("measures").stream()
                .filter(measure -> mentions(document, "measures." + measure, name))
                .toList();
        return Problem.warning(
                ProblemCode.SETTING_WITHOUT_EFFECT,
                "parameters." + name,
                "The parameter " + name + " does not set anything: the case’s own properties and sizes give "
                        + group.text() + ".",
                measures.isEmpty()
                        ? "Change those, or use " + name + " in a formula for one of them."
                        : "Rewrite " + String.join(", ", measures) + " under Measures, which still uses it.");
    }
}
