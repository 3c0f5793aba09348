package eddyline.web;

import eddyline.lab.Editor;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** How lists speak of titles, times and sizes. */
final class Words {
    private Words() {}

    static String title(String stored) {
        return stored.isEmpty() ? Editor.UNTITLED : stored;
    }

    /** Needs no time zone, which only the browser knows. */
    static String ago(Instant then) {
        Duration since = Duration.between(then, Instant.now());
        if (since.toDays() >= 2) {
            return since.toDays() + " days ago";
        }
        if (since.toHours() >= 1) {
            return Numbers.count(since.toHours(), "hour") + " ago";
        }
        return since.toMinutes() >= 1 ? Numbers.count(since.toMinutes(), "minute") + " ago" : "just now";
    }

    static String megabytes(long bytes) {
        double size = (double) bytes / (1 << 20);
        return (size < 10 ? String.format(Locale.ROOT, "%.1f", size) : Numbers.count(Math.round(size))) + " MB";
    }
}
