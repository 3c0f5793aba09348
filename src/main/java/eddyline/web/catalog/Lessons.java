package eddyline.web.catalog;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.study.StudyRequest;
import eddyline.web.widget.Resources;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The examples that open with a study and a question, as listed in lessons.yaml. Their notes ask the question. */
public final class Lessons {
    private static final CaseDocument INDEX = CaseDocument.parse(Resources.text("lessons.yaml"));

    /** By name: the part of a lesson's notes that is in bold. */
    private static final Map<String, String> QUESTIONS = questions();

    public record Lesson(StudyRequest request, String answer) {}

    private Lessons() {}

    public static Optional<Lesson> named(String name) {
        return INDEX.textAt(name + ".recipe")
                .map(request -> new Lesson(
                        StudyRequest.parse(request),
                        INDEX.textAt(name + ".answer").orElseThrow()));
    }

    /** The lesson that a case came from, which is known by its question, or by its title if the notes were rewritten. */
    public static Optional<Lesson> of(Case drawn) {
        String notes = oneLine(drawn.notes());
        return QUESTIONS.entrySet().stream()
                .filter(question -> notes.contains(question.getValue()))
                .findFirst()
                .flatMap(question -> named(question.getKey()))
                .or(() -> titled(drawn.title()));
    }

    private static Map<String, String> questions() {
        Map<String, String> questions = new LinkedHashMap<>();
        for (Gallery.Item item : Gallery.items()) {
            Matcher bold = Pattern.compile("\\*\\*(.+?)\\*\\*")
                    .matcher(oneLine(item.document().textAt("notes").orElse("")));
            if (named(item.name()).isPresent() && bold.find()) {
                questions.put(item.name(), bold.group(1));
            }
        }
        return questions;
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\s+", " ");
    }

    public static Optional<Lesson> titled(String title) {
        return Gallery.items().stream()
                .filter(item -> item.title().equals(title))
                .findFirst()
                .flatMap(item -> named(item.name()));
    }
}
