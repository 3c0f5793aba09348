package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import java.util.Set;

/** Checks the names that a user gives to things. */
final class NameChecks {
    private static final Set<String> IN_EVERY_FORMULA = Set.of("x", "y", "t", "pi", "π", "and", "or");

    private NameChecks() {}

    /** Whether formulas can use this name for a parameter or scalar; reports it if not. */
    static boolean isUsable(String name, YamlCursor field) {
        if (!Formula.isName(name) || name.length() > Limits.NAME_LENGTH) {
            String hint = KeySuggestions.punctuationHint(name, field.node());
            field.error(
                    Keywords.quote(name) + " cannot be a name in a formula.",
                    hint != null
                            ? hint
                            : "Use up to " + Limits.NAME_LENGTH
                                    + " letters, digits and underscores, starting with a letter.");
            return false;
        }
        if (IN_EVERY_FORMULA.contains(name)) {
            refuseReserved(name, field);
            return false;
        }
        return true;
    }

    static void refuseReserved(String name, YamlCursor field) {
        field.error(
                "The name '" + name + "' is reserved: it already has a meaning.",
                "Choose another, such as " + name + "1.");
    }

    /** Checks the name of a shape, boundary or measure, which is free text on one line. */
    static String label(String name, YamlCursor field) {
        if (name.isBlank() || name.length() > Limits.NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            field.error(
                    "This name is blank, too long or not on one line.",
                    "Use 1 to " + Limits.NAME_LENGTH + " characters.");
        }
        return name;
    }
}
