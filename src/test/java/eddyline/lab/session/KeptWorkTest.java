package eddyline.lab.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.lab.LabFixture;
import eddyline.lab.record.BoundedSeries;
import eddyline.lab.record.RunHistory;
import eddyline.lab.share.SharedView;
import eddyline.model.CaseDocument;
import eddyline.model.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Cases and results that a user has made stay as they are, whatever the user does next. */
class KeptWorkTest extends LabFixture {
    private static final String TITLED = "title: Rod\n" + ROD;

    private SolverSession solved(String text) {
        SolverSession session = sessionWith("a", text);
        session.play();
        awaitEnd(session);
        return session;
    }

    private static void setHot(SolverSession session, String gesture, int hot) {
        session.editor().edit(gesture, document -> document.with("hot", Integer.toString(hot)));
        awaitEnd(session);
    }

    private static long middleOf(SolverSession.State state) {
        return Math.round(state.result().summary().measures().get("middle"));
    }

    private CaseLibrary.Item itemOf(String caseId) {
        return lab.caseLibrary(sessionOf("a")).items().stream()
                .filter(item -> item.id().equals(caseId))
                .findFirst()
                .orElseThrow();
    }

    /** The earliest first. */
    private List<Long> resultsOf(String caseId) {
        return itemOf(caseId).runs().reversed().stream()
                .map(run -> middleOf(
                        lab.sharing().openRun(user("a"), run.id()).orElseThrow().state()))
                .toList();
    }

    @Test
    void aCopyAnExampleAndAFileAreNewCasesThoughTheirTextIsTheSame() {
        SolverSession session = solved(TITLED);
        CaseEditor editor = session.editor();
        String original = editor.caseId();
        CaseDocument same = CaseDocument.parse(TITLED);

        for (Runnable opening :
                List.<Runnable>of(() -> editor.openCopy(same), () -> editor.browse(same), () -> editor.open(same))) {
            opening.run();
            assertThat(editor.caseId()).isNotEqualTo(original);
            assertThat(session.state().result()).isNull();
            setHot(session, null, 2);
        }
        reopen();

        CaseLibrary library = lab.caseLibrary(sessionOf("a"));
        assertThat(library.items())
                .extracting(CaseLibrary.Item::title)
                .containsExactlyInAnyOrder("Rod", "Rod (copy)", "Rod", "Rod");
        assertThat(resultsOf(original)).containsExactly(50L);
        library.open(original);
        assertThat(sessionOf("a").editor().draft().document()).isEqualTo(same);
    }

    @Test
    void aCopyOfSomeoneElsesCaseKeepsItsTitle() {
        CaseEditor editor = sessionOf("b").editor();
        editor.openCopy(CaseDocument.parse(TITLED));
        assertThat(editor.draft().document().text()).isEqualTo(TITLED);
    }

    @Test
    void eachEditOfAFinishedRunStartsAnother() {
        SolverSession session = solved(ROD);
        String caseId = session.editor().caseId();
        RunHistory first = session.state().history();
        List<Point> line = first.measures(BoundedSeries.CAPACITY).get("middle");

        setHot(session, null, 40);
        session.editor().edit(null, document -> document.setText("title", "No new problem"));
        setHot(session, null, 20);
        session.editor().undo();
        awaitEnd(session);

        assertThat(first.measures(BoundedSeries.CAPACITY).get("middle")).isEqualTo(line);
        assertThat(session.state().history().measures(BoundedSeries.CAPACITY).get("middle"))
                .startsWith(line.toArray(Point[]::new));
        reopen();
        assertThat(resultsOf(caseId)).containsExactly(50L, 20L, 10L, 20L);
        setHot(sessionOf("a"), null, 8);
        assertThat(resultsOf(caseId)).containsExactly(50L, 20L, 10L, 20L, 4L);
    }

    @Test
    void aStreamOfSliderMovesMakesOneRun() {
        SolverSession session = solved(ROD);
        for (int hot = 90; hot >= 30; hot -= 10) {
            setHot(session, "slider", hot);
        }
        List<Long> results = resultsOf(session.editor().caseId());

        // On a busy machine the stream may break, which undo tells.
        int gestures = 0;
        for (; session.editor().draft().document().parameters().get("hot") < 100; gestures++) {
            session.editor().undo();
        }
        assertThat(results).hasSize(1 + gestures).startsWith(50L).endsWith(15L);
    }

    @Test
    void editsThatTheSolverRefusesLeaveNoRunsOfTheirOwn() {
        SolverSession session = solved(ROD);
        String noLevel = ROD.replace("value: hot", "flux: 1");
        for (String text : List.of(
                noLevel.replace("value: 0", "flux: 1"),
                noLevel.replace("value: 0", "flux: 2"),
                ROD.replace("100", "6"))) {
            session.editor().edit(null, document -> document.withText(text));
            awaitEnd(session);
        }
        assertThat(resultsOf(session.editor().caseId())).containsExactly(50L, 3L);
    }

    @Test
    void theSecondsOfComputingGoOnAcrossEditsAndRestarts() {
        SolverSession session = sessionWith("a", ENDLESS);
        session.play();
        awaitState(session, state -> state.result() != null && secondsOf(state) > 0.3);
        session.pause();
        double before = secondsOf(session.state());

        session.editor().edit(null, document -> document.with("hot", "10"));
        SolverSession.State edited = awaitState(session, state -> state.result().changedInMidRun());
        assertThat(secondsOf(edited)).isGreaterThanOrEqualTo(before);
        reopen();

        sessionOf("a").step();
        assertThat(secondsOf(awaitSteps(sessionOf("a"), edited.result().steps() + 1)))
                .isGreaterThanOrEqualTo(secondsOf(edited));
    }

    private static double secondsOf(SolverSession.State state) {
        return state.result().summary().seconds();
    }

    @Test
    void aLiveLinkThatIsOffAirShowsTheCaseAsItWasLeft() {
        SolverSession session = solved(TITLED);
        String caseId = session.editor().caseId();
        assertThat(itemOf(caseId).hasLiveLink()).isFalse();
        String link = lab.sharing().shareLive(session, "{}").id();
        assertThat(itemOf(caseId).hasLiveLink()).isTrue();
        SharedView live = lab.sharing().open(link).orElseThrow();

        for (int hot : new int[] {40, 20}) {
            lab.caseLibrary(session).open(caseId);
            setHot(session, null, hot);
            session.editor().open(CaseDocument.parse(ENDLESS));
            assertOffAirWith(live, hot);
        }
        reopen();
        assertOffAirWith(lab.sharing().open(link).orElseThrow(), 20);
    }

    private static void assertOffAirWith(SharedView link, double hot) {
        SolverSession.State state = link.state();
        assertThat(link.isOffAir()).isTrue();
        assertThat(state.draft().document().parameters()).containsEntry("hot", hot);
        assertThat(state.isStale()).isFalse();
        assertThat(state.result().summary().measures().get("middle")).isCloseTo(hot / 2, within(1e-4));
    }
}
