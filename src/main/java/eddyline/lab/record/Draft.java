package eddyline.lab.record;

import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The open case as the user has left it, which need not be valid.
 *
 * @param opened differs each time that another case is opened
 * @param parsed null if the document has errors
 * @param drawn the case but for any faulty measures, or else the last valid one, so that there is always something to draw
 * @param problems the reader's, then the solver's from its last check
 * @param polygons the body-fitted mesh at that check, if there was one
 */
public record Draft(
        String opened,
        CaseDocument document,
        @Nullable Case parsed,
        Case drawn,
        List<Problem> problems,
        @Nullable PolygonMesh polygons) {

    /** Drawn while the only text there has been is invalid. */
    public static final Case PLACEHOLDER = CaseDocument.parse("{domain: {x: [0, 1], y: [0, 1]}, flow: {viscosity: 1}}")
            .toCase();

    /** The results of the solver's check of a case: the problems that show only on a mesh, and that mesh. */
    public record Findings(List<Problem> problems, @Nullable PolygonMesh polygons) {
        public static final Findings NONE = new Findings(List.of(), null);
    }

    public static Draft read(String opened, CaseDocument document, Case lastDrawn, Findings findings, int maxCells) {
        try {
            Case parsed = document.toCase(maxCells);
            List<Problem> problems = new ArrayList<>(document.problems());
            problems.addAll(findings.problems());
            PolygonMesh polygons = parsed.mesh().fitting() == null ? null : findings.polygons();
            return new Draft(opened, document, parsed, parsed, List.copyOf(problems), polygons);
        } catch (CaseException invalid) {
            // A probe that the domain has shrunk past must not hold the whole drawing at its old size.
            Case drawn = document.toCaseWithoutFaultyMeasures(maxCells).orElse(lastDrawn);
            return new Draft(opened, document, null, drawn, invalid.problems(), null);
        }
    }

    /** Takes the mesh from a run's result. This is for read-only views, whose cases are never checked. */
    public Draft meshedAs(@Nullable RunState runState) {
        return runState == null
                ? this
                : new Draft(
                        opened,
                        document,
                        parsed,
                        drawn,
                        problems,
                        runState.result().snapshot().polygons().orElse(null));
    }

    public Optional<ValidCase> validCase() {
        return Optional.ofNullable(parsed).map(valid -> new ValidCase(document, valid));
    }
}
