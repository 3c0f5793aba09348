package eddyline.web;

import com.vaadin.flow.component.html.Div;
import eddyline.model.Case;
import eddyline.study.Findings;
import eddyline.study.Recipe;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One tab of the {@link StudyPanel}, for one kind of recipe: a row of controls above its results. */
abstract class StudyView<R extends Recipe> {
    final String label;
    final Class<R> kind;
    final Desk desk;
    final Consumer<Recipe> ask;
    final Form controls;
    final Div results = new Div();
    final Div layout;

    StudyView(String label, Class<R> kind, Desk desk, Consumer<Recipe> ask) {
        this.label = label;
        this.kind = kind;
        this.desk = desk;
        this.ask = ask;
        controls = new Form(desk, this::describe);
        layout = new Div(controls.view(), results);
    }

    /** What one click on the tab does when it has not been used on this case. */
    abstract R first(Case drawn);

    void describe(Form form) {}

    /** What is going on, for the wait until there are findings. */
    String whileWorking() {
        return "";
    }

    /** Called whenever the recipe, its findings or the open case have changed. */
    abstract void draw(R recipe, @Nullable Findings findings);

    /** Takes a recipe of this view's kind. */
    final void show(Recipe recipe, @Nullable Findings findings) {
        draw(kind.cast(recipe), findings);
    }
}
