package eddyline.lab.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.LabFixture;
import eddyline.lab.Postgres;
import eddyline.lab.config.Setting;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * Stores a lab as this version does, for {@link ReleasedDataTest}. Run it once for a release that changes what is
 * stored: {@code ./eddyline test -Dtest=ReleasedDataMaker -Drelease=N}.
 */
@ParameterizedClass
@ValueSource(strings = {"sqlite.zip", "postgresql.dump"})
class ReleasedDataMaker extends LabFixture {
    private static final String PROBE = "measures: {probe: {value: T, at: [0.7, 0.4]}}\n";
    private static final String HEATED_CYLINDER = """
            domain: {x: [0, 2], y: [0, 1]}
            flow: {viscosity: 0.05}
            scalars: {T: {conductivity: 0.05}}
            shapes: [{name: rod, circle: {center: [0.4, 0.5], radius: 0.15}}]
            boundaries:
              - {at: left, type: inlet, velocity: [1, 0], T: {value: 0}}
              - {at: right, type: outlet}
              - {at: rod, T: {value: 1}}
            """ + PROBE;
    private static final String PLATE = """
            mesh: {file: plate.msh}
            scalars: {T: {conductivity: 1}}
            boundaries: [{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]
            """ + PROBE;

    @Parameter
    String file;

    @Override
    public String database() {
        return file.endsWith(".zip") ? "" : Postgres.newDatabase();
    }

    @Test
    void make() throws IOException, SQLException {
        Path backup = Files.createDirectories(ReleasedDataTest.RELEASED.resolve(System.getProperty("release")))
                .resolve(file)
                .toAbsolutePath();
        assertThat(backup).doesNotExist();
        String cookie = lab.accounts().createVisitor("test");
        SolverSession session =
                lab.session(lab.accounts().byCookie(cookie).orElseThrow().id());
        session.setPace(Pace.FULL);
        Map<String, Double> links = new TreeMap<>();
        for (CaseDocument document : List.of(
                CaseDocument.parse(PLATE)
                        .withMesh(
                                "plate.msh",
                                Files.readAllBytes(Path.of("src/test/resources/meshes/square-mixed-8.msh"))),
                CaseDocument.parse(HEATED_CYLINDER + "mesh: {type: triangles, size: 0.25}"),
                CaseDocument.parse(HEATED_CYLINDER.replace("value: 1}", "value: cos(t)}")
                        + "mesh: {x: 24, y: 12}\ntime: {end: 1e4}"))) {
            session.editor().open(document);
            session.play();
            awaitState(session, state -> state.phase() == Phase.ENDED || hasLateCheckpoint(state));
            session.pause();
            await().during(Duration.ofSeconds(1)).until(() -> session.state().phase() != Phase.RUNNING);
            links.put(
                    lab.sharing()
                            .shareCopy(session, "{\"look\":{\"field\":\"T\"}}")
                            .id(),
                    session.state().result().summary().measures().get("probe"));
        }
        Map<String, Object> keys = new TreeMap<>(Map.of(
                "cookie",
                cookie,
                "token",
                lab.accounts().newToken(session.user()),
                "recovery",
                lab.accounts().newRecoveryKey(session.user()),
                "links",
                links));
        reopen();
        if (lab.overview().canBackUp()) {
            try (OutputStream out = Files.newOutputStream(backup)) {
                lab.overview().backUp(out);
            }
        } else {
            Postgres.client("pg_dump", settings().text(Setting.DATABASE), "--format=custom", "--file=" + backup);
        }

        SolverSession reopened = lab.session(session.user());
        long steps = reopened.state().result().steps();
        reopened.step();
        keys.put(
                "probeAfterOneStep",
                awaitSteps(reopened, steps + 1).result().summary().measures().get("probe"));
        JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValue(Path.of(backup + ".json"), keys);
    }

    private static boolean hasLateCheckpoint(SolverSession.State state) {
        return state.result() != null
                && state.result().solved().time() != null
                && state.result().summary().seconds() > 1;
    }
}
