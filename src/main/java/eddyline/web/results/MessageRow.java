package eddyline.web.results;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import eddyline.model.Fix;
import eddyline.web.form.Form;
import eddyline.web.widget.Widgets;

/**
 * One message under the picture. It is kept while its figures change, as they do a moment after each edit, because a
 * click on a button that is replaced between press and release is lost.
 */
final class MessageRow implements Form.Control {
    private final Span place = styled(new Span(), "place");
    private final NativeButton linkedPlace = styled(new NativeButton(), "place");
    private final Text text = new Text("");
    private final Button fixButton = new Button();
    private final Button line = new Button();
    private final Div row;
    private Runnable applyFix = () -> {};
    private Runnable showLine = () -> {};
    private Runnable showPlace = () -> {};
    private Runnable dismiss = () -> {};
    private final Button close =
            styled(Widgets.iconButton("Dismiss this warning", "close", () -> dismiss.run()), "dismiss");

    /** The kind names both the icon and the style: info, warning or error. */
    MessageRow(String kind) {
        fixButton.addClickListener(_ -> applyFix.run());
        line.addClickListener(_ -> showLine.run());
        linkedPlace.addClickListener(_ -> showPlace.run());
        row = styled(new Div(Widgets.icon(kind), new Paragraph(place, linkedPlace, text)), "message", kind);
    }

    MessageRow show(String key, String message) {
        place.setText(key);
        place.setVisible(!key.isEmpty());
        linkedPlace.setText(key);
        linkedPlace.setVisible(false);
        text.setText(message);
        return this;
    }

    /** Makes the place a link to the form in which it is mended. */
    void linkPlace(Runnable onClick) {
        showPlace = onClick;
        place.setVisible(false);
        linkedPlace.setVisible(true);
    }

    /** A fix that runs the case is shown as the thing to do next. */
    void offerFix(Fix fix, Runnable onClick) {
        if (fix.runs() && fixButton.getPrefixComponent() == null) {
            styled(fixButton, "primary").setPrefixComponent(Widgets.icon("play"));
        }
        applyFix = onClick;
        fixButton.setText(fix.label());
        append(fixButton);
    }

    void offerLine(int number, Runnable onClick) {
        showLine = onClick;
        line.setText("Line " + number);
        append(line);
    }

    void onDismiss(Runnable onClick) {
        dismiss = onClick;
        if (close.getParent().isEmpty()) {
            // Ahead of the text, which on a phone flows round it.
            row.addComponentAsFirst(close);
        }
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
