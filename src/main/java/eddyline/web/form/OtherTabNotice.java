package eddyline.web.form;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.notification.Notification;
import eddyline.model.Case;
import eddyline.web.widget.DisplayText;
import org.jspecify.annotations.Nullable;

/** Says that another tab has opened a different case. It stays up, since the user was looking at that other tab. */
final class OtherTabNotice {
    private @Nullable Notification shown;

    void show(Case before, Case now) {
        close();
        Paragraph text = new Paragraph("Another tab has opened “" + DisplayText.title(now.title()) + "” in place of “"
                + DisplayText.title(before.title())
                + "”. All your tabs show the same case, and My cases has those that you have worked on.");
        text.getStyle().setMarginBottom("8px");
        Notification notice = new Notification(new Div(text, new Button("Got it", _ -> close())));
        notice.setPosition(Notification.Position.BOTTOM_CENTER);
        notice.open();
        shown = notice;
    }

    void close() {
        if (shown != null) {
            shown.close();
            shown = null;
        }
    }
}
