package eddyline.lab.record;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Scalar;
import eddyline.result.Snapshot;
import java.util.List;
import java.util.Optional;

/** A valid case, with the text that it can be stored as. */
public record ValidCase(CaseDocument document, Case parsed) {
    /** What was once accepted still opens after the operator has lowered a limit. */
    static ValidCase of(CaseDocument stored) {
        return new ValidCase(stored, stored.toCase());
    }

    /** A draft for drawing this case with one of its snapshots. */
    Draft draftOn(Snapshot fields) {
        return new Draft(
                "", document, parsed, parsed, List.of(), fields.polygons().orElse(null));
    }

    /** Whether the fields of one case can start the other. */
    public static boolean hasSameUnknowns(Case a, Case b) {
        return unknownsOf(a).equals(unknownsOf(b));
    }

    private static List<Object> unknownsOf(Case c) {
        return List.of(
                c.domain().isOneDimensional(),
                c.time() == null,
                Optional.ofNullable(c.flow()).map(flow -> flow.model()),
                c.scalars().stream().map(Scalar::name).toList());
    }
}
