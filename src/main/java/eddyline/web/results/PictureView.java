package eddyline.web.results;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.dom.DebouncePhase;
import com.vaadin.flow.function.SerializableConsumer;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.web.editing.BoundarySegment;
import eddyline.web.editing.Scene;
import eddyline.web.editing.Selection;
import eddyline.web.form.TabContext;
import eddyline.web.frames.MeshEdges;
import eddyline.web.setup.Gestures;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The picture and its drawing tools, which live in the browser: see frontend/src/stage. */
@Tag("eddy-stage")
public final class PictureView extends Component {
    private static final int REPLAY_MILLISECONDS = 100;

    record Replayed(@Nullable Double time) {}

    private @Nullable Scene shown;
    private @Nullable PolygonMesh polygons;
    private @Nullable PolygonMesh sentPolygons;
    private boolean showsMesh;

    public PictureView(Gestures gestures) {
        this("", "{}");
        getElement()
                .addEventListener("gesture", event -> gestures.perform(event.getEventDetail(Gestures.Gesture.class)))
                .addEventDetail();
    }

    /** One to look at only. The source names its frames to {@code FrameSocket}, and the look is from {@link #askLook}. */
    public PictureView(String source, String look) {
        getElement().setAttribute("role", "main").setAttribute("source", source).setProperty("sharedLook", look);
        getElement()
                .addEventListener("mesh-shown", event -> {
                    showsMesh = event.getEventDetail(Boolean.class);
                    sendMesh();
                })
                .addEventDetail();
    }

    public void show(TabContext tab, List<Problem> problems) {
        Scene scene = Scene.of(tab.draft(), problems);
        if (!scene.equals(shown)) {
            shown = scene;
            getElement().setPropertyBean("scene", scene);
        }
        getElement()
                .setProperty("selected", drawnAs(tab.selection(), tab.drawn()).id());
        getElement().setProperty("answers", tab.editCount());
        polygons = tab.draft().polygons();
        sendMesh();
    }

    /** A body-fitted mesh is large, so it goes only while it is shown. */
    private void sendMesh() {
        PolygonMesh mesh = showsMesh ? polygons : null;
        if (Objects.equals(mesh, sentPolygons)) {
            return;
        }
        sentPolygons = mesh;
        getElement().setProperty("meshEdges", mesh == null ? "" : MeshEdges.all(mesh));
    }

    /** Tells the listener the time of the instant that is being replayed, or null when the latest shows again. */
    public void onReplay(Consumer<@Nullable Double> listener) {
        getElement()
                .addEventListener(
                        "replayed",
                        event -> listener.accept(
                                event.getEventDetail(Replayed.class).time()))
                .addEventDetail()
                .debounce(
                        REPLAY_MILLISECONDS, DebouncePhase.LEADING, DebouncePhase.INTERMEDIATE, DebouncePhase.TRAILING);
    }

    /** The field, colours and zoom, which only the browser knows, as JSON. */
    public void askLook(SerializableConsumer<String> then) {
        getElement().callJsFunction("lookToShare").then(String.class, then);
    }

    /** Loads the workbench, which shows the case opened there as this view does. */
    public void leaveForWorkbench(String opened) {
        var _ = getElement().callJsFunction("leaveForWorkbench", opened);
    }

    public void dim(boolean isStale) {
        getElement().setProperty("stale", isStale);
    }

    public void focusOnMesh(boolean on) {
        getElement().setProperty("meshInFocus", on);
    }

    /** An edge is identified by the middle of its segment, which moves as the segment is edited. */
    private static Selection drawnAs(Selection selection, Case drawn) {
        return selection instanceof Selection.OfEdge edge
                ? BoundarySegment.around(drawn, edge).selection()
                : selection;
    }
}
