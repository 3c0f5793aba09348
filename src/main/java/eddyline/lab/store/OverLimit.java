package eddyline.lab.store;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import java.util.List;

/** A refusal because of what the operator allows, and not of anything wrong with the case. */
public final class OverLimit extends CaseException {
    private static final long serialVersionUID = 1;

    public OverLimit(String cause, String remedy) {
        super(Problem.error("", cause, remedy));
    }

    public OverLimit(List<Problem> problems) {
        super(problems);
    }
}
