package eddyline.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import eddyline.model.Case;
import eddyline.model.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The picture and its drawing tools, which live in the browser: see frontend/src/stage. */
@Tag("eddy-stage")
final class Stage extends Component {
    private @Nullable Scene shown;

    Stage(Gestures gestures) {
        getElement().setAttribute("role", "main");
        getElement()
                .addEventListener("gesture", event -> gestures.perform(event.getEventDetail(Gestures.Gesture.class)))
                .addEventDetail();
    }

    void show(Desk desk, List<Problem> problems) {
        Scene scene = Scene.of(desk.draft(), problems);
        if (!scene.equals(shown)) {
            shown = scene;
            getElement().setPropertyBean("scene", scene);
        }
        getElement()
                .setProperty("selected", drawnAs(desk.selection(), desk.drawn()).id());
        getElement().setProperty("answers", desk.answers());
    }

    void dim(boolean isStale) {
        getElement().setProperty("stale", isStale);
    }

    void focusOnMesh(boolean on) {
        getElement().setProperty("meshInFocus", on);
    }

    /** An edge goes by the middle of its stretch, which moves as the stretch is edited. */
    private static Selection drawnAs(Selection selection, Case drawn) {
        return selection instanceof Selection.OfEdge edge
                ? Stretch.around(drawn, edge).selection()
                : selection;
    }
}
