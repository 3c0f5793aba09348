package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import eddyline.lab.session.SolverSession;
import eddyline.lab.share.Sharing;
import eddyline.web.catalog.CaseLink;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Copyable;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.QrCode;
import eddyline.web.widget.Widgets;
import java.util.List;
import org.springframework.web.util.HtmlUtils;

/** Makes links to the open case, and lists and revokes the user's earlier ones. */
final class ShareDialog {
    /** Mail programs and chat cut longer addresses, and browsers refuse those of two million characters. */
    private static final int LONG_LINK = 8000;

    private static final int LONGEST_LINK = 1_000_000;

    private final Sharing sharing;
    private final SolverSession session;
    private final String base;
    private final String look;
    private final Div made = styled(new Div(), "made");
    private final Div earlier = styled(new Div(), "entries");

    /** The look is the picture's view settings as JSON, which the link will reproduce. */
    ShareDialog(Sharing sharing, SolverSession session, String base, String look) {
        this.sharing = sharing;
        this.session = session;
        this.base = base;
        this.look = look;
        made.getElement().setAttribute("aria-live", "polite");
    }

    void open() {
        Dialog dialog = Widgets.dialog("Share", 720);
        Div kinds = styled(
                new Div(
                        kind(
                                "A fixed copy",
                                "The case, this view and its result. Others can run it or take a copy.",
                                () -> show(sharing.shareCopy(session, look))),
                        kind(
                                "Watch live",
                                "For a lecture. Others follow this case while you have it open, and then see it as you left it.",
                                () -> show(sharing.shareLive(session, look))),
                        kind(
                                "Self-contained",
                                "The case travels in the link, and opens on any Eddyline server.",
                                this::showSelfContained)),
                "kinds");
        dialog.add(styled(new Div(kinds, made, earlier), "sheaf"));
        list();
        dialog.open();
    }

    private Component kind(String name, String note, Runnable make) {
        NativeButton card = styled(new NativeButton(), "card");
        card.add(styled(new Span(name), "name"), styled(new Span(note), "note"));
        card.addClickListener(_ -> TabContext.runOrNotify(make));
        return card;
    }

    private void show(Sharing.Link link) {
        String address = base + "c/" + link.id();
        String frame = "<iframe src=\"" + base + "embed/" + link.id() + "\" title=\""
                + HtmlUtils.htmlEscape(titleOf(link), "UTF-8") + "\" width=\"100%\" height=\"480\"></iframe>";
        Div texts = new Div(
                new Copyable(link.isLive() ? "Link to watch live" : "Link to the fixed copy", address),
                new Copyable("To embed it in a course page", frame));
        boolean isLocal = base.matches("https?://(localhost|127\\.[0-9.]+|\\[::1])[:/].*");
        texts.add(Widgets.note(
                isLocal
                        ? "This address works only on this computer. For others, the server must be started with --host."
                        : "Anyone with the link can look. Nobody can change your case through it."));
        made.removeAll();
        made.add(texts, QrCode.of(address));
        list();
    }

    private void showSelfContained() {
        String address = base + new CaseLink(session.editor().draft().document(), null).fragment();
        made.removeAll();
        if (address.length() > LONGEST_LINK) {
            made.add(Widgets.note("This case is too large for a link. Share a fixed copy, or download its file."));
            return;
        }
        made.add(new Div(
                new Copyable("Self-contained link", address),
                Widgets.note(
                        "Nothing is stored, so it cannot be revoked. On another server, put that one's address before the #."
                                + (address.length() > LONG_LINK
                                        ? " It is long, and some mail programs will cut it."
                                        : ""))));
    }

    private void list() {
        earlier.removeAll();
        List<Sharing.Link> links = sharing.linksOf(session.user());
        if (!links.isEmpty()) {
            earlier.add(new H3("Your links"));
        }
        for (Sharing.Link link : links) {
            Button revoke = new Button(
                    "Revoke",
                    _ -> Widgets.confirm(
                            "Revoke this link?",
                            "The link to “" + titleOf(link) + "” will stop working for everyone, embedded or not.",
                            "Revoke it",
                            () -> {
                                sharing.revoke(session.user(), link.id());
                                made.removeAll();
                                list();
                            }));
            String detail = (link.isLive() ? "Live" : "Fixed copy") + " · made " + DisplayText.ago(link.made());
            earlier.add(styled(new Div(Widgets.entry(titleOf(link), detail, () -> show(link)), revoke), "entry"));
        }
    }

    private static String titleOf(Sharing.Link link) {
        return DisplayText.title(link.title());
    }
}
