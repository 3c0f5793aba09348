package eddyline.lab.record;

import eddyline.scheme.Choice;

/** How much a transient run is slowed down, since a small one would otherwise be too fast to watch. */
public enum Pace implements Choice {
    SLOW("Slow motion", 6, "A sixth of the normal pace."),
    WATCHABLE("Normal pace", 1, "No faster than the eye can follow."),
    FULL("Full speed", 0, "As fast as the server can.");

    /** At normal pace the fastest fluid takes this long to cross the grid, within the two bounds on the run below. */
    private static final double CROSSING_SECONDS = 0.8;

    private static final double SHORTEST_RUN_SECONDS = 6;
    private static final double LONGEST_RUN_SECONDS = 60;

    private final String label;
    private final int slowdown;
    private final String explanation;

    Pace(String label, int slowdown, String explanation) {
        this.label = label;
        this.slowdown = slowdown;
        this.explanation = explanation;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String explanation() {
        return explanation;
    }

    /**
     * The least time to spend on a step.
     *
     * @param share the part of the whole run that it covers
     * @param crossings the part of the grid that the fastest fluid crosses in it
     */
    public double nanosFor(double share, double crossings) {
        double seconds = Math.min(
                share * LONGEST_RUN_SECONDS, Math.max(share * SHORTEST_RUN_SECONDS, crossings * CROSSING_SECONDS));
        return slowdown * seconds * 1e9;
    }
}
