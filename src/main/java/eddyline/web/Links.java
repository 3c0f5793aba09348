package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;

/** Gives out {@link StudyLink}s, and takes in those that the browser is sent to: see frontend/src/studies/links.ts. */
@Tag("eddy-links")
final class Links extends Component {
    Links(Desk desk) {
        getElement()
                .addEventListener(
                        "link",
                        event -> StudyLink.read(event.getEventDetail(String.class))
                                .ifPresentOrElse(
                                        link -> confirm(link, desk),
                                        () -> Desk.tell("This link is damaged. Check that all of it was copied.")))
                .addEventDetail();
    }

    /** Any page can send a browser here, so a link must not replace the user's case unasked. */
    private static void confirm(StudyLink link, Desk desk) {
        String title = link.document().textAt("title").orElse("Untitled");
        Dialog dialog = dialog("Open the shared case?");
        dialog.add(new Paragraph("“" + title + "” will take the place of your open case. Undo brings yours back."));
        Button open = Widgets.button("Open it", "play", () -> {
            dialog.close();
            desk.open(link.document());
            desk.session().studies().show(link.recipe());
        });
        dialog.getFooter().add(styled(open, "primary"));
        dialog.open();
    }

    static void offer(StudyLink link) {
        TextField address = new TextField("Link");
        address.setReadOnly(true);
        address.setAutoselect(true);
        address.setWidthFull();
        address.setHelperText("It holds the case itself, and repeats this work for whoever opens it.");
        Dialog dialog = dialog("Share this");
        dialog.add(address);
        dialog.open();
        // Only the browser knows the address by which it reached the server.
        var _ = address.getElement()
                .executeJs("this.value = document.baseURI + $0; setTimeout(() => this.focus())", link.fragment());
    }

    private static Dialog dialog(String title) {
        Dialog dialog = new Dialog();
        dialog.setHeaderTitle(title);
        dialog.setWidth("min(520px, 94vw)");
        dialog.getHeader().add(Widgets.iconButton("Close", "close", dialog::close));
        return dialog;
    }
}
