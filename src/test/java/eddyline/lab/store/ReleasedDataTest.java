package eddyline.lab.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.lab.Lab;
import eddyline.lab.LabFixture;
import eddyline.lab.Postgres;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.database.MoveToPostgres;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.CaseLibrary;
import eddyline.lab.session.SolverSession;
import eddyline.model.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What earlier versions stored must open, whole, in this one. Each folder of src/test/resources/released was made once
 * by {@link ReleasedDataMaker}, and must never be made again or edited.
 */
public class ReleasedDataTest {
    public static final Path RELEASED = Path.of("src/test/resources/released");

    /** An embedded lab is tried twice: as it is, and moved to PostgreSQL. */
    static Stream<Arguments> databases() {
        return Stream.of(RELEASED.toFile().list())
                .flatMap(version -> Stream.of(RELEASED.resolve(version).toFile().list())
                        .filter(file -> file.endsWith(".zip") || file.endsWith(".dump"))
                        .flatMap(file -> (file.endsWith(".zip") ? Stream.of(false, true) : Stream.of(true))
                                .map(isOnPostgres -> Arguments.of(version, file, isOnPostgres))));
    }

    @ParameterizedTest
    @MethodSource("databases")
    void casesResultsLinksAndCheckpointsOpen(String version, String file, boolean isOnPostgres, @TempDir Path data)
            throws IOException {
        Path backup = RELEASED.resolve(version).resolve(file).toAbsolutePath();
        JsonNode keys = JsonMapper.shared().readTree(Path.of(backup + ".json"));
        String database = isOnPostgres ? Postgres.newDatabase() : "";
        if (file.endsWith(".zip")) {
            StorageTest.unzip(Files.readAllBytes(backup), data);
            if (isOnPostgres) {
                MoveToPostgres.run(data, database);
            }
        } else {
            Postgres.client("pg_restore", database, "--no-owner", backup.toString());
        }

        try (Lab lab = new Lab(Settings.read(data, Map.of(Setting.DATABASE.variable(), database)), LabFixture.ROD)) {
            Visitor user =
                    lab.accounts().byCookie(keys.get("cookie").asString()).orElseThrow();
            assertThat(lab.accounts().byToken(keys.get("token").asString())).contains(user);
            assertThat(lab.accounts().byRecoveryKey(keys.get("recovery").asString()))
                    .contains(user);
            SolverSession session = lab.session(user.id());
            CaseLibrary library = lab.caseLibrary(session);
            assertThat(library.items())
                    .hasSize(keys.get("links").size())
                    .allMatch(item -> item.runs().size() == 1);

            keys.get("links").forEachEntry((link, stored) -> {
                SolverSession.State shared =
                        lab.sharing().open(link).orElseThrow().state();
                Measure probe = shared.draft().parsed().measures().getFirst();
                assertThat(shared.result().valueOf(probe)).hasValue(stored.asDouble());
                Measure.PointValue point = (Measure.PointValue) probe.quantity();
                assertThat(shared.result().snapshot().valueAt(point.formula(), point.at()))
                        .isCloseTo(stored.asDouble(), within(1e-6));
                assertThat(shared.history().residuals(10)).isNotEmpty();
            });

            RunResult paused = session.state().result();
            assertThat(session.state().phase()).isEqualTo(Phase.PAUSED);
            session.step();
            RunResult next = LabFixture.awaitSteps(session, paused.steps() + 1).result();
            assertThat(next.changedInMidRun())
                    .as("went on without its checkpoint")
                    .isFalse();
            // Since version 1, convection beside a shape was made stable, which moves this coarse run and its steps.
            assertThat(next.summary().measures().get("probe"))
                    .isCloseTo(keys.get("probeAfterOneStep").asDouble(), within(version.equals("1") ? 1e-3 : 1e-6));
        }
    }
}
