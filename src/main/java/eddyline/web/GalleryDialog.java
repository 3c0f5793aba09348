package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import eddyline.model.CaseDocument;

/** Opens another case: an empty one, an example, or the user's own file. */
final class GalleryDialog {
    private final Desk desk;
    private final Dialog dialog = new Dialog();

    GalleryDialog(Desk desk) {
        this.desk = desk;
        Div cards = styled(new Div(), "gallery");
        String group = "";
        for (Gallery.Item item : Gallery.items()) {
            if (!item.group().equals(group)) {
                group = item.group();
                cards.add(new H3(group));
            }
            cards.add(card(item));
        }
        dialog.setHeaderTitle("Gallery");
        dialog.getHeader().add(upload(), Widgets.iconButton("Close the gallery", "close", dialog::close));
        dialog.setWidth("min(1200px, 94vw)");
        dialog.add(cards);
    }

    void open() {
        dialog.open();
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
            desk.change(() -> desk.session().editor().browse(item.document()));
            Lessons.named(item.name())
                    .ifPresent(lesson -> desk.session().studies().show(lesson.recipe()));
        });
        return card;
    }

    private Component upload() {
        return new FileButton("Open a case file", (name, file) -> {
                    CaseDocument document = FileDrop.caseIn(name, file);
                    dialog.close();
                    desk.open(document);
                })
                .view();
    }
}
