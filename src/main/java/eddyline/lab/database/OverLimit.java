package eddyline.lab.database;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.List;

/** A refusal because of what the operator allows, and not of anything wrong with the case. */
public final class OverLimit extends CaseException {
    private static final long serialVersionUID = 1;

    private final boolean isTemporary;

    public OverLimit(String cause, String remedy) {
        this(List.of(Problem.error(ProblemCode.QUOTA_EXCEEDED, "", cause, remedy)));
    }

    public OverLimit(List<Problem> problems) {
        this(problems, false);
    }

    private OverLimit(List<Problem> problems, boolean isTemporary) {
        super(problems);
        this.isTemporary = isTemporary;
    }

    public static OverLimit temporary(String cause, String remedy) {
        return new OverLimit(List.of(Problem.error(ProblemCode.SERVER_BUSY, "", cause, remedy)), true);
    }

    /** Whether the same request may go through later. */
    public boolean isTemporary() {
        return isTemporary;
    }
}
