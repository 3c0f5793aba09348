package eddyline.lab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Child;
import eddyline.lab.Lab;
import eddyline.lab.LabFixture;
import eddyline.lab.Postgres;
import eddyline.lab.Worker;
import eddyline.lab.config.RunLimits;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.config.Store;
import eddyline.lab.database.Database;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.schedule.LongStepTest;
import eddyline.lab.schedule.Subscriber;
import eddyline.lab.session.SolverSession;
import eddyline.lab.store.RunTable;
import eddyline.lab.store.WorkerTable;
import eddyline.model.CaseDocument;
import eddyline.solver.FaultCases;
import eddyline.solver.Simulation;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkerTest extends LabFixture {
    private static final String CAVITY = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 32, y: 32}
            flow: {viscosity: 0.001}
            boundaries: [{at: top, velocity: [1, 0]}]
            time: {end: 6, step: 0.002}
            measures: {swirl: {value: u, at: [0.5, 0.8], over_time: mean}}
            """;

    @Override
    public String database() {
        set(Setting.HAND_OVER_SECONDS, 0);
        set(Setting.CHECKPOINT_SECONDS, 0);
        set(Setting.WORKER_TIMEOUT_SECONDS, 2);
        return Postgres.newDatabase();
    }

    private void awaitWorkers(int count) {
        awaitValue(() -> lab.overview().workers().size(), alive -> alive == count);
    }

    /** Returns once a picture has come from a worker that is further on than when it was asked. */
    private static long awaitReport(SolverSession session) {
        awaitValue(() -> session.run().orElseThrow().isOnWorker(), away -> away);
        return awaitSteps(session, session.state().result().steps() + 1)
                .result()
                .steps();
    }

    @Test
    void aKilledWorkersRunEndsOnAnotherBitForBit() throws IOException {
        Map<String, String> environment = Map.of(
                Setting.DATABASE.variable(), settings().text(Setting.DATABASE),
                Setting.CHECKPOINT_SECONDS.variable(), "0",
                Setting.WORKER_TIMEOUT_SECONDS.variable(), "2");
        SolverSession session = sessionWith("a", CAVITY);
        session.setPace(Pace.WATCHABLE);
        try (Child doomed = Child.of(environment, "worker", "--runs", "1", "--data", data.toString());
                Subscriber _ = session.subscribe(Duration.ofSeconds(1), () -> {})) {
            awaitWorkers(1);
            session.play();
            awaitReport(session);
            awaitSteps(session, 1000);
            doomed.kill();
            assertThat(session.state().phase()).isEqualTo(Phase.RUNNING);

            try (Worker _ = new Worker(settings(), 1)) {
                String heir = "process " + ProcessHandle.current().pid();
                awaitValue(
                        () -> lab.overview().workers(),
                        alive -> alive.stream().anyMatch(worker -> worker.name().endsWith(heir) && worker.busy() == 1));
                RunResult result = awaitEnd(session).result();

                Simulation alone = solvedAlone(CAVITY);
                assertThat(result.snapshot().cellValues("u"))
                        .isEqualTo(alone.snapshot().cellValues("u"));
                assertThat(result.summary().measures())
                        .isEqualTo(alone.summary().measures());
            }
        }
    }

    @Test
    void aCancelFreesAWorkerInMidStepAndSoDoesClosingIt() {
        set(Setting.CELLS, 100_000);
        String slow = FaultCases.text("slow-uncancellable-step");
        // The server has room for one such run, so the next goes to the worker before its first step.
        reopenWith(
                Setting.MEMORY_MB,
                1.5
                        * new RunLimits(settings())
                                .bytesFor(CaseDocument.parse(slow).toCase())
                        / (1 << 20));
        sessionWith("home", slow).play();
        LongStepTest.awaitStepsUnderWay(1);
        try (Worker _ = new Worker(settings(), 1)) {
            awaitWorkers(1);
            SolverSession away = sessionWith("away", slow);
            away.play();
            LongStepTest.awaitStepsUnderWay(2);

            away.stop();

            LongStepTest.awaitStepsUnderWay(1);
            assertThat(away.state().result()).isNull();
            sessionWith("next", slow).play();
            LongStepTest.awaitStepsUnderWay(2);
        }
        LongStepTest.awaitStepsUnderWay(1);
        assertThat(sessionOf("next").state().phase()).isEqualTo(Phase.RUNNING);
    }

    @Test
    void picturesPauseSlidersAndCancelWorkOnAWorkerAndAcrossARestart() {
        try (Worker _ = new Worker(settings(), 1)) {
            awaitWorkers(1);
            SolverSession session = sessionWith("a", ENDLESS);
            session.play();
            awaitReport(session);

            session.pause();
            awaitValue(() -> session.run().orElseThrow().isOnWorker(), away -> !away);
            long paused = session.state().result().steps();
            session.step();
            assertThat(awaitSteps(session, paused + 1).result().steps()).isEqualTo(paused + 1);

            session.editor().edit(null, document -> document.with("hot", "10"));
            session.play();
            awaitReport(session);
            awaitState(
                    session,
                    state -> Math.abs(state.result().summary().measures().get("middle") - 5) < 1e-6);

            reopen();
            awaitReport(sessionOf("a"));
            assertThat(sessionOf("a").state().result().changedInMidRun()).isTrue();
            sessionOf("a").stop();
            awaitValue(() -> lab.overview().workers().getFirst().busy(), busy -> busy == 0);
        }
        reopen();
        assertThat(sessionOf("a").state().phase()).isEqualTo(Phase.STOPPED);
    }

    @Test
    void whenTheLastWorkerLeavesTheServerTakesItsRunBack() {
        reopenWith(Setting.WORKER_TIMEOUT_SECONDS, 0.6);
        SolverSession session = sessionWith("a", ENDLESS);
        try (Worker _ = new Worker(settings(), 1)) {
            awaitWorkers(1);
            session.play();
            awaitReport(session);
        }
        awaitValue(() -> session.run().orElseThrow().isOnWorker(), away -> !away);
        assertThat(awaitSteps(session, session.state().result().steps() + 1)
                        .result()
                        .changedInMidRun())
                .isFalse();
    }

    @Test
    void theServerAndItsRunOutliveTheLossOfEveryConnection() {
        SolverSession session = sessionWith("a", ENDLESS);
        try (Worker _ = new Worker(settings(), 1)) {
            awaitWorkers(1);
            session.play();
            awaitReport(session);
            Postgres.client(
                    "psql",
                    settings().text(Setting.DATABASE),
                    "-c",
                    "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()");
            session.editor().edit(null, document -> document.setText("title", "Afterwards"));

            awaitValue(session.editor()::isSaved, saved -> saved);
            awaitReport(session);
            await().atMost(Duration.ofMinutes(1)).ignoreExceptions().until(() -> {
                lab.maintain();
                return true;
            });
            assertThatThrownBy(() -> new Lab(settings(), ROD)).hasMessageContaining("Another server");
        }
    }

    @Test
    void aWorkersLateWriteIsVoidEvenIfItHasBeenGivenTheRunAgain() {
        Store store = Store.open(settings());
        try (Database database = store.database()) {
            WorkerTable workers = new WorkerTable(database);
            RunTable.Metadata running = new RunTable.Metadata("RUNNING", "FULL", null, null, 0);
            String run = store.runs()
                    .add(user("a"), null, CaseDocument.parse(ROD), running)
                    .id();
            List<RunTable.Entry> trips = new ArrayList<>();
            for (String remoteJobId : List.of("first", "second")) {
                workers.begin(run, remoteJobId);
                trips.add(workers.claim(remoteJobId, "worker")
                        .flatMap(store.runs()::find)
                        .orElseThrow());
            }

            store.runs().update(trips.getLast(), "worker", running, CaseDocument.parse(CAVITY), new byte[1]);
            store.runs().update(trips.getFirst(), "worker", running, CaseDocument.parse(ROD), new byte[1]);

            assertThat(store.runs().blobs(run).orElseThrow().document().text()).isEqualTo(CAVITY);
        }
    }

    @Test
    void aWorkerStopsARunThatHasHadItsTime() {
        set(Setting.RUN_MINUTES, 0.002);
        try (Worker _ = new Worker(settings(), 1)) {
            awaitWorkers(1);

            sessionWith("a", ENDLESS).play();

            assertThat(awaitEnd(sessionOf("a")).failures().getFirst().cause()).contains("0.002 minutes");
        }
    }

    @Test
    void aWorkerNeedsPostgresql() {
        assertThatThrownBy(() -> new Worker(Settings.read(data, Map.of()), 1))
                .hasMessageContaining("EDDYLINE_DATABASE");
    }
}
