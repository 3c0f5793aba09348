package eddyline.web.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import eddyline.model.Keywords;
import eddyline.web.editing.Selection;
import eddyline.web.form.TabContext;
import java.util.Arrays;

/** The tabs with which a phone shows one panel at a time. Which is in front only the browser knows: see sheets.ts. */
@Tag("eddy-sheets")
final class PhoneTabs extends Component {
    /** Mirrors SHEETS in frontend/src/page/sheets.ts. */
    enum Sheet {
        OVERVIEW,
        SETUP,
        CHARTS,
        SOLVER
    }

    PhoneTabs(Sheet... offered) {
        getElement()
                .setAttribute("role", "navigation")
                .setAttribute("aria-label", "Panels")
                .setPropertyList(
                        "offered", Arrays.stream(offered).map(Keywords::key).toList());
    }

    /** What is selected has a sheet of its own. Another case starts from its overview. */
    void show(TabContext tab) {
        Selection selection = tab.selection();
        getElement()
                .setProperty("opened", tab.draft().opened())
                .setProperty("selected", selection.equals(Selection.NOTHING) ? "" : selection.id());
    }

    void bringForward(Sheet sheet) {
        var _ = getElement().callJsFunction("bringForward", Keywords.key(sheet));
    }
}
