package eddyline.formula;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
public final class Spelling {
    private Spelling() {}

    /** The known word nearest to a misspelt or shortened one, if any is near. The first wins a tie. */
    public static Optional<String> closest(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int tolerated = typed.length() < 3 ? 0 : Math.max(1, typed.length() / 3);
        for (String candidate : known) {
            String lower = candidate.toLowerCase(Locale.ROOT);
            boolean shortened = typed.length() >= 3 && lower.startsWith(typed) && !lower.equals(typed);
            if (shortened || Math.abs(lower.length() - typed.length()) <= tolerated) {
                int distance = shortened ? 1 : distance(typed, lower);
                if (distance <= tolerated) {
                    best = candidate;
                    tolerated = distance - 1;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The number of letters to add, drop, change or swap with a neighbour. */
    private static int distance(String a, String b) {
        int[] older = new int[b.length() + 1];
        int[] previous = new int[b.length() + 1];
        int[] current = new int[b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int[] recycled = older;
            older = previous;
            previous = current;
            current = recycled;
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    current[j] = i + j;
                    continue;
                }
                int change = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                current[j] = Math.min(change, 1 + Math.min(previous[j], current[j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    current[j] = Math.min(current[j], older[j - 2] + 1);
                }
            }
        }
        return current[b.length()];
    }
}
