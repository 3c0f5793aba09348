package eddyline.web.studies;

import com.vaadin.flow.component.html.Div;
import eddyline.model.Case;
import eddyline.study.Findings;
import eddyline.study.StudyRequest;
import eddyline.web.form.Form;
import eddyline.web.form.TabContext;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One tab of the {@link StudyPanel}, for one kind of request: a row of controls above its results. */
abstract class StudyView<R extends StudyRequest> {
    final String label;
    final Class<R> kind;
    final TabContext tab;
    final Consumer<StudyRequest> ask;
    final Form controls;
    final Div results = new Div();
    final Div layout;

    StudyView(String label, Class<R> kind, TabContext tab, Consumer<StudyRequest> ask) {
        this.label = label;
        this.kind = kind;
        this.tab = tab;
        this.ask = ask;
        controls = new Form(tab, this::describe);
        layout = new Div(controls.view(), results);
    }

    /** What one click on the tab does when it has not been used on this case. */
    abstract R first(Case drawn);

    void describe(Form form) {}

    /** What is going on, for the wait until there are findings. */
    String whileWorking() {
        return "";
    }

    /** Called whenever the request, its findings or the open case have changed. */
    abstract void draw(R request, @Nullable Findings findings);

    /** Takes a request of this view's kind. */
    final void show(StudyRequest request, @Nullable Findings findings) {
        draw(kind.cast(request), findings);
    }
}
