package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;

/**
 * One message under the picture. It is kept while its figures change, as they do a moment after each edit, because a
 * click on a button that is replaced between press and release is lost.
 */
final class MessageRow implements Form.Control {
    private final Span place = styled(new Span(), "place");
    private final Text text = new Text("");
    private final Button action = new Button();
    private final Div row;
    private Runnable act = () -> {};
    private Runnable dismiss = () -> {};
    private final Button close = Widgets.iconButton("Dismiss this warning", "close", () -> dismiss.run());

    /** The kind names both the icon and the style: info, warning or error. */
    MessageRow(String kind) {
        action.addClickListener(_ -> act.run());
        row = styled(new Div(Widgets.icon(kind), new Paragraph(place, text)), "message", kind);
    }

    MessageRow show(String key, String message) {
        place.setText(key);
        place.setVisible(!key.isEmpty());
        text.setText(message);
        return this;
    }

    void offer(String label, Runnable onClick) {
        act = onClick;
        action.setText(label);
        append(action);
    }

    /** Offers a run as the thing to do next. */
    void urge(String label, Runnable onClick) {
        if (action.getPrefixComponent() == null) {
            styled(action, "primary").setPrefixComponent(Widgets.icon("play"));
        }
        offer(label, onClick);
    }

    void onDismiss(Runnable onClick) {
        dismiss = onClick;
        append(close);
    }

    private void append(Button button) {
        if (button.getParent().isEmpty()) {
            row.add(button);
        }
    }

    @Override
    public Component view() {
        return row;
    }
}
