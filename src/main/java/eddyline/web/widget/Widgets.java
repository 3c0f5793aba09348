package eddyline.web.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasStyle;
import com.vaadin.flow.component.HtmlComponent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;

/** The small pieces that every part of the page is made of. Their class names are styled in frontend/src/styles. */
public final class Widgets {
    private Widgets() {}

    public static <T extends HasStyle> T styled(T component, String... classNames) {
        component.addClassNames(classNames);
        return component;
    }

    public static Component icon(String name) {
        return styled(new Span(), "icon", "icon-" + name);
    }

    public static Button button(String label, String icon, Runnable action) {
        Button button = new Button(label, _ -> action.run());
        button.setPrefixComponent(icon(icon));
        return button;
    }

    /** The label is for the tooltip and the screen reader. */
    public static Button iconButton(String label, String icon, Runnable action) {
        Button button = styled(new Button(icon(icon), _ -> action.run()), "quiet");
        button.setAriaLabel(label);
        button.getElement().setAttribute("title", label);
        return button;
    }

    /** Lets a narrow top bar show the button's icon alone. */
    public static Button collapsible(Button button) {
        button.getElement().setAttribute("title", button.getText());
        return styled(button, "shrinking");
    }

    /** Every click on it counts. Other buttons take a double click for one: see frontend/src/page/double-click.ts. */
    public static Button repeatable(Button button) {
        return styled(button, "repeatable");
    }

    /** On a phone it unfolds the top bar that it is in. */
    public static Component menuButton() {
        return new HtmlComponent("eddy-menu");
    }

    /** The browser shows these words while it cannot reach the server, in place of what the server last said. */
    public static Component offlineSign(String words) {
        HtmlComponent sign = new HtmlComponent("eddy-offline");
        sign.getElement().setAttribute("role", "status").setAttribute("words", words);
        return sign;
    }

    public static Paragraph note(String text) {
        return styled(new Paragraph(text), "note");
    }

    public static Component brand() {
        return styled(new Div(new Image("assets/logo.svg", ""), new Span("Eddyline")), "brand");
    }

    public static Button themeSwitch() {
        return iconButton("Light or dark", "theme", () -> {
            var _ = UI.getCurrent().getElement().executeJs("dispatchEvent(new Event('eddy-switch-theme'))");
        });
    }

    /** It can be scrolled by keyboard. */
    public static Aside aside(String label, Component... parts) {
        Aside aside = new Aside(parts);
        aside.getElement().setAttribute("aria-label", label).setAttribute("tabindex", "0");
        return aside;
    }

    /** A line of a list, which acts when it is clicked. */
    public static Component entry(String name, String detail, Runnable action) {
        NativeButton entry = new NativeButton();
        entry.add(styled(new Span(name), "name"), styled(new Span(detail), "detail"));
        entry.addClickListener(_ -> action.run());
        return entry;
    }

    /** A link that loads a page afresh, and so passes through AccessFilter. */
    public static Anchor pageLink(String path, String text) {
        Anchor link = new Anchor(path, text);
        link.setRouterIgnore(true);
        return link;
    }

    /** Replaces all of a page with a few words and a way back. */
    public static void showNotice(Div page, String heading, String text) {
        page.removeAll();
        page.setClassName("plain");
        page.add(new Main(brand(), new H1(heading), new Paragraph(text), pageLink("./", "Open the workbench")));
    }

    public static Dialog dialog(String title, int pixelsWide) {
        Dialog dialog = new Dialog();
        dialog.setHeaderTitle(title);
        dialog.setWidth("min(" + pixelsWide + "px, 94vw)");
        dialog.getHeader().add(iconButton("Close", "close", dialog::close));
        return dialog;
    }

    public static void confirm(String question, String consequence, String action, Runnable confirmed) {
        Dialog dialog = dialog(question, 480);
        dialog.add(new Paragraph(consequence));
        dialog.getFooter()
                .add(
                        new Button("Cancel", _ -> dialog.close()),
                        styled(
                                new Button(action, _ -> {
                                    dialog.close();
                                    confirmed.run();
                                }),
                                "primary"));
        dialog.open();
    }
}
