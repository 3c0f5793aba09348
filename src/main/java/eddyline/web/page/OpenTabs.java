package eddyline.web.page;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;

/** Limits each user's open pages. The oldest is ended, as it was most likely closed without the server knowing. */
public final class OpenTabs {
    /** Replaces a page with a few words. */
    interface Notice {
        void show(String heading, String text);
    }

    private final int most;
    private final Map<String, SequencedMap<LivePage, Notice>> byUser = new HashMap<>();

    public OpenTabs(int most) {
        this.most = most;
    }

    synchronized void open(String user, LivePage page, Notice notice) {
        SequencedMap<LivePage, Notice> pages = byUser.computeIfAbsent(user, _ -> new LinkedHashMap<>());
        pages.put(page, notice);
        if (pages.size() > most) {
            end(
                    pages.pollFirstEntry().getValue(),
                    "Too many tabs",
                    "You have opened Eddyline in so many others that this one was set aside. Nothing is lost.");
        }
    }

    public synchronized void endAllOfDeleted(String user) {
        Optional.ofNullable(byUser.remove(user))
                .ifPresent(pages -> pages.values()
                        .forEach(notice -> end(
                                notice,
                                "This account has been deleted",
                                "Its cases, results and links are no longer on this server.")));
    }

    /** The page may belong to another browser, whose lock must not be taken under this one's. */
    private static void end(Notice notice, String heading, String text) {
        Thread.ofVirtual().start(() -> notice.show(heading, text));
    }

    synchronized void close(String user, LivePage page) {
        byUser.computeIfPresent(user, (_, pages) -> {
            pages.remove(page);
            return pages.isEmpty() ? null : pages;
        });
    }
}
