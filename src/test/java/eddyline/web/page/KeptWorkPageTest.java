package eddyline.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.Lab;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.lab.share.Sharing;
import eddyline.model.CaseDocument;
import eddyline.web.BrowserFixture;
import eddyline.web.Samples;
import eddyline.web.Site;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What only a browser shows of past instants and of links that have ended. */
class KeptWorkPageTest extends BrowserFixture {
    private static final String PLATE = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 16, y: 16}
            scalars: {T: {conductivity: 1}}
            shapes: [{name: hole, circle: {center: [0.25, 0.5], radius: 0.15}}]
            boundaries: [{at: left, T: {value: 1}}]
            time: {end: 1, step: 0.01}
            """;

    /** Where the shape is drawn, as a share of the picture's width. */
    private static boolean showsShapeAt(double share) {
        Object drawn = page.script("""
                const shape = document.querySelector('#cut-outs path');
                const { frame, width } = document.querySelector('eddy-stage').view;
                const [, left, radius] = /M([\\d.]+) [\\d.]+a([\\d.]+)/.exec(shape.getAttribute('d'));
                return (Number(left) + Number(radius) - frame.left) / width;""");
        return Math.abs(((Number) drawn).doubleValue() - share) < 0.01;
    }

    private static void stepTo(SolverSession session, long steps) {
        session.step();
        page.until(() ->
                session.state().result() != null && session.state().result().steps() == steps);
    }

    @Test
    void eachReplayedInstantHasItsOwnShapes() {
        open(CaseDocument.parse(PLATE));
        SolverSession session = sessionOf(page);
        stepTo(session, 1);
        session.editor().edit(null, document -> document.set("shapes.0.circle.center", "[0.75, 0.5]"));
        stepTo(session, 2);
        stepTo(session, 3);
        page.awaitText(".replay", "t = 0.03 s");
        page.until(() -> showsShapeAt(0.75));

        page.all(".replay input").getFirst().sendKeys(Keys.HOME);
        page.awaitText(".replay", "t = 0 s");
        assertThat(showsShapeAt(0.25)).isTrue();
        page.all(".replay input").getFirst().sendKeys(Keys.RIGHT, Keys.RIGHT);
        page.awaitText(".replay", "t = 0.02 s");
        assertThat(showsShapeAt(0.75)).isTrue();
    }

    @Test
    void anOpenEmbedGoesOffAirAndClosesWhenRevoked() {
        open(CaseDocument.parse(Samples.ROD));
        SolverSession owner = sessionOf(page);
        Sharing sharing = Site.bean(Lab.class).sharing();
        String live = sharing.shareLive(owner, "{}").id();
        owner.play();
        page.until(() -> owner.state().phase() == Phase.ENDED);
        String fixed = sharing.shareCopy(owner, "{}").id();
        owner.editor().open(CaseDocument.parse(PLATE));

        page.driver.get(Site.address() + "embed/" + live);
        page.awaitText("footer", "Off air · Converged · middle = 50");

        page.driver.get(Site.address() + "embed/" + fixed);
        page.awaitText("footer", "middle = 50");
        sharing.revoke(owner.user(), fixed);
        page.awaitText("main", "This link has been revoked");
        assertThat(page.all("eddy-stage")).isEmpty();
        assertThat(page.consoleErrors()).singleElement().asString().contains("404");
    }
}
