package eddyline.lab;

import static org.awaitility.Awaitility.await;

import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.record.Pace;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A lab on a temporary folder, whose first case is a rod with the exact solution T = hot·(1 − x). */
public abstract class LabFixture {
    public static final String ROD = """
            parameters: {hot: 100}  # at the left end
            domain: {x: [0, 1]}
            mesh: {x: 20}
            scalars:
              T: {conductivity: 1}
            boundaries:
              - {at: left, T: {value: hot}}
              - {at: right, T: {value: 0}}
            measures:
              middle: {value: T, at: 0.5}
            """;

    /** Far too many steps to end by itself. */
    public static final String ENDLESS = ROD + "time: {end: 1e5, step: 1e-4, scheme: euler}\n";

    @TempDir
    public Path data;

    public Lab lab;

    private final Map<String, String> users = new HashMap<>();
    private final Map<String, String> environment = new HashMap<>();

    /** The JDBC address; empty for SQLite. */
    public String database() {
        return "";
    }

    @BeforeEach
    void openLab() {
        environment.putAll(Map.of(Setting.CELLS.variable(), "10000", Setting.DATABASE.variable(), database()));
        lab = new Lab(settings(), ROD);
    }

    @AfterEach
    public void closeLab() {
        lab.close();
    }

    public Settings settings() {
        return Settings.read(data, environment);
    }

    public void reopen() {
        lab.close();
        lab = new Lab(settings(), ROD);
    }

    public void set(Setting setting, Object value) {
        environment.put(setting.variable(), value.toString());
    }

    public void reopenWith(Setting setting, Object value) {
        set(setting, value);
        reopen();
    }

    /** The id of the user who goes by this name in the test. */
    public String user(String name) {
        return users.computeIfAbsent(
                name,
                _ -> lab.accounts()
                        .byCookie(lab.accounts().createVisitor("test"))
                        .orElseThrow()
                        .id());
    }

    public SolverSession sessionOf(String name) {
        return lab.session(user(name));
    }

    public static <T> T awaitValue(Callable<T> value, Predicate<T> condition) {
        return await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(5))
                .until(value, condition);
    }

    public static Simulation solvedAlone(String text) {
        Simulation plain = Simulations.start(CaseDocument.parse(text).toCase());
        while (plain.status() == Status.RUNNING) {
            plain.step();
        }
        return plain;
    }

    public SolverSession sessionWith(String user, String text) {
        SolverSession session = sessionOf(user);
        session.editor().open(CaseDocument.parse(text));
        session.setPace(Pace.FULL);
        return session;
    }

    public static SolverSession.State awaitState(SolverSession session, Predicate<SolverSession.State> condition) {
        return awaitValue(session::state, condition);
    }

    public static SolverSession.State awaitEnd(SolverSession session) {
        return awaitState(session, state -> !state.phase().isUnderWay());
    }

    public static SolverSession.State awaitSteps(SolverSession session, long steps) {
        return awaitState(
                session, state -> state.result() != null && state.result().steps() >= steps);
    }
}
