package eddyline.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.Element;

/** Text that the browser sets: Markdown without raw HTML, or TeX. */
final class Typeset extends Component {

    private Typeset(String tag) {
        super(new Element(tag));
    }

    static Typeset markdown() {
        return new Typeset("eddy-notes");
    }

    static Typeset math() {
        return new Typeset("eddy-math");
    }

    void show(String source) {
        getElement().setProperty("source", source);
    }
}
