package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import eddyline.lab.record.Pace;
import eddyline.lab.session.SolverSession;
import eddyline.web.form.Picker;
import eddyline.web.widget.Widgets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How a run is watched, as opposed to what is solved: its pace, the layout for a projector, and light or dark. */
final class ViewControls {
    private static final String PRESENTING = "presenting";
    private static final List<Picker.Option> PACES =
            Arrays.stream(Pace.values()).map(Picker.Option::of).toList();

    private final SolverSession session;
    private final Picker pace = new Picker("Pace").unlabelled();
    private final Div layout;

    ViewControls(SolverSession session, Div page) {
        this.session = session;
        Button present = Widgets.iconButton(
                "Hide or show the panels",
                "present",
                () -> page.setClassName(PRESENTING, !page.hasClassName(PRESENTING)));
        layout = styled(new Div(pace.view(), present, Widgets.themeSwitch()), "view-controls");
    }

    Component view() {
        return layout;
    }

    void show(SolverSession.State state) {
        pace.view().setVisible(state.draft().drawn().time() != null);
        pace.show(PACES, session.pace().key(), key -> session.setPace(Pace.valueOf(key.toUpperCase(Locale.ROOT))));
    }
}
