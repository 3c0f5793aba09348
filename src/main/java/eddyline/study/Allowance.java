package eddyline.study;

/**
 * What a job may take.
 *
 * @param cells in any one mesh
 * @param runs in a sweep
 * @param keepsFields whether a sweep holds on to the fields of every run, for pictures
 */
public record Allowance(int cells, int runs, boolean keepsFields) {}
