package eddyline.web.catalog;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.web.widget.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The cases on offer, as listed in gallery.yaml. */
public final class Gallery {
    /** The first example is what a newcomer finds open. */
    private static final List<Item> ITEMS = read();

    /**
     * One case.
     *
     * @param name that of its file and of its thumbnail
     * @param isBlank whether it is an empty start and not an example from cases/
     */
    public record Item(String name, String group, String advice, boolean isBlank, CaseDocument document) {
        public String title() {
            return document.textAt("title").orElse(name);
        }
    }

    private Gallery() {}

    public static List<Item> items() {
        return ITEMS;
    }

    public static String firstCase() {
        return ITEMS.stream()
                .filter(item -> !item.isBlank())
                .findFirst()
                .orElseThrow()
                .document()
                .text();
    }

    public static boolean isBlank(CaseDocument document) {
        return ITEMS.stream().anyMatch(item -> item.isBlank() && item.document().equals(document));
    }

    /** An empty start's advice is on setting its first conditions, so it goes once there are any. */
    public static Optional<String> adviceFor(Case drawn) {
        return ITEMS.stream()
                .filter(item -> item.title().equals(drawn.title()))
                .filter(item -> !item.isBlank() || drawn.boundaries().isEmpty())
                .map(Item::advice)
                .findFirst();
    }

    private static List<Item> read() {
        CaseDocument index = CaseDocument.parse(Resources.text("gallery.yaml"));
        List<Item> items = new ArrayList<>();
        for (String group : index.keysAt("")) {
            for (String name : index.keysAt(group)) {
                boolean isBlank = name.startsWith("blank-");
                String text = Resources.text((isBlank ? "blanks/" : "cases/") + name + ".yaml");
                String advice = index.textAt(group + "." + name).orElseThrow();
                items.add(new Item(name, group, advice, isBlank, CaseDocument.parse(text)));
            }
        }
        return List.copyOf(items);
    }
}
