package eddyline.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a case, or worth knowing about it.
 *
 * @param key the dotted path at fault, such as {@code boundaries.1.velocity}; it need not be in the file, and is
 *     empty for the case as a whole
 * @param cause a sentence that says what is the matter
 * @param remedy a sentence that says what to do
 * @param where the place to mark on the drawing, if there is one
 * @param fix the edits that mend it, where the case allows no doubt about them
 */
public record Problem(
        Severity severity,
        String key,
        String cause,
        String remedy,
        @Nullable Point where,
        ProblemCode code,
        @Nullable Fix fix) {

    /** The code is null if the problem was stored without one, or with one that this version lacks. */
    public Problem {
        code = Objects.requireNonNullElseGet(code, () -> UncodedProblems.codeOf(key, cause, remedy));
    }

    /** For a problem whose code is not known. */
    public Problem(Severity severity, String key, String cause, String remedy, @Nullable Point where) {
        this(severity, key, cause, remedy, where, UncodedProblems.codeOf(key, cause, remedy), null);
    }

    /** An error stops the case from running; a warning does not. */
    public enum Severity {
        ERROR,
        WARNING
    }

    public static Problem error(ProblemCode code, String key, String cause, String remedy) {
        return new Problem(Severity.ERROR, key, cause, remedy, null, code, null);
    }

    public static Problem warning(ProblemCode code, String key, String cause, String remedy) {
        return new Problem(Severity.WARNING, key, cause, remedy, null, code, null);
    }

    /** For other programs; Eddyline's own problems name their code. */
    public static Problem error(String key, String cause, String remedy) {
        return new Problem(Severity.ERROR, key, cause, remedy, null);
    }

    /** For other programs; Eddyline's own problems name their code. */
    public static Problem warning(String key, String cause, String remedy) {
        return new Problem(Severity.WARNING, key, cause, remedy, null);
    }

    public Problem at(Point place) {
        return new Problem(severity, key, cause, remedy, place, code, fix);
    }

    public Problem fixedBy(@Nullable Fix edits) {
        return new Problem(severity, key, cause, remedy, where, code, edits);
    }

    public Problem asError() {
        return new Problem(Severity.ERROR, key, cause, remedy, where, code, fix);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** Cause and remedy as one text. */
    public String message() {
        return cause + " " + remedy;
    }
}
