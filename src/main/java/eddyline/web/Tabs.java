package eddyline.web;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;

/** Bounds each user's open pages. The oldest gives way, as it is most likely one that was closed without a word. */
final class Tabs {
    private final int most;
    private final Map<String, SequencedMap<LivePage, Runnable>> byUser = new HashMap<>();

    Tabs(int most) {
        this.most = most;
    }

    synchronized void open(String user, LivePage page, Runnable setAside) {
        SequencedMap<LivePage, Runnable> pages = byUser.computeIfAbsent(user, _ -> new LinkedHashMap<>());
        pages.put(page, setAside);
        if (pages.size() > most) {
            // It may belong to another browser, whose lock must not be taken under this one's.
            Thread.ofVirtual().start(pages.pollFirstEntry().getValue());
        }
    }

    synchronized void close(String user, LivePage page) {
        byUser.computeIfPresent(user, (_, pages) -> {
            pages.remove(page);
            return pages.isEmpty() ? null : pages;
        });
    }
}
