package eddyline.web.setup;

import eddyline.web.editing.Edit;
import eddyline.web.form.Controls;
import eddyline.web.form.Form;

/** The title and notes of a case. */
final class NotesForm {
    private NotesForm() {}

    static void describe(Form form) {
        form.entry("Title", "title");
        form.control(
                        Controls.Prose.class,
                        "notes",
                        () -> new Controls.Prose(
                                "Notes, in Markdown", typed -> form.tab().edit(Edit.type("notes", typed))))
                .view()
                .setValue(form.document().textAt("notes").orElse(""));
    }
}
