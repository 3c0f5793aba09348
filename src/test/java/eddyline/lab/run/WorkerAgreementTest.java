package eddyline.lab.run;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.LabFixture;
import eddyline.lab.Postgres;
import eddyline.lab.Worker;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.session.SolverSession;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A worker goes by the database's clock and by the server's limits, whatever its own are. */
class WorkerAgreementTest extends LabFixture {
    private final String address = Postgres.newDatabase();
    private final JdbcClient sql = JdbcClient.create(new DriverManagerDataSource(address));

    @Override
    public String database() {
        set(Setting.HAND_OVER_SECONDS, 0);
        // Where a test has made a now() of its own, that is found before PostgreSQL's.
        return address + "&currentSchema=public,pg_catalog";
    }

    /** It is told only what a worker in compose.yaml is, and one setting more. */
    private Worker workerWith(Setting setting, Object value) {
        Worker worker = new Worker(
                Settings.read(
                        data,
                        Map.of(
                                Setting.DATABASE.variable(),
                                settings().text(Setting.DATABASE),
                                setting.variable(),
                                value.toString())),
                1);
        awaitValue(() -> lab.overview().workers().size(), alive -> alive == 1);
        return worker;
    }

    private int count(String rows) {
        return sql.sql("select count(*) from " + rows).query(Integer.class).single();
    }

    /** Both the server and the worker are then off by so much, and neither may write or compare its own time. */
    @ParameterizedTest
    @ValueSource(ints = {-120, 120})
    void runsMoveOnWhenTheMachinesClocksAreWrong(int databaseAheadSeconds) {
        sql.sql("create function public.now() returns timestamptz language sql"
                        + " as $$ select pg_catalog.now() + interval '" + databaseAheadSeconds + " seconds' $$")
                .update();
        reopen();
        try (Worker _ = workerWith(Setting.WORKER_TIMEOUT_SECONDS, 10)) {
            SolverSession session = sessionWith("a", ENDLESS);
            session.play();
            awaitValue(() -> count("scheduled_tasks where picked"), picked -> picked == 1);

            assertThat(count("scheduled_tasks where abs(extract(epoch from execution_time - public.now())) < 60"
                            + " and abs(extract(epoch from last_heartbeat - public.now())) < 60"))
                    .isOne();
            awaitSteps(session, awaitSteps(session, 1).result().steps() + 1);
            session.stop();
        }
    }

    @Test
    void aWorkerDeletesNothingThatTheServersRaisedLimitAllows() {
        sessionWith("a", ROD).play();
        awaitValue(() -> count("runs where phase = 'ENDED' and standing is not null"), kept -> kept == 1);
        try (Worker _ = workerWith(Setting.TOTAL_STORAGE_MB, 1)) {
            set(Setting.STORAGE_MB, 1000);
            reopenWith(Setting.RUN_MINUTES, 0.005);
            // As if the first result were larger than the standard limit.
            sql.sql("update runs set bytes = 300 << 20").update();

            sessionWith("a", ENDLESS).play();
            awaitValue(() -> count("runs where holder is not null or phase = 'STOPPED'"), taken -> taken == 1);

            assertThat(awaitEnd(sessionOf("a")).failures().getFirst().cause()).contains("0.005 minutes");
            awaitValue(() -> count("runs where phase = 'STOPPED'"), stopped -> stopped == 1);
            assertThat(count("runs where standing is not null")).isEqualTo(2);
        }
    }
}
