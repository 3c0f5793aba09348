package eddyline.web.form;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import eddyline.web.editing.Edit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A field for a number, formula or name. It is checked as it is typed, but applied only on Enter or on leaving it,
 * since a running simulation must not be given the “0” on the way to “0.01”.
 */
public final class EntryField implements Form.Control {
    private static final int TYPING_PAUSE_MILLISECONDS = 300;
    private static final int HALF_LINE_CHARACTERS = 9;
    private static final String TYPED = "event.target.value";

    private final TabContext tab;
    private final String key;
    private final TextField field = new TextField();
    private final Span unit = new Span();
    private Function<String, Edit> edit = _ -> Edit.NONE;
    private Consumer<String> afterwards = _ -> {};
    private boolean strict;

    EntryField(TabContext tab, String key) {
        this.tab = tab;
        this.key = key;
        field.setManualValidation(true);
        field.setSuffixComponent(unit);
        field.getElement().setAttribute("autocomplete", "off").setAttribute("spellcheck", "false");
        field.addValueChangeListener(event -> {
            if (event.isFromClient()) {
                Edit typed = editFor(event.getValue());
                if (strict ? tab.editIfValid(typed) : tab.edit(typed)) {
                    afterwards.accept(event.getValue());
                }
            }
        });
        field.getElement()
                .addEventListener(
                        "input", event -> check(event.getEventData().path(TYPED).asString("")))
                .addEventData(TYPED)
                .debounce(TYPING_PAUSE_MILLISECONDS);
    }

    @Override
    public TextField view() {
        return field;
    }

    EntryField show(String label, String value, Function<String, Edit> onChange) {
        edit = onChange;
        field.setLabel(label);
        field.setValue(value);
        flag(own(tab.draft().problems()));
        return this;
    }

    public EntryField unit(String symbol) {
        unit.setText(symbol);
        return this;
    }

    /** What applies while the field is empty. */
    public EntryField fallback(String text) {
        field.setPlaceholder(text);
        return this;
    }

    /** Shares its line with another, unless its formula needs the room. */
    public EntryField half(boolean isFirst) {
        field.setClassName("half", field.getValue().length() <= HALF_LINE_CHARACTERS);
        field.setClassName("first", isFirst);
        return this;
    }

    /** Refuses a value that brings any error, as a name must, because other entries are found by it. */
    public EntryField strict() {
        strict = true;
        return this;
    }

    public void then(Consumer<String> onceApplied) {
        afterwards = onceApplied;
    }

    /** Names and titles are taken as typed. In a number, a decimal comma is as good as a point. */
    private Edit editFor(String typed) {
        return edit.apply(strict || key.equals("title") ? typed : Decimals.withPoint(typed));
    }

    private void check(String typed) {
        try {
            boolean isApplied = typed.equals(field.getValue());
            flag(own(
                    isApplied
                            ? tab.draft().problems()
                            : editFor(typed).apply(tab.document()).problems()));
        } catch (CaseException refusal) {
            flag(refusal.problems().stream().findFirst());
        }
    }

    /** The error at this key; the first component of a vector also answers for the whole. */
    private Optional<Problem> own(List<Problem> problems) {
        return problems.stream()
                .filter(problem -> problem.isError() && (key.equals(problem.key()) || key.equals(problem.key() + ".0")))
                .findFirst();
    }

    private void flag(Optional<Problem> error) {
        field.setErrorMessage(error.map(Problem::message).orElse(""));
        field.setInvalid(error.isPresent());
    }
}
