package eddyline.web.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.model.Limits;
import eddyline.model.Point;
import eddyline.solver.Solved;
import eddyline.study.StudyRequest;
import java.util.List;
import org.junit.jupiter.api.Test;

class CaseLinkTest {
    private static final CaseLink LINK = new CaseLink(
            CaseDocument.parse(Solved.shipped("lesson-wiggles")),
            StudyRequest.parse("vary Pe=1 + 1, 4\nvary title=a&b, 100%"));

    @Test
    void aLinkCarriesItsCaseAndStudy() {
        assertThat(CaseLink.read(LINK.fragment())).contains(LINK);
        assertThat(CaseLink.read(LINK.fragment() + "&later=1")).contains(LINK);
    }

    @Test
    void aLinkCarriesAComparisonsView() {
        CaseLink link = new CaseLink(
                LINK.document(),
                LINK.request(),
                new OverlayChoices("T", "y, through a click", 2, new Point(-1e-7, 0.3)));

        assertThat(CaseLink.read(link.fragment() + "&later=1")).contains(link);
        for (String view : List.of("T", "T%0Ax%0A0", "T%0Ax%0Atwo", "T%0Ax%0A1%0ANaN%0A0", "T%0Ax%0A1%0A0")) {
            assertThat(CaseLink.read(LINK.fragment() + "&view=" + view)).isEmpty();
        }
    }

    @Test
    void aDamagedOrOversizedLinkIsTurnedAway() {
        String huge =
                new CaseLink(CaseDocument.parse("#".repeat(3 * Limits.FILE_BYTES + 1)), LINK.request()).fragment();
        String cut = LINK.fragment().replaceFirst(".{8}&show", "&show");
        for (String fragment : List.of(huge, cut, "#case=A&show=grid", LINK.fragment() + "%", "#case=")) {
            assertThat(CaseLink.read(fragment)).isEmpty();
        }
    }

    /** The form of the first release, which people have kept. */
    @Test
    void aStoredLinkOpens() {
        String stored =
                "#case=eJwrySzJSbVSCD-8pCg3lSslPzcxM89KobrCSiHaQEfBMLaWqzg5MSexqBgoGALEyfl5KaXJJZllmSWVVgqGtbVcABesFy8";

        assertThat(CaseLink.read(stored).orElseThrow().document().toCase().title())
                .isEqualTo("Wärme");
        assertThat(CaseLink.read(stored + "&show=vary+mesh.x%3D10%2C20")
                        .orElseThrow()
                        .request())
                .isEqualTo(StudyRequest.parse("vary mesh.x=10,20"));
    }
}
