package eddyline.web.widget;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Section;
import java.util.ArrayList;
import java.util.List;

/**
 * Panes behind tabs, of which only the one in front is kept up to date. The tabs are plain buttons, because Vaadin's
 * put a scroller among them that accessibility checks reject.
 */
public final class TabbedPanes {
    private record Pane(NativeButton tab, Component view, Runnable update) {}

    private final Div tabs = styled(new Div(), "tabs");
    private final Section layout = styled(new Section(tabs), "tabbed");
    private final List<Pane> panes = new ArrayList<>();
    private int front;

    public TabbedPanes(String label) {
        layout.getElement().setAttribute("aria-label", label);
    }

    public Section view() {
        return layout;
    }

    public void add(String label, Component view, Runnable update) {
        view.getElement()
                .setAttribute("role", "group")
                .setAttribute("aria-label", label)
                .setAttribute("tabindex", "0");
        NativeButton tab = new NativeButton(label, _ -> bringForward(view));
        panes.add(new Pane(tab, view, update));
        tabs.add(tab);
        layout.add(view);
    }

    public void bringForward(Component view) {
        front = panes.stream().map(Pane::view).toList().indexOf(view);
        update();
    }

    public void update() {
        for (int i = 0; i < panes.size(); i++) {
            panes.get(i).view().setVisible(i == front);
            panes.get(i).tab().getElement().setAttribute("aria-pressed", Boolean.toString(i == front));
        }
        panes.get(front).update().run();
    }
}
