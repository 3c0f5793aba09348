package eddyline.scheme;

import java.util.Locale;

/** A method that the user picks by name, in a case file or a menu. Implemented by enums. */
public interface Choice {
    String name();

    /** The name in a case file, such as {@code power-law}. */
    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name in a menu or a message, such as "Power law". */
    String label();

    /** One line for a student on what the method does and what it costs. */
    String explanation();
}
