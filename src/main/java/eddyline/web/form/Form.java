package eddyline.web.form;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.dom.Element;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Keywords;
import eddyline.web.editing.Edit;
import eddyline.web.editing.Selection;
import eddyline.web.widget.Typeset;
import eddyline.web.widget.Widgets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A column of controls, described afresh from the case after every change. A control that is described again is kept
 * and updated, so focus and typing survive, and a panel needs no code to keep itself in step.
 */
public final class Form {
    /** Something that a form holds. */
    public interface Control {
        Component view();
    }

    private record Plain<T extends Component>(T view) implements Control {}

    private final TabContext tab;
    private final Consumer<Form> description;
    private final Div layout = styled(new Div(), "form");
    private final Set<String> unfolded = new HashSet<>();
    private Map<String, Control> controls = new LinkedHashMap<>();
    private Map<String, Control> previous = new HashMap<>();
    private Edit prerequisite = Edit.NONE;

    public Form(TabContext tab, Consumer<Form> description) {
        this.tab = tab;
        this.description = description;
    }

    public Div view() {
        return layout;
    }

    public TabContext tab() {
        return tab;
    }

    public CaseDocument document() {
        return tab.document();
    }

    public Case drawn() {
        return tab.drawn();
    }

    public boolean isOneDimensional() {
        return !document().has("domain.y") && !document().has("mesh.file");
    }

    /** The option at a key: as the reader understood it, aliases and all, or while it cannot, as it is written. */
    public String keyword(String key, Enum<?> understood) {
        String read = Keywords.key(understood);
        return tab.draft().parsed() != null ? read : document().textAt(key).orElse(read);
    }

    public void render() {
        previous = controls;
        controls = new LinkedHashMap<>();
        description.accept(this);
        previous.values().forEach(control -> control.view().removeFromParent());
        previous.clear();
        Element parent = layout.getElement();
        int index = 0;
        for (Control control : controls.values()) {
            Element child = control.view().getElement();
            if (index >= parent.getChildCount() || !parent.getChild(index).equals(child)) {
                parent.insertChild(index, child);
            }
            index++;
        }
    }

    /** Adds the control that had this identity last time, or else a new one. */
    public <T extends Control> T control(Class<T> type, String identity, Supplier<T> create) {
        String key = type.getSimpleName() + " " + identity;
        while (controls.containsKey(key)) {
            key += "+";
        }
        Control kept = previous.remove(key);
        T control = kept == null ? create.get() : type.cast(kept);
        controls.put(key, control);
        return control;
    }

    private <T extends Component> T plain(Class<T> type, String identity, Supplier<T> create) {
        return type.cast(control(Control.class, identity, () -> new Plain<>(create.get()))
                .view());
    }

    /** Describes controls whose edits need another first, such as adding the entry that they write to. */
    public void after(Edit first, Runnable content) {
        Edit outer = prerequisite;
        prerequisite = outer.then(first);
        content.run();
        prerequisite = outer;
    }

    /** Describes controls that are folded away until asked for, unless one of the keys is in use. */
    public void more(String label, List<String> keys, Runnable content) {
        if (keys.stream().anyMatch(document()::has)) {
            unfolded.add(label);
        }
        if (unfolded.contains(label)) {
            content.run();
        } else {
            control(
                    Controls.Unfolder.class,
                    label,
                    () -> new Controls.Unfolder(label, () -> {
                        unfolded.add(label);
                        render();
                    }));
        }
    }

    /** A number or formula at a key. */
    public EntryField entry(String label, String key) {
        return entry(label, key, document().textAt(key).orElse(""), text -> Edit.type(key, text));
    }

    public EntryField entry(String label, String key, String value, Function<String, Edit> edit) {
        Edit first = prerequisite;
        return control(EntryField.class, key, () -> new EntryField(tab, key))
                .show(label, value, text -> first.then(edit.apply(text)));
    }

    /** One entry for each component of a vector or point, side by side; in 1D, the first alone. */
    public void vector(String xLabel, String yLabel, String key, String unit) {
        pair(isOneDimensional() ? List.of(xLabel) : List.of(xLabel, yLabel), key, unit);
    }

    /** A list of one or two values, which is written whole, so that it is never left with a gap. */
    public void pair(List<String> labels, String key, String unit) {
        for (int i = 0; i < labels.size(); i++) {
            String item = key + "." + i;
            String value =
                    document().textAt(item).or(() -> document().textAt(key)).orElse("");
            Edit whole = document -> document.sizeAt(key) == labels.size()
                    ? document
                    : document.set(key, labels.size() == 1 ? "[0]" : "[0, 0]");
            entry(labels.get(i), item, value, text -> whole.then(Edit.type(item, text.isBlank() ? "0" : text)))
                    .unit(unit)
                    .fallback("0")
                    .half(i == 0);
        }
    }

    /** A menu whose pick is an edit. */
    public Picker choice(String label, List<Picker.Option> options, String current, Function<String, Edit> edit) {
        Edit first = prerequisite;
        return menu(label, options, current, key -> tab.edit(first.then(edit.apply(key))));
    }

    public Picker menu(String label, List<Picker.Option> options, String current, Consumer<String> pick) {
        return control(Picker.class, label, () -> new Picker(label)).show(options, current, pick);
    }

    public void toggle(String label, boolean on, Consumer<Boolean> change) {
        control(Controls.Toggle.class, label, () -> new Controls.Toggle(label)).show(on, change);
    }

    public Button button(String label, String icon, Runnable action) {
        return control(Controls.Action.class, label, () -> new Controls.Action(label, icon))
                .show(action);
    }

    public Controls.Heading heading(String text) {
        return control(Controls.Heading.class, text, () -> new Controls.Heading(text));
    }

    /** A line of a list, which selects something. */
    public Controls.Row row(String name, String detail, Selection target) {
        return control(Controls.Row.class, target.id(), () -> new Controls.Row(() -> tab.select(target)))
                .show(name, detail, target.equals(tab.selection()));
    }

    public void note(String text) {
        plain(Paragraph.class, "note", () -> Widgets.note("")).setText(text);
    }

    public void markdown(String source) {
        plain(Typeset.class, "markdown", Typeset::markdown).show(source);
    }

    public void math(String tex) {
        plain(Typeset.class, "math", Typeset::math).show(tex);
    }
}
