package eddyline.formula;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Refuses the text of a formula. */
public final class FormulaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int position;
    private final String reason;
    private final String remedy;
    private final @Nullable String unknownName;

    FormulaException(int position, String reason, String remedy) {
        this(position, reason, remedy, null);
    }

    FormulaException(int position, String reason, String remedy, @Nullable String unknownName) {
        super(reason + " " + remedy);
        this.position = position;
        this.reason = reason;
        this.remedy = remedy;
        this.unknownName = unknownName;
    }

    /** The index in the text of the character at fault. */
    public int position() {
        return position;
    }

    /** A sentence that says what is the matter. */
    public String reason() {
        return reason;
    }

    /** A sentence that says what to do. */
    public String remedy() {
        return remedy;
    }

    /** The name that is neither a parameter nor an allowed variable, if that is the fault. */
    public Optional<String> unknownName() {
        return Optional.ofNullable(unknownName);
    }
}
