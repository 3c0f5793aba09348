package eddyline.web;

import com.vaadin.flow.component.html.Div;
import eddyline.model.Case;
import eddyline.study.Findings;
import eddyline.study.Recipe;
import org.jspecify.annotations.Nullable;

/** One tab of the {@link StudyPanel}, which shows one kind of recipe. */
abstract class StudyView {
    final String label;
    final Class<? extends Recipe> kind;
    final Div layout = new Div();

    StudyView(String label, Class<? extends Recipe> kind) {
        this.label = label;
        this.kind = kind;
    }

    /** What one click on the tab does when it has not been used on this case. */
    abstract Recipe first(Case drawn);

    /** Called with a recipe of this kind whenever it, its findings or the open case have changed. */
    abstract void show(Recipe recipe, @Nullable Findings findings);
}
