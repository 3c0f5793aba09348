package eddyline.lab.session;

import static eddyline.lab.session.SessionStudiesTest.finish;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.LabFixture;
import eddyline.lab.Postgres;
import eddyline.lab.config.Setting;
import eddyline.lab.record.Phase;
import eddyline.model.CaseDocument;
import eddyline.study.Comparison;
import eddyline.study.ConvergenceFindings;
import eddyline.study.StudyRequest;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Studies are stored with their case, and hold for as long as it poses the same problem. */
class KeptStudiesTest {
    private static final String FIN = """
            title: Fin
            parameters: {hot: 100}
            domain: {x: [0, 1]}
            mesh: {x: 8}
            scalars:
              T: {conductivity: 1, source: -25*T}
            boundaries:
              - {at: left, T: {value: hot}}
            measures:
              heat: {flux: T, boundary: left}
              level: {value: "1", at: 0.5}
            """;
    private static final String WARMING = FIN + "time: {end: 0.1, step: 0.01, scheme: crank-nicolson}\n";

    private static List<ConvergenceFindings> bandsOf(SolverSession session) {
        return session.studies().bandsFor(session.editor().draft().document());
    }

    abstract static class OnEitherDatabase extends LabFixture {
        @Test
        void everyKindOutlivesAnotherCaseAndARestartAndGoesWithItsCase() {
            SolverSession session = sessionWith("a", WARMING);
            String caseId = session.editor().caseId();
            long bytesBefore = lab.caseLibrary(session).bytesUsed();
            List<String> requests = List.of("grid", "step within 5%", "vary hot=10,20");
            List<SessionStudies.State> made = requests.stream()
                    .map(request -> finish(session.studies(), request))
                    .toList();
            assertThat(made).allMatch(state -> state.failure() == null);
            session.editor().open(CaseDocument.parse(ROD));
            assertThat(bandsOf(session)).isEmpty();
            reopen();

            SolverSession later = sessionOf("a");
            lab.caseLibrary(later).open(caseId);
            assertThat(bandsOf(later))
                    .extracting(ConvergenceFindings::refined)
                    .containsExactly(ConvergenceFindings.Refined.GRID, ConvergenceFindings.Refined.STEP);
            for (SessionStudies.State original : made) {
                later.studies().show(original.request());
                SessionStudies.State read = later.studies().shown().orElseThrow();
                assertThat(read.phase()).isEqualTo(Phase.ENDED);
                assertThat(read.findings().table())
                        .isEqualTo(original.findings().table());
            }
            assertThat(lastFieldOf(later.studies().shown().orElseThrow())).isEqualTo(lastFieldOf(made.getLast()));

            lab.caseLibrary(later).delete(caseId);
            assertThat(lab.caseLibrary(later).bytesUsed()).isLessThan(bytesBefore);
        }

        private static double[] lastFieldOf(SessionStudies.State state) {
            return ((Comparison) state.findings()).trials().getLast().fields().cellValues("T");
        }
    }

    @Nested
    class OnPostgres extends OnEitherDatabase {
        @Override
        public String database() {
            return Postgres.newDatabase();
        }
    }

    @Nested
    class Embedded extends OnEitherDatabase {
        @Test
        void wordsOutdateNothingButTheProblemDoes() {
            for (String request : List.of("grid", "vary hot=10,20", "inspect T at 0.5, 0.0 after 1")) {
                SolverSession session = sessionWith(request, FIN);
                SessionStudies.State done = finish(session.studies(), request);
                session.editor()
                        .edit(null, document -> document.setText("title", "New").setText("notes", "A\nB"));
                assertThat(session.studies().isShownOutOfDate()).as(request).isFalse();
                assertThat(finish(session.studies(), request)).isSameAs(done);

                for (UnaryOperator<CaseDocument> edit : List.<UnaryOperator<CaseDocument>>of(
                        document -> document.with("hot", "3"),
                        document -> document.set("mesh.x", "12"),
                        document -> document.set("measures.heat", "{mean: T}"),
                        document -> document.withText("{"))) {
                    session.editor().edit(null, edit);
                    assertThat(session.studies().isShownOutOfDate()).as(request).isTrue();
                    assertThat(bandsOf(session)).isEmpty();
                    session.editor().undo();
                }
            }
        }

        @Test
        void aComparisonIsOutdatedWhenItsParameterNoLongerActs() {
            SolverSession session = sessionWith("a", FIN);
            finish(session.studies(), "vary hot=10,20");
            session.editor().edit(null, document -> document.set("boundaries.left.T.value", "100"));
            assertThat(session.studies().isShownOutOfDate()).isTrue();
        }

        @Test
        void theBandHoldsOnceItsFinestMeshOrStepIsAdopted() {
            for (String request : List.of("grid within 1%", "step within 0.1%")) {
                SolverSession session = sessionWith(request, WARMING);
                ConvergenceFindings found =
                        (ConvergenceFindings) finish(session.studies(), request).findings();
                session.editor().edit(null, found::atFinestResolution);

                assertThat(session.editor().draft().document().text()).isNotEqualTo(WARMING);
                assertThat(session.studies().isShownOutOfDate()).isFalse();
                assertThat(bandsOf(session)).containsExactly(found);
                session.editor().edit(null, document -> document.with("hot", "3"));
                assertThat(bandsOf(session)).isEmpty();
            }
        }

        @Test
        void anExampleIsKeptOnceItsUserStudiesIt() {
            SolverSession session = sessionOf("a");
            session.editor().browse(CaseDocument.parse(FIN).setText("title", "Lesson"));
            session.studies().showWithoutKeepingCase(StudyRequest.parse("grid"));
            finish(session.studies(), "grid");
            session.editor().browse(CaseDocument.parse(FIN));
            finish(session.studies(), "grid");
            session.editor().browse(CaseDocument.parse(ROD));

            assertThat(lab.caseLibrary(session).items())
                    .extracting(CaseLibrary.Item::title)
                    .containsExactlyInAnyOrder("Fin", "");
        }

        @Test
        void aStudyThatDoesNotFitIsShownAndSaysThatItIsNotStored() {
            reopenWith(Setting.STORAGE_MB, 0.005);
            SessionStudies.State done = finish(sessionWith("a", FIN).studies(), "grid");
            assertThat(done.findings().table().rows()).hasSize(2);
            assertThat(done.failure().message()).contains("not stored", "Delete");
        }
    }
}
