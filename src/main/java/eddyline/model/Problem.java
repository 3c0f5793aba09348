package eddyline.model;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a case, or worth knowing about it.
 *
 * @param key the dotted path at fault, such as {@code boundaries.1.velocity}; it need not be in the file, and is
 *     empty for the case as a whole
 * @param cause a sentence that says what is the matter
 * @param remedy a sentence that says what to do
 * @param where the place to mark on the drawing, if there is one
 */
public record Problem(
        Severity severity,
        String key,
        String cause,
        String remedy,
        @Nullable Point where) {

    /** An error stops the case from running; a warning does not. */
    public enum Severity {
        ERROR,
        WARNING
    }

    public static Problem error(String key, String cause, String remedy) {
        return new Problem(Severity.ERROR, key, cause, remedy, null);
    }

    public static Problem warning(String key, String cause, String remedy) {
        return new Problem(Severity.WARNING, key, cause, remedy, null);
    }

    public Problem at(Point place) {
        return new Problem(severity, key, cause, remedy, place);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** Cause and remedy as one text. */
    public String message() {
        return cause + " " + remedy;
    }
}
