package eddyline.web.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.Element;

/** Text that the browser sets: Markdown without raw HTML, or TeX. */
public final class Typeset extends Component {

    private Typeset(String tag) {
        super(new Element(tag));
    }

    public static Typeset markdown() {
        return new Typeset("eddy-notes");
    }

    public static Typeset math() {
        return new Typeset("eddy-math");
    }

    public void show(String source) {
        getElement().setProperty("source", source);
    }
}
