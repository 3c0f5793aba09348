package eddyline.web.widget;

import eddyline.lab.session.CaseEditor;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Formats titles, times and sizes for lists. */
public final class DisplayText {
    private DisplayText() {}

    public static String title(String stored) {
        return stored.isEmpty() ? CaseEditor.UNTITLED : stored;
    }

    /** Needs no time zone, which only the browser knows. */
    public static String ago(Instant then) {
        Duration since = Duration.between(then, Instant.now());
        if (since.toDays() >= 2) {
            return since.toDays() + " days ago";
        }
        if (since.toHours() >= 1) {
            return NumberText.count(since.toHours(), "hour") + " ago";
        }
        return since.toMinutes() >= 1 ? NumberText.count(since.toMinutes(), "minute") + " ago" : "just now";
    }

    public static String megabytes(long bytes) {
        double size = (double) bytes / (1 << 20);
        return (size < 10 ? String.format(Locale.ROOT, "%.1f", size) : NumberText.count(Math.round(size))) + " MB";
    }
}
