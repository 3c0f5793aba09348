package eddyline.lab.session;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.LabFixture;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Phase;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import org.junit.jupiter.api.Test;

class CaseEditorTest extends LabFixture {
    @Test
    void everyEditCanBeUndoneAndRedoneAndKeepsComments() {
        CaseEditor editor = sessionOf("a").editor();
        editor.edit(null, document -> document.with("hot", "50"));
        editor.open(CaseDocument.parse(ENDLESS));

        editor.undo();
        assertThat(editor.draft().document().text()).contains("hot: 50", "# at the left end");
        editor.undo();
        assertThat(editor.draft().document().text()).isEqualTo(ROD);
        assertThat(editor.canUndo()).isFalse();
        editor.redo();
        editor.redo();
        assertThat(editor.draft().document().text()).isEqualTo(ENDLESS);
    }

    @Test
    void anInvalidCaseKeepsItsTextAndTheLastGoodDrawing() {
        CaseEditor editor = sessionOf("a").editor();

        editor.edit(null, document -> document.set("scalars.T.conductivity", "-1"));

        Draft draft = editor.draft();
        assertThat(draft.parsed()).isNull();
        assertThat(draft.document().textAt("scalars.T.conductivity")).contains("-1");
        assertThat(draft.drawn()).isEqualTo(CaseDocument.parse(ROD).toCase());
        assertThat(draft.problems()).extracting(Problem::key).containsExactly("scalars.T.conductivity");
    }

    @Test
    void aMeshBeyondTheLimitIsRefusedWithTheLimit() {
        SolverSession session = sessionWith("a", ROD.replace("x: 20", "x: 10001"));

        session.play();

        assertThat(session.state().phase()).isEqualTo(Phase.READY);
        assertThat(session.state().draft().problems().getFirst().cause()).contains("10,001", "10,000");
    }

    @Test
    void theSolverChecksACaseBeforeItIsRun() {
        SolverSession session =
                sessionWith("a", ROD.replace("value: hot", "flux: 1").replace("value: 0", "flux: 1"));

        Draft draft = awaitState(session, state -> !state.draft().problems().isEmpty())
                .draft();

        assertThat(draft.problems()).anyMatch(Problem::isError);
    }
}
