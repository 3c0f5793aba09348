package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Lab;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.session.CaseLibrary;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.web.Client;
import eddyline.web.FrameTab;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import eddyline.web.Site;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several tabs of one user. */
class OpenTabsTest {
    private final Client user = Client.visitor(Site.address());
    private final SolverSession session = Site.sessionOf(user.cookie());

    @Test
    void textTypedOverAnotherTabsChangeIsKeptApart() {
        session.editor().open(CaseDocument.parse(Samples.ROD));
        try (PageRobot first = new PageRobot(user, "");
                PageRobot second = new PageRobot(user, "")) {
            first.click("YAML");
            second.click("YAML");
            first.typeYaml(Samples.ROD, Samples.ROD + "notes: first\n");
            second.typeYaml(Samples.ROD, Samples.ROD + "notes: second\n");

            assertThat(session.state().draft().drawn().notes()).isEqualTo("first");
            await().atMost(Duration.ofMinutes(1)).until(() -> second.yaml().contains("first"));
        }
        CaseLibrary library = Site.bean(Lab.class).caseLibrary(session);
        library.open(library.items().stream()
                .filter(item -> item.title().contains("another tab"))
                .findFirst()
                .orElseThrow()
                .id());
        assertThat(session.state().draft().drawn().notes()).isEqualTo("second");
    }

    @Test
    void theOldestOfTooManyTabsIsSetAside() {
        List<PageRobot> tabs = Stream.generate(() -> new PageRobot(user, ""))
                .limit(Site.bean(Settings.class).count(Setting.TABS) + 1L)
                .toList();

        tabs.getFirst().awaitText("Too many tabs");
        assertThat(tabs.get(1).shows("Too many tabs")).isFalse();
        tabs.forEach(PageRobot::close);
    }

    @Test
    void aFrameComesOnlyWhenAskedFor() throws InterruptedException {
        session.editor().open(CaseDocument.parse(Samples.ENDLESS));
        session.play();
        await().atMost(Duration.ofMinutes(1)).until(() -> session.state().result() != null);
        try (FrameTab tab = new FrameTab(user, "", "T")) {
            assertThat(tab.ask()).isPositive();
            for (int i = 0; i < 5; i++) {
                long steps = session.state().result().steps();
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> session.state().result().steps() > steps);
            }
            assertThat(tab.frames).isEmpty();
            assertThat(tab.ask()).isPositive();
        } finally {
            session.stop();
        }
    }

    @Test
    void aMalformedRequestClosesTheSocket() throws Exception {
        try (FrameTab tab = new FrameTab(user, "", "T")) {
            var _ = tab.socket.sendText("{\"field\": \"T\"}", true).join();
            assertThat(tab.closedWith.get(1, TimeUnit.MINUTES)).isEqualTo(1007);
        }
    }
}
