package eddyline.web.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.ClickEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.internal.nodefeature.ElementPropertyMap;
import eddyline.lab.Lab;
import eddyline.lab.config.Settings;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.web.catalog.Gallery;
import eddyline.web.editing.Scene;
import eddyline.web.form.Form;
import eddyline.web.form.TabContext;
import eddyline.web.results.EquationText;
import eddyline.web.results.Messages;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses every form at random, without a browser: nothing may throw, and undo must bring the case back. */
class RandomUseTest {
    private static final int ACTIONS = 120;
    private static final List<String> TYPED =
            List.of("", "0", "1", "-1", "0.3", "7", "x", "min(1, 2)", "a.b", "[", "q");
    private static final List<Consumer<Form>> PANELS = List.of(
            PhysicsForm::describe,
            GeometryForm::describe,
            BoundaryForm::describeList,
            MeshKindForm::describe,
            TimeForm::describe,
            NumericsForm::describe,
            MeasureForm::describeList,
            ParameterForm::describe,
            EquationText::describe,
            SelectionPanel::describeSliders,
            SelectionPanel::describeSelection,
            SelectionPanel::describeSelection,
            SelectionPanel::describeSelection);

    private final UI ui = new UI();
    private final List<Form> forms = new ArrayList<>();
    private TabContext tab;
    private Random random;

    @AfterEach
    void forgetPage() {
        UI.setCurrent(null);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 5, 14, 17})
    void nothingThrowsAndEverythingCanBeUndone(int seed, @TempDir Path data) throws Exception {
        random = new Random(seed);
        String text =
                Gallery.items().get(seed % Gallery.items().size()).document().text();
        UI.setCurrent(ui);
        try (Lab lab = new Lab(Settings.read(data, Map.of()), text)) {
            tab = new TabContext(
                    lab.session(lab.accounts()
                            .byCookie(lab.accounts().createVisitor("test"))
                            .orElseThrow()
                            .id()),
                    this::refresh);
            PANELS.forEach(panel -> forms.add(new Form(tab, panel)));
            refresh();
            for (int i = 0; i < ACTIONS; i++) {
                act();
                if (tab.draft().parsed() == null && random.nextInt(3) == 0) {
                    while (tab.draft().parsed() == null) {
                        tab.undo();
                    }
                }
            }
            while (tab.session().editor().canUndo()) {
                tab.undo();
            }
            assertThat(tab.document().text()).isEqualTo(text);
        }
    }

    private void refresh() {
        List<Problem> problems = Messages.problemsOf(tab.syncWithSession());
        assertThat(tab.document().isWellFormed()).isTrue();
        assertThat(Scene.of(tab.draft(), problems).edges()).isNotEmpty();
        forms.forEach(Form::render);
    }

    private void act() throws Exception {
        List<Component> controls = controlsIn(any(forms).view()).toList();
        Component control = controls.isEmpty() ? null : any(controls);
        switch (control) {
            case TextField field -> send(field, "value", any(TYPED));
            case Checkbox box -> send(box, "checked", !box.getValue());
            case Select<?> menu -> {
                Component item = any(menu.getElement()
                        .getChild(0)
                        .getChildren()
                        .flatMap(child -> child.getComponent().stream())
                        .toList());
                if (item.getElement().isEnabled()) {
                    send(menu, "value", item.getElement().getProperty("value"));
                }
            }
            case null -> gesture();
            default -> ComponentUtil.fireEvent(control, new ClickEvent<>(control));
        }
    }

    private void gesture() {
        boolean isLine = tab.drawn().domain().isOneDimensional();
        Scene scene = Scene.of(tab.draft(), List.of());
        List<String> ids = Stream.concat(
                        scene.figures().stream().map(Scene.Figure::id),
                        scene.edges().stream().map(Scene.Edge::id))
                .toList();
        String kind =
                any(isLine ? List.of("interval", "probe") : List.of("rectangle", "circle", "polygon", "probe", "line"));
        List<Point> points = Stream.generate(
                        () -> new Point(random.nextInt(10) / 10.0, isLine ? 0 : random.nextInt(10) / 10.0))
                .limit(kind.equals("polygon") ? 4 : kind.equals("probe") ? 1 : 2)
                .toList();
        String action = any(List.of("select", "select", "draw", "draw", "reshape", "split", "remove", "duplicate"));
        new Gestures(tab).perform(new Gestures.Gesture(action, any(ids), kind, points, null));
    }

    private static Stream<Component> controlsIn(Component parent) {
        return parent.getChildren().flatMap(child -> switch (child) {
            case TextField _, Checkbox _, Select<?> _, Button _, NativeButton _ -> Stream.of(child);
            default -> controlsIn(child);
        });
    }

    private static void send(Component control, String property, Serializable value) throws Exception {
        control.getElement()
                .getNode()
                .getFeature(ElementPropertyMap.class)
                .deferredUpdateFromClient(property, value)
                .run();
    }

    private <T> T any(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
