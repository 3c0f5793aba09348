package eddyline.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Arrays;

/** The tabs with which a phone shows one panel at a time. Which is in front only the browser knows: see sheets.ts. */
@Tag("eddy-sheets")
final class Sheets extends Component {
    /** Mirrors SHEETS in frontend/src/page/sheets.ts. */
    enum Sheet {
        OVERVIEW,
        SETUP,
        CHARTS,
        SOLVER
    }

    Sheets(Sheet... offered) {
        getElement()
                .setAttribute("role", "navigation")
                .setAttribute("aria-label", "Panels")
                .setPropertyList(
                        "offered",
                        Arrays.stream(offered).map(eddyline.model.Words::key).toList());
    }

    /** What is selected has a sheet of its own. Another case starts from its overview. */
    void show(Desk desk) {
        Selection selection = desk.selection();
        getElement()
                .setProperty("opened", desk.draft().opened())
                .setProperty("selected", selection.equals(Selection.NOTHING) ? "" : selection.id());
    }

    void bringForward(Sheet sheet) {
        var _ = getElement().callJsFunction("bringForward", eddyline.model.Words.key(sheet));
    }
}
