package eddyline.study;

import java.util.List;

/** What a job has found. */
public sealed interface Findings permits Convergence, Comparison {
    /** The runs that have ended. */
    List<Trial> trials();

    /** The figures at full precision, for a spreadsheet. */
    Sheet sheet();
}
