package eddyline.model;

import eddyline.formula.Formula;
import eddyline.model.Numbers.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what the profiles are compared with. */
final class ReferenceReader {
    private ReferenceReader() {}

    /** One whose profile has gone is only warned of, so that deleting a line costs nobody their measurements. */
    static Map<String, Reference> read(Field section, List<String> profiles) {
        Map<String, Reference> references = new LinkedHashMap<>();
        section.table(Limits.ENTRIES).forEach((name, field) -> {
            references.put(name, reference(field.open(Section.REFERENCE)));
            if (!profiles.contains(name)) {
                field.warn(
                        "There is no profile called " + Words.quote(name) + " to compare this with.",
                        profiles.isEmpty()
                                ? "Add a measure of that name, taken 'along' a line."
                                : Words.suggest(name, profiles));
            }
        });
        return Collections.unmodifiableMap(references);
    }

    private static Reference reference(Field field) {
        List<Point> points = new ArrayList<>();
        for (Field item : field.get("points").items(Limits.POINTS)) {
            String form = "[position, value]";
            List<Field> pair = Numbers.pair(item.require("Write " + form + "."), form);
            points.add(new Point(Numbers.number(pair.get(0), Range.ANY), Numbers.number(pair.get(1), Range.ANY)));
        }
        Field exact = field.get("exact");
        Formula formula =
                exact.isPresent() ? Numbers.formula(exact, field.reading().placeAndTime(), Range.ANY) : null;
        if (formula == null) {
            field.get("points").require("Give 'points: [[position, value], ...]', or an 'exact' formula.");
        }
        Field label = field.get("label");
        return new Reference(
                label.isPresent() ? Names.label(label.text(), label) : "measured", List.copyOf(points), formula);
    }
}
