package eddyline.study;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.ArrayList;
import java.util.List;

/**
 * The values that one setting takes in a sweep.
 *
 * @param key a parameter, a dotted key, or {@link #REFINEMENT}
 * @param values as YAML
 */
public record Variation(String key, List<String> values) {
    /** Multiplies the number of cells in each direction, whatever form the mesh has. */
    public static final String REFINEMENT = "mesh.refinement";

    /** Reads {@code KEY=A,B,C}. A comma inside brackets or quotes belongs to its value. */
    public static Variation parse(String text) {
        int equals = text.indexOf('=');
        String key = text.substring(0, Math.max(0, equals)).strip();
        List<String> values = split(text.substring(equals + 1));
        if (key.isEmpty() || values.contains("")) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "",
                    "A variation needs a key and its values, none of them empty.",
                    "Write KEY=A,B,C, as in numerics.convection=upwind,quick."));
        }
        return new Variation(key, values);
    }

    private static List<String> split(String list) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        char quote = 0;
        for (int i = 0; i < list.length(); i++) {
            char next = list.charAt(i);
            if (quote != 0) {
                quote = next == quote ? 0 : quote;
            } else if (next == '"' || next == '\'') {
                quote = next;
            } else if (next == ',' && depth == 0) {
                values.add(list.substring(start, i).strip());
                start = i + 1;
            } else {
                depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        values.add(list.substring(start).strip());
        return List.copyOf(values);
    }

    /** As {@link #parse} reads it. */
    public String text() {
        return key + "=" + String.join(", ", values);
    }

    CaseDocument apply(String value, CaseDocument document) {
        if (!key.equals(REFINEMENT)) {
            return document.with(key, value);
        }
        double factor = value.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(value) : 0;
        if (factor == 0) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "mesh",
                    "A refinement is a number above 0.",
                    "Write 0.5 for half the cells each way, 2 for twice."));
        }
        return MeshRefinement.refined(document, factor);
    }
}
