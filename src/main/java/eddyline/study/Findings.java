package eddyline.study;

/** What a job has found. */
public sealed interface Findings
        permits StabilityAdvice, Comparison, ConvergenceFindings, Inspection, CorrectionStages {

    /** The figures at full precision, for a spreadsheet. */
    ResultTable table();
}
