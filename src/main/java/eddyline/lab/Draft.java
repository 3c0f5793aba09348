package eddyline.lab;

import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The open case as the user has left it, which need not be valid.
 *
 * @param opened differs each time that another case is opened
 * @param parsed null if the document has errors
 * @param drawn the last valid case, so that there is always something to draw
 * @param problems the reader's, then the solver's from its last check
 * @param polygons the body-fitted mesh at that check, if there was one
 */
public record Draft(
        String opened,
        CaseDocument document,
        @Nullable Case parsed,
        Case drawn,
        List<Problem> problems,
        @Nullable PolygonMesh polygons) {}
