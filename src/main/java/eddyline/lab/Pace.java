package eddyline.lab;

import eddyline.scheme.Choice;
import java.time.Duration;

/** The least time that a transient run takes, since a small one would otherwise be over before it could be seen. */
public enum Pace implements Choice {
    SLOW("Slow motion", 40),
    WATCHABLE("Normal pace", 6),
    FULL("Full speed", 0);

    private final String label;
    private final int seconds;

    Pace(String label, int seconds) {
        this.label = label;
        this.seconds = seconds;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String explanation() {
        return seconds == 0 ? "As fast as the server can." : "The whole run takes at least " + seconds + " seconds.";
    }

    Duration shortestRun() {
        return Duration.ofSeconds(seconds);
    }
}
