package eddyline.web;

import eddyline.model.CaseDocument;
import eddyline.study.Recipe;
import java.util.Optional;

/** The examples that open with a study and a question, as listed in lessons.yaml. Their notes ask the question. */
final class Lessons {
    private static final CaseDocument INDEX = CaseDocument.parse(Resources.text("lessons.yaml"));

    record Lesson(Recipe recipe, String answer) {}

    private Lessons() {}

    static Optional<Lesson> named(String name) {
        return INDEX.textAt(name + ".recipe")
                .map(recipe -> new Lesson(
                        Recipe.parse(recipe), INDEX.textAt(name + ".answer").orElseThrow()));
    }

    static Optional<Lesson> titled(String title) {
        return Gallery.items().stream()
                .filter(item -> item.title().equals(title))
                .findFirst()
                .flatMap(item -> named(item.name()));
    }
}
