package eddyline.lab.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.ApiRuns;
import eddyline.lab.LabFixture;
import eddyline.lab.config.Setting;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.model.ProblemCode;
import eddyline.solver.FaultCases;
import eddyline.solver.MemoryEstimate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MemoryAdmissionTest extends LabFixture {
    /** Its scheme is left open, and only the mesh shows that it will be an implicit one, which takes more memory. */
    private static final String STIFF = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 40, y: 40}
            scalars: {T: {conductivity: 1}}
            boundaries: [{at: left, T: {value: 1}}]
            time: {end: 1000}
            """;

    @BeforeEach
    void limitAsWithAHeapOfOneGigabyte() {
        set(Setting.CELLS, 300_000);
        reopenWith(Setting.MEMORY_MB, 512);
    }

    private String start(String name, String text) {
        return lab.apiRuns().start(user(name), CaseDocument.parse(text));
    }

    private ApiRuns.Report report(String name, String id) {
        return lab.apiRuns().report(user(name), id).orElseThrow();
    }

    private void assertSmallCaseIsServed() {
        String id = start("modest", ROD);
        awaitValue(() -> report("modest", id).phase(), Phase.ENDED::equals);
    }

    private static double megabytesBeforeMeshing(String text) {
        return (double) MemoryEstimate.of(CaseDocument.parse(text).toCase(), Long.MAX_VALUE) / (1 << 20);
    }

    @Test
    void aFineZoneCountsTowardsTheMemory() {
        assertThatThrownBy(() -> start("a", FaultCases.text("memory-fine-zone")))
                .isInstanceOf(OverLimit.class)
                .hasMessageContaining("allows 512 MB");
        assertSmallCaseIsServed();
    }

    @Test
    void manyCoupledScalarsAreSolvedByAnAlgorithmThatFits() {
        String id = start("a", FaultCases.text("memory-coupled-scalars"));

        assertThat(awaitValue(() -> report("a", id), run -> run.summary() != null)
                        .summary())
                .contains("simplec");
        assertSmallCaseIsServed();
    }

    @Test
    void whatProvesTooLargeOnceItIsMeshedIsRefused() {
        reopenWith(Setting.MEMORY_MB, 1.1 * megabytesBeforeMeshing(STIFF));
        SolverSession session = sessionWith("a", STIFF);
        session.play();

        assertThat(awaitEnd(session).failures().getFirst().code()).isEqualTo(ProblemCode.MEMORY_LIMIT);
        assertThatThrownBy(() -> start("a", STIFF)).isInstanceOf(OverLimit.class);
    }

    @Test
    void whatProvesLargerThanItsReservationWaitsForMemory() {
        String endless = STIFF.replace("end: 1000", "end: 1000, step: 1e-5, scheme: euler");
        reopenWith(Setting.MEMORY_MB, 2.6 * megabytesBeforeMeshing(endless));
        String first = start("a", endless);
        awaitValue(() -> report("a", first), run -> run.summary() != null);
        String second = start("b", STIFF);

        awaitValue(() -> report("b", second), run -> run.queuePlace() == 1);
        lab.apiRuns().setPhase(user("a"), first, Phase.STOPPED);

        awaitValue(() -> report("b", second), run -> run.phase() == Phase.ENDED);
    }
}
