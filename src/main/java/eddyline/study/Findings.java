package eddyline.study;

/** What a job has found. */
public sealed interface Findings permits Advice, Comparison, Convergence, Inspection, Stages {

    /** The figures at full precision, for a spreadsheet. */
    Sheet sheet();
}
