package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import eddyline.model.CaseDocument;
import eddyline.web.catalog.Gallery;
import eddyline.web.catalog.Lessons;
import eddyline.web.form.FileButton;
import eddyline.web.form.TabContext;
import eddyline.web.setup.FileDrop;
import eddyline.web.widget.Widgets;
import java.util.List;

/** Opens another case: an empty one, an example, or the user's own file. */
final class GalleryDialog {
    private final TabContext tab;
    private final Dialog dialog;

    static void showAll(TabContext tab) {
        new GalleryDialog(tab, "Gallery", 1200, Gallery.items()).dialog.open();
    }

    static void showBlanks(TabContext tab) {
        new GalleryDialog(
                        tab,
                        "New case",
                        680,
                        Gallery.items().stream().filter(Gallery.Item::isBlank).toList())
                .dialog.open();
    }

    private GalleryDialog(TabContext tab, String title, int pixelsWide, List<Gallery.Item> items) {
        this.tab = tab;
        dialog = Widgets.dialog(title, pixelsWide);
        Div cards = styled(new Div(), "gallery");
        String group = "";
        for (Gallery.Item item : items) {
            if (!item.group().equals(group)) {
                group = item.group();
                cards.add(new H3(group));
            }
            cards.add(card(item));
        }
        dialog.getHeader().addComponentAsFirst(upload());
        dialog.add(cards);
    }

    private Component card(Gallery.Item item) {
        NativeButton card = styled(new NativeButton(), "card");
        if (item.isBlank()) {
            card.addClassName("blank");
        } else {
            Image thumbnail = new Image("assets/gallery/" + item.name() + ".jpg", "");
            thumbnail.getElement().setAttribute("loading", "lazy");
            card.add(thumbnail);
        }
        card.add(styled(new Span(item.title()), "name"), styled(new Span(item.advice()), "note"));
        card.addClickListener(_ -> {
            dialog.close();
            tab.change(() -> {
                tab.session().editor().browse(item.document());
                Lessons.named(item.name())
                        .ifPresent(lesson -> tab.session().studies().showWithoutKeepingCase(lesson.request()));
            });
        });
        return card;
    }

    private Component upload() {
        return new FileButton("Open a case file", (name, file) -> {
                    CaseDocument document = FileDrop.caseIn(name, file);
                    dialog.close();
                    tab.open(document);
                })
                .view();
    }
}
