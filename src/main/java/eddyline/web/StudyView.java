package eddyline.web;

import com.vaadin.flow.component.Component;
import eddyline.model.Case;
import eddyline.study.Findings;
import eddyline.study.Recipe;
import org.jspecify.annotations.Nullable;

/** One tab of the {@link StudyPanel}. */
interface StudyView {
    String label();

    Class<? extends Recipe> kind();

    /** What one click on the tab does when it has not been used on this case. */
    Recipe first(Case drawn);

    Component view();

    /** Called with a recipe of this kind whenever it, its findings or the open case have changed. */
    void show(Recipe recipe, @Nullable Findings findings);
}
