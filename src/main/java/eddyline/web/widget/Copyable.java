package eddyline.web.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;

/** A link or token in a field, with a button that copies it: see frontend/src/copyable.ts. */
@Tag("eddy-copyable")
public final class Copyable extends Component {
    public Copyable(String label, String text) {
        getElement().setProperty("label", label).setProperty("text", text);
    }
}
