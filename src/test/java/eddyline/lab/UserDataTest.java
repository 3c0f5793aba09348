package eddyline.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.config.Setting;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Phase;
import eddyline.lab.session.CaseLibrary;
import eddyline.lab.session.SolverSession;
import eddyline.lab.share.SharedView;
import eddyline.model.CaseDocument;
import eddyline.study.StudyRequest;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Bringing all of a user's work to another, and deleting it. */
class UserDataTest {
    abstract static class OnEitherDatabase extends LabFixture {
        /** A solved and studied case, and one that runs on, with a link to each and a script's run. */
        private SolverSession busyUser(String name) {
            SolverSession session = sessionWith(name, "title: Solved\n" + ROD);
            session.play();
            awaitEnd(session);
            session.studies().show(StudyRequest.parse("grid"));
            awaitValue(() -> lab.userData().inventoryOf(user(name)).studies(), count -> count == 1);
            lab.sharing().shareCopy(session, "{}");
            sessionWith(name, "title: Endless\n" + ENDLESS).play();
            awaitSteps(session, 1);
            lab.sharing().shareLive(session, "{}");
            lab.apiRuns().start(user(name), CaseDocument.parse(ENDLESS));
            return session;
        }

        private SolverSession open(String name, String title) {
            CaseLibrary library = lab.caseLibrary(sessionOf(name));
            library.items().stream()
                    .filter(item -> item.title().equals(title))
                    .forEach(item -> library.open(item.id()));
            return sessionOf(name);
        }

        @Test
        void casesComeWithTheirRunsResultsStudiesAndLinksAndOnlyOnce() {
            busyUser("laptop");
            for (int time = 0; time < 2; time++) {
                lab.userData().copyWork(user("laptop"), user("home"));
            }
            String labId = lab.accounts().labId();
            reopen();

            assertThat(lab.accounts().labId()).isEqualTo(labId);
            List<String> titles = List.of("Endless", "Solved");
            assertThat(lab.userData().inventoryOf(user("home"))).isEqualTo(new UserData.Inventory(titles, 3, 1, 2));
            assertThat(lab.userData().inventoryOf(user("laptop"))).isEqualTo(new UserData.Inventory(titles, 3, 1, 0));
            SolverSession solved = open("home", "Solved");
            assertThat(solved.state().result().snapshot().cellValues("T"))
                    .isEqualTo(solvedAlone(ROD).snapshot().cellValues("T"));
            assertThat(solved.studies()
                            .latest(StudyRequest.Study.class)
                            .orElseThrow()
                            .phase())
                    .isEqualTo(Phase.ENDED);
            SolverSession paused = open("home", "Endless");
            assertThat(paused.state().phase()).isEqualTo(Phase.PAUSED);
            long steps = paused.state().result().steps();
            paused.step();
            assertThat(awaitSteps(paused, steps + 1).result().changedInMidRun()).isFalse();
        }

        @Test
        void nothingComesUnlessAllOfItFits() {
            reopenWith(Setting.STORAGE_MB, 0.1);
            sessionWith("home", ROD + "#".repeat(50_000));
            sessionWith("laptop", ROD);
            sessionWith("laptop", ROD + "#".repeat(60_000));
            assertThatThrownBy(() -> lab.userData().copyWork(user("laptop"), user("home")))
                    .isInstanceOf(OverLimit.class);
            assertThat(lab.userData().inventoryOf(user("home")).titles()).hasSize(1);
        }

        @Test
        void aDeletedUserLeavesNothingStoredOrRunningAndOthersLoseNothing() {
            sessionWith("stays", ROD);
            SolverSession session = busyUser("goes");
            String token = lab.accounts().newToken(user("goes"));
            String key = lab.accounts().newRecoveryKey(user("goes"));
            List<SharedView> onShow = lab.sharing().linksOf(user("goes")).stream()
                    .map(link -> lab.sharing().open(link.id()).orElseThrow())
                    .toList();
            session.editor().edit(null, document -> document.setText("title", "Not yet saved"));

            lab.userData().delete(user("goes"));

            assertThat(onShow).hasSize(2).allMatch(SharedView::isWithdrawn);
            assertThat(lab.overview().runs()).isEmpty();
            awaitValue(() -> lab.overview().load().memoryBytes(), bytes -> bytes == 0);
            reopen();
            assertThat(lab.accounts().byToken(token)).isEmpty();
            assertThat(lab.accounts().byRecoveryKey(key)).isEmpty();
            assertThat(lab.overview().users(""))
                    .extracting(Overview.UserLine::id)
                    .containsExactly(user("stays"));
            assertThat(lab.overview().load().storedBytes())
                    .isPositive()
                    .isEqualTo(lab.caseLibrary(sessionOf("stays")).bytesUsed());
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
    class Embedded extends OnEitherDatabase {}
}
