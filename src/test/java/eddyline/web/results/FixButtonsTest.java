package eddyline.web.results;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.solver.FaultCases;
import eddyline.web.BrowserFixture;
import org.junit.jupiter.api.Test;

class FixButtonsTest extends BrowserFixture {
    @Test
    void aWarningsButtonMendsTheCase() {
        open(CaseDocument.parse(FaultCases.text("warn-inlet-without-value")));

        page.click("Let it enter at T = 20");

        page.until(() -> page.all(".message").isEmpty());
        assertThat(yamlAt("boundaries.0.T")).isEqualTo("{value: 20}");
    }
}
