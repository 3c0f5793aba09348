package eddyline.model.read;

import eddyline.formula.Spelling;
import eddyline.model.Keywords;
import eddyline.model.yaml.YamlNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Guesses what a user wanted from a key that the format does not have. */
final class KeySuggestions {
    /** What other solvers and textbooks call our keys. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("nu", "viscosity"),
            Map.entry("mu", "viscosity"),
            Map.entry("rho", "density"),
            Map.entry("k", "conductivity"),
            Map.entry("gamma", "conductivity"),
            Map.entry("diffusivity", "conductivity"),
            Map.entry("cp", "capacity"),
            Map.entry("beta", "expansion"),
            Map.entry("dt", "step"),
            Map.entry("timestep", "step"),
            Map.entry("endtime", "end"),
            Map.entry("grid", "mesh"),
            Map.entry("nx", "x"),
            Map.entry("ny", "y"),
            Map.entry("r", "radius"),
            Map.entry("side", "at"),
            Map.entry("boundary", "boundaries"),
            Map.entry("relaxation", "relax"),
            Map.entry("scheme", "convection"),
            Map.entry("tolerance", "within"),
            Map.entry("average", "mean"));

    private KeySuggestions() {}

    static Optional<String> meant(String typed, List<String> known) {
        return Optional.ofNullable(SYNONYMS.get(Keywords.plain(typed)))
                .filter(known::contains)
                .or(() -> Spelling.closest(typed, known));
    }

    /** The intended key, if renaming is safe. It is not for a synonym: nu is kinematic, and cp is per unit mass. */
    static Optional<String> respelling(YamlNode.Entry entry, List<String> known) {
        boolean isPlain = punctuationHint(entry.name(), entry.value()) == null
                && !SYNONYMS.containsKey(Keywords.plain(entry.name()));
        return isPlain ? Spelling.closest(entry.name(), known) : Optional.empty();
    }

    static String forUnknown(YamlNode.Entry entry, Section section, List<String> known) {
        String typed = entry.name();
        String hint = punctuationHint(typed, entry.value());
        if (hint != null) {
            return hint;
        }
        if (section == Section.RELAX && typed.equals("v")) {
            return "Remove it: 'u' covers both components of velocity.";
        }
        Optional<String> meant = meant(typed, known);
        String remedy = Keywords.suggest(meant.orElse(typed), known);
        if (meant.isPresent()) {
            return remedy;
        }
        if (section == Section.OVERRIDE && Section.CONDITION.keys().contains(typed)) {
            return "A condition on a shape's surface goes under 'boundaries', with 'at:' and the shape's name.";
        }
        if (section == Section.BOUNDARY && Section.CONDITION.keys().contains(typed)) {
            return "It belongs under a scalar's name, as in 'T: {" + typed + ": 1}'.";
        }
        for (Section home : List.of(Section.CASE, Section.FLOW, Section.TIME, Section.NUMERICS)) {
            if (home.keys().contains(typed)) {
                String place =
                        home == Section.CASE ? "at the start of a line" : "indented under '" + Keywords.key(home) + "'";
                return "It belongs " + place + ". " + remedy;
            }
        }
        boolean takesScalars = section == Section.BOUNDARY || section == Section.SHAPE || section == Section.RELAX;
        return takesScalars ? "If it is a scalar, define it under 'scalars'. " + remedy : remedy;
    }

    /** In {@code {value: 0,5}} and {@code {x:64}}, YAML sees a key without a value. */
    static @Nullable String punctuationHint(String key, YamlNode value) {
        if (value.isNull() && key.matches("[0-9].*")) {
            return "If the comma before it is a decimal comma, write a point instead, as in 0.5.";
        }
        return value.isNull() && key.matches(".*[:=].*") ? "Write 'key: value', with a colon and then a space." : null;
    }
}
