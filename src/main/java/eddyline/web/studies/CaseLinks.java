package eddyline.web.studies;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import eddyline.web.catalog.CaseLink;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Copyable;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.Widgets;

/** Gives out {@link CaseLink}s, and takes in those that the browser is sent to: see frontend/src/studies/links.ts. */
@Tag("eddy-links")
public final class CaseLinks extends Component {
    public CaseLinks(TabContext tab, StudyPanel studies) {
        getElement()
                .addEventListener(
                        "link",
                        event -> CaseLink.read(event.getEventDetail(String.class))
                                .ifPresentOrElse(
                                        link -> confirm(link, tab, studies),
                                        () -> TabContext.notifyUser(
                                                "This link is damaged, or from a later version of Eddyline. Check that all of it was copied.")))
                .addEventDetail();
    }

    /** Any page can send a browser here, so a link must not set the user's case aside unasked. */
    private static void confirm(CaseLink link, TabContext tab, StudyPanel studies) {
        String title = DisplayText.title(link.document().textAt("title").orElse(""));
        Widgets.confirm(
                "Open the shared case?",
                "“" + title + "” will open as a case of yours. What you have open now stays under My cases.",
                "Open it",
                () -> {
                    if (tab.open(link.document())) {
                        studies.follow(link);
                    }
                });
    }

    static void offer(CaseLink link) {
        Copyable address = new Copyable("Link", "");
        Dialog dialog = Widgets.dialog("Share this", 520);
        dialog.add(styled(
                new Div(address, Widgets.note("It holds the case itself, and repeats this work for whoever opens it.")),
                "sheaf"));
        dialog.open();
        // The browser knows the address by which it reached the server.
        var _ = address.getElement().executeJs("this.text = document.baseURI + $0", link.fragment());
    }
}
