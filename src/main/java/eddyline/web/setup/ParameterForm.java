package eddyline.web.setup;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.web.editing.Edit;
import eddyline.web.form.Form;
import eddyline.web.widget.NumberText;
import java.util.stream.Collectors;

/** The named numbers of a case, and their sliders' ranges. */
final class ParameterForm {
    private ParameterForm() {}

    static String summary(Case drawn) {
        String values = drawn.parameters().stream()
                .map(parameter -> parameter.name() + " = " + NumberText.shown(parameter.value()))
                .collect(Collectors.joining(", "));
        return values.isEmpty() ? "None yet" : values;
    }

    static void describe(Form form) {
        CaseDocument document = form.document();
        for (String name : document.keysAt("parameters")) {
            String key = "parameters." + name;
            String valueKey = document.keysAt(key).isEmpty() ? key : key + ".value";
            boolean hasSlider = document.has(key + ".min") || document.has(key + ".max");
            form.heading(name).with("Remove " + name, "remove", () -> form.tab().editIfValid(Edit.remove(key)));
            form.entry(
                    "Value of " + name,
                    valueKey,
                    document.textAt(valueKey).orElse(""),
                    typed -> Edit.type(valueKey, typed.isBlank() ? "0" : typed));
            String value = document.yamlAt(valueKey).orElse("0");
            double number = document.parameters().getOrDefault(name, 0.0);
            form.toggle(
                    "Slider for " + name,
                    hasSlider,
                    on -> form.tab().edit(Edit.set(key, on ? slider(value, number) : value)));
            if (hasSlider) {
                form.entry("Lowest " + name, key + ".min").half(true);
                form.entry("Highest " + name, key + ".max").half(false);
            }
        }
        form.heading("Add a parameter");
        form.entry(
                        "Name",
                        "parameters",
                        "",
                        name -> name.isBlank() ? Edit.NONE : Edit.ensure("parameters." + name.strip(), "1"))
                .fallback("such as U, then Enter")
                .strict();
        form.note("Use its name in place of any number, alone or in a formula such as 1/Re.");
    }

    private static String slider(String value, double number) {
        double low = number > 0 ? number / 10 : 2 * number - 1;
        double high = number > 0 ? number * 10 : 1;
        return "{value: %s, min: %s, max: %s}".formatted(value, NumberText.typed(low, 2), NumberText.typed(high, 2));
    }
}
