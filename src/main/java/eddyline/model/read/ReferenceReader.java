package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Point;
import eddyline.model.Reference;
import eddyline.model.read.NumberReader.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what the profiles are compared with. */
final class ReferenceReader {
    private ReferenceReader() {}

    /** A reference without a profile is only a warning, so that deleting a profile does not force deleting its data. */
    static Map<String, Reference> read(YamlCursor section, List<String> profiles) {
        Map<String, Reference> references = new LinkedHashMap<>();
        section.table(Limits.ENTRIES).forEach((name, field) -> {
            references.put(name, reference(field.open(Section.REFERENCE)));
            if (!profiles.contains(name)) {
                field.warn(
                        "There is no profile called " + Keywords.quote(name) + " to compare this with.",
                        profiles.isEmpty()
                                ? "Add a measure of that name, taken 'along' a line."
                                : Keywords.suggest(name, profiles));
            }
        });
        return Collections.unmodifiableMap(references);
    }

    private static Reference reference(YamlCursor field) {
        List<Point> points = new ArrayList<>();
        for (YamlCursor item : field.get("points").items(Limits.POINTS)) {
            String form = "[position, value]";
            List<YamlCursor> pair = NumberReader.pair(item.require("Write " + form + "."), form);
            points.add(new Point(
                    NumberReader.number(pair.get(0), Range.ANY), NumberReader.number(pair.get(1), Range.ANY)));
        }
        YamlCursor exact = field.get("exact");
        Formula formula =
                exact.isPresent() ? NumberReader.formula(exact, field.context().placeAndTime(), Range.ANY) : null;
        if (formula == null) {
            field.get("points").require("Give 'points: [[position, value], ...]', or an 'exact' formula.");
        }
        YamlCursor label = field.get("label");
        return new Reference(
                label.isPresent() ? NameChecks.label(label.text(), label) : "measured", List.copyOf(points), formula);
    }
}
