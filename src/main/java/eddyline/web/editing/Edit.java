package eddyline.web.editing;

import eddyline.model.CaseDocument;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A change to the case file. Everything that the page does to a case is one of these. */
public interface Edit extends UnaryOperator<CaseDocument> {
    Edit NONE = document -> document;

    static Edit set(String key, String yaml) {
        return document -> document.set(key, yaml);
    }

    /** Leaves a value that is already there. */
    static Edit ensure(String key, String yaml) {
        return document -> document.has(key) ? document : document.set(key, yaml);
    }

    /** What the user typed; nothing at all restores the default. */
    static Edit type(String key, String text) {
        return text.isBlank() ? remove(key) : document -> document.setText(key, text.strip());
    }

    static Edit append(String key, String yaml) {
        return document -> document.append(key, yaml);
    }

    /** A section that this leaves empty goes too. */
    static Edit remove(String... keys) {
        return document -> {
            CaseDocument edited = document;
            for (String key : keys) {
                edited = edited.remove(key);
                String section = key.split("\\.", 2)[0];
                boolean isEmpty = edited.yamlAt(section)
                        .filter(yaml -> yaml.matches("\\{}|\\[]"))
                        .isPresent();
                edited = isEmpty && !section.matches("flow|time|domain") ? edited.remove(section) : edited;
            }
            return edited;
        };
    }

    /** An edit for each item of a list, given the item's key. */
    static Edit inEach(String list, Function<String, Edit> edit) {
        return document -> IntStream.range(0, document.sizeAt(list))
                .mapToObj(i -> edit.apply(list + "." + i))
                .reduce(NONE, Edit::then)
                .apply(document);
    }

    default Edit then(Edit next) {
        return document -> next.apply(apply(document));
    }
}
