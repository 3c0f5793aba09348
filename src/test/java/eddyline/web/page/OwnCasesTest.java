package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Lab;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.web.Client;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** What the page does and says when a user moves among their own cases. */
class OwnCasesTest {
    private final Client user = Client.visitor(Site.address());
    private final SolverSession session = Site.sessionOf(user.cookie());
    private final Lab lab = Site.bean(Lab.class);

    @Test
    void aCopyOfOnesOwnRunIsANewCaseAndOtherTabsAreTold() {
        session.editor().open(CaseDocument.parse(Samples.ROD));
        String original = session.editor().caseId();
        session.play();
        await().atMost(Duration.ofMinutes(1)).until(() -> session.state().phase() == Phase.ENDED);
        String run =
                lab.caseLibrary(session).items().getFirst().runs().getFirst().id();

        try (PageRobot workbench = new PageRobot(user, "");
                PageRobot viewer = new PageRobot(user, "r/" + run)) {
            viewer.click("Make my own copy");
            assertThat(session.editor().caseId()).isNotEqualTo(original);
            workbench.awaitText("Another tab has opened “A private rod (copy)” in place of “A private rod”");
        }
    }

    @Test
    void theTabThatOpensACaseIsNotTold() {
        try (PageRobot first = new PageRobot(user, "");
                PageRobot second = new PageRobot(user, "")) {
            second.click("Gallery");
            second.clickCard("Lesson 2: False diffusion");
            first.awaitText("Another tab has opened “Lesson 2");
            assertThat(second.shows("Another tab")).isFalse();
        }
    }

    @Test
    void deletingACaseWarnsThatItsLiveLinkEnds() {
        session.editor().open(CaseDocument.parse(Samples.ROD));
        lab.sharing().shareLive(session, "{}");
        try (PageRobot tab = new PageRobot(user, "")) {
            tab.click("My cases");
            tab.clickIcon("Delete A private rod");
            tab.awaitText("Its live link will end");
        }
    }
}
