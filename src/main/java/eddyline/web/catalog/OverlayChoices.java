package eddyline.web.catalog;

import eddyline.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison shows of its runs. A link carries it, so its text must not change.
 *
 * @param line the label of the line that the profiles are taken along
 * @param other the run from which the first is subtracted, counted from 0; the last run if there are fewer
 * @param marked the clicked point; null for the middle of the domain
 */
public record OverlayChoices(
        String field, String line, int other, @Nullable Point marked) {
    /** One choice to a line. */
    String text() {
        return field + "\n" + line + "\n" + other + (marked == null ? "" : "\n" + marked.x() + "\n" + marked.y());
    }

    /** Throws an {@link IllegalArgumentException} if the text is garbled. */
    static OverlayChoices parse(String text) {
        String[] parts = text.split("\n", -1);
        if (parts.length != 3 && parts.length != 5) {
            throw new IllegalArgumentException("A comparison's view has 3 or 5 lines");
        }
        int other = Integer.parseInt(parts[2]);
        Point marked = parts.length == 3 ? null : new Point(Double.parseDouble(parts[3]), Double.parseDouble(parts[4]));
        if (other < 1 || (marked != null && !Double.isFinite(marked.x() + marked.y()))) {
            throw new IllegalArgumentException("A comparison's view names no run or no place");
        }
        return new OverlayChoices(parts[0], parts[1], other, marked);
    }
}
