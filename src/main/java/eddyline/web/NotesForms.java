package eddyline.web;

import eddyline.model.Case;

/** The title and notes of a case. */
final class NotesForms {
    private NotesForms() {}

    static String title(Case drawn) {
        return drawn.title().isEmpty() ? "Untitled case" : drawn.title();
    }

    static void describeNotes(Form form) {
        form.entry("Title", "title");
        form.control(
                        Controls.Prose.class,
                        "notes",
                        () -> new Controls.Prose(
                                "Notes, in Markdown", typed -> form.desk().edit(Edit.type("notes", typed))))
                .view()
                .setValue(form.document().textAt("notes").orElse(""));
    }
}
