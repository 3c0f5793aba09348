package eddyline.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasStyle;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;

/** The small pieces that every part of the page is made of. Their class names are styled in frontend/src/styles. */
final class Widgets {
    private Widgets() {}

    static <T extends HasStyle> T styled(T component, String... classNames) {
        component.addClassNames(classNames);
        return component;
    }

    static Component icon(String name) {
        return styled(new Span(), "icon", "icon-" + name);
    }

    static Button button(String label, String icon, Runnable action) {
        Button button = new Button(label, _ -> action.run());
        button.setPrefixComponent(icon(icon));
        return button;
    }

    /** The label is for the tooltip and the screen reader. */
    static Button iconButton(String label, String icon, Runnable action) {
        Button button = styled(new Button(icon(icon), _ -> action.run()), "quiet");
        button.setAriaLabel(label);
        button.getElement().setAttribute("title", label);
        return button;
    }
}
