package eddyline.lab.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eddyline.lab.ApiRuns;
import eddyline.lab.Lab;
import eddyline.lab.LabFixture;
import eddyline.lab.Postgres;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.config.Store;
import eddyline.lab.database.Database;
import eddyline.lab.database.SettingException;
import eddyline.lab.record.BoundedSeries;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.CaseEditor;
import eddyline.lab.session.CaseLibrary;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.WatchedCase;
import eddyline.lab.share.SharedView;
import eddyline.lab.share.Sharing;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.result.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the lab keeps, on both databases. */
@ParameterizedClass(name = "{0}")
@ValueSource(strings = {"SQLite", "PostgreSQL"})
public class StorageTest extends LabFixture {
    private static final String AWKWARD =
            "# Robert'); drop table cases; -- \u0000 ρ 🌊\ntitle: \"<b>it's</b> 100%\"\n" + ROD;

    @Parameter
    String kind;

    @Override
    public String database() {
        return kind.equals("SQLite") ? "" : Postgres.newDatabase();
    }

    private CaseLibrary libraryOf(String name) {
        return lab.caseLibrary(sessionOf(name));
    }

    private List<String> titlesOf(String name) {
        return libraryOf(name).items().stream().map(CaseLibrary.Item::title).toList();
    }

    private SolverSession titled(String name, String title) {
        SolverSession session = sessionWith(name, ROD + "notes: " + title + "\n");
        session.editor().edit(null, document -> document.setText("title", title));
        return session;
    }

    @Test
    void aCaseSavesItselfToTheLetterAndStaysItsOwners() {
        CaseEditor editor = sessionOf("a").editor();
        editor.edit(null, document -> document.withText(AWKWARD));
        awaitValue(editor::isSaved, saved -> saved);
        reopen();

        assertThat(sessionOf("a").editor().draft().document().text()).isEqualTo(AWKWARD);
        assertThat(sessionOf("b").editor().draft().document().text()).isEqualTo(ROD);
    }

    @Test
    void casesAreListedRenamedDuplicatedAndDeletedWithTheirRuns() {
        String first = titled("a", "First").editor().caseId();
        sessionOf("a").play();
        awaitEnd(sessionOf("a"));
        String second = titled("a", "Second").editor().caseId();
        // One that is only looked at leaves no trace.
        sessionOf("a").editor().browse(CaseDocument.parse(ENDLESS));
        libraryOf("a").open(second);
        libraryOf("a").rename(first, "<i>Renamed</i>");
        libraryOf("a").duplicate(second);
        reopen();

        assertThat(titlesOf("a")).containsExactlyInAnyOrder("<i>Renamed</i>", "Second", "Second (copy)");
        CaseLibrary.PastRun run = libraryOf("a").items().stream()
                .flatMap(item -> item.runs().stream())
                .findFirst()
                .orElseThrow();
        assertThat(run.summary()).contains("converged");
        libraryOf("a").open(first);
        assertThat(sessionOf("a").state().result().summary().measures().get("middle"))
                .isCloseTo(50, within(1e-4));

        libraryOf("a").delete(first);
        sessionOf("a").editor().undo();
        assertThat(titlesOf("a")).containsExactlyInAnyOrder("Second", "Second (copy)");
        assertThat(lab.sharing().openRun(user("a"), run.id())).isEmpty();
    }

    @Test
    void anotherUserCanDoNothingWithAnId() {
        SolverSession owner = sessionWith("a", ENDLESS);
        owner.play();
        String caseId = owner.editor().caseId();
        String runId = owner.run().orElseThrow().id();
        String link = lab.sharing().shareCopy(owner, "{}").id();
        CaseLibrary other = libraryOf("b");

        assertThatThrownBy(() -> other.open(caseId)).isInstanceOf(CaseException.class);
        assertThatThrownBy(() -> other.rename(caseId, "Mine")).isInstanceOf(CaseException.class);
        assertThatThrownBy(() -> other.duplicate(caseId)).isInstanceOf(CaseException.class);
        other.delete(caseId);
        lab.sharing().revoke(user("b"), link);

        assertThat(lab.sharing().openRun(user("b"), runId)).isEmpty();
        assertThat(lab.apiRuns().setPhase(user("b"), runId, Phase.STOPPED)).isEmpty();
        assertThat(lab.sharing().open(caseId)).isEmpty();
        assertThat(lab.sharing().open(runId)).isEmpty();
        assertThat(lab.sharing().exists(link)).isTrue();
        assertThat(libraryOf("a").items()).extracting(CaseLibrary.Item::id).contains(caseId);
        assertThat(owner.state().phase()).isEqualTo(Phase.RUNNING);
    }

    @Test
    void aRunThatWasChangedPausedAndRestartedEndsBitForBitAsOneThatWasOnlyChanged() {
        String warming = ROD + "time: {end: 0.5, step: 1e-4, scheme: euler}\n";
        for (String name : List.of("interrupted", "undisturbed")) {
            SolverSession session = sessionWith(name, warming);
            session.step();
            awaitSteps(session, 1);
            session.editor().edit(null, document -> document.with("hot", "10"));
            awaitState(session, state -> state.result().changedInMidRun());
            IntStream.range(0, 7).forEach(_ -> session.step());
            awaitSteps(session, 8);
        }
        sessionOf("undisturbed").play();
        RunResult expected = awaitEnd(sessionOf("undisturbed")).result();
        reopen();

        SolverSession session = sessionOf("interrupted");
        assertThat(session.state().phase()).isEqualTo(Phase.PAUSED);
        assertThat(session.state().result().steps()).isEqualTo(8);
        session.step();
        assertThat(awaitSteps(session, 9).result().steps()).isEqualTo(9);
        session.play();
        SolverSession.State end = awaitEnd(session);
        assertThat(end.result().snapshot().cellValues("T"))
                .isEqualTo(expected.snapshot().cellValues("T"));
        assertThat(end.result().steps()).isEqualTo(expected.steps());
        assertThat(end.result().changedInMidRun()).isTrue();
        assertThat(lab.caseLibrary(session).items().getFirst().runs().getFirst().summary())
                .contains("\"changed_in_mid_run\":true");
        assertThat(end.history().measures(BoundedSeries.CAPACITY).get("middle"))
                .extracting(Point::x)
                .isSorted()
                .startsWith(1e-4);
    }

    @Test
    void aRunningRunGoesOnAfterARestartWithoutItsOwner() {
        sessionWith("a", ENDLESS).play();
        long before = awaitSteps(sessionOf("a"), 1000).result().steps();
        reopen();

        assertThat(awaitValue(() -> lab.overview().runs().getFirst(), run -> run.steps() > 2 * before)
                        .phase())
                .isEqualTo(Phase.RUNNING);
    }

    @Test
    void aRunWhoseCaseCanNoLongerBeReadIsStoppedWithTheReason() {
        Store store = Store.open(settings());
        try (Database _ = store.database()) {
            RunTable.Metadata running = new RunTable.Metadata("RUNNING", "FULL", null, null, 0);
            String run = store.runs()
                    .add(user("a"), null, CaseDocument.parse("version: 99\n" + ROD), running)
                    .id();
            reopen();

            ApiRuns.Report report = lab.apiRuns().report(user("a"), run).orElseThrow();
            assertThat(report.phase()).isEqualTo(Phase.STOPPED);
            assertThat(report.failures()).extracting(Problem::key).containsExactly("version");
        }
    }

    @Test
    void aDatabaseOfALaterVersionIsRefused() {
        Store store = Store.open(settings());
        try (Database database = store.database()) {
            JdbcClient.create(database.source()).sql("""
                    insert into "flyway_schema_history"
                    select "installed_rank" + 99, '99', 'later', 'SQL', 'V99__later.sql', 0, '', "installed_on", 0, true
                    from "flyway_schema_history" where "version" = '1'""").update();
        }
        lab.close();

        assertThatThrownBy(() -> new Lab(settings(), ROD))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("later version");
    }

    @Test
    void aSharedCopyIsFixedUntilItIsRevoked() {
        SolverSession owner = titled("a", "Shared");
        owner.play();
        double[] field = awaitEnd(owner).result().snapshot().cellValues("T");
        owner.editor().edit(null, document -> document.set("measures.total", "{integral: T}"));
        String id = lab.sharing().shareCopy(owner, "{\"look\":{}}").id();
        owner.editor().edit(null, document -> document.with("hot", "1"));
        libraryOf("a").delete(owner.editor().caseId());
        reopen();

        SharedView shown = lab.sharing().open(id).orElseThrow();
        assertThat(shown.look()).isEqualTo("{\"look\":{}}");
        assertThat(shown.state().draft().document().parameters()).containsEntry("hot", 100.0);
        assertThat(shown.state().result().snapshot().cellValues("T")).isEqualTo(field);
        assertThat(shown.state().result().summary().measures().get("total")).isCloseTo(50, within(1e-4));

        lab.sharing().revoke(user("a"), id);
        assertThat(lab.sharing().open(id)).isEmpty();
        assertThat(shown.state().result()).isNull();
    }

    @Test
    void anUploadedMeshStaysWithItsCaseItsRunAndItsLinks() throws IOException {
        CaseDocument plate = CaseDocument.parse("""
                        mesh: {file: plate.msh}
                        scalars: {T: {conductivity: 1}}
                        boundaries: [{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]
                        """)
                .withMesh("plate.msh", Files.readAllBytes(Path.of("src/test/resources/meshes/square-mixed-8.msh")));
        SolverSession owner = sessionOf("a");
        owner.editor().open(plate);
        owner.play();
        double[] field = awaitEnd(owner).result().snapshot().cellValues("T");
        String link = lab.sharing().shareCopy(owner, "{}").id();
        reopen();

        for (WatchedCase shown :
                List.of(sessionOf("a"), lab.sharing().open(link).orElseThrow())) {
            assertThat(shown.state().draft().document()).isEqualTo(plate);
            assertThat(shown.state().isStale()).isFalse();
            assertThat(shown.state().result().snapshot().cellValues("T")).isEqualTo(field);
        }
    }

    @Test
    void aLiveLinkShowsItsOwnCaseAndNoOther() {
        SolverSession owner = sessionWith("a", ENDLESS);
        String shared = owner.editor().caseId();
        SharedView live =
                lab.sharing().open(lab.sharing().shareLive(owner, "{}").id()).orElseThrow();
        owner.play();
        awaitValue(live::state, state -> state.result() != null);

        titled("a", "Exam").play();
        awaitEnd(owner);
        assertThat(live.isOffAir()).isTrue();
        assertThat(live.state().result().solved().time()).isNotNull();
        assertThat(live.state().draft().document().text()).isEqualTo(ENDLESS);

        libraryOf("a").open(shared);
        assertThat(live.state().phase()).isEqualTo(Phase.PAUSED);
        libraryOf("a").delete(shared);
        awaitValue(live::isWithdrawn, withdrawn -> withdrawn);
    }

    @Test
    void whenSpaceIsShortOldFieldsGoFirstAndThenASaveIsRefusedAloud() {
        reopenWith(Setting.STORAGE_MB, 0.2);
        String large = ROD.replace("x: 20", "x: 3000");
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            ids.add(lab.apiRuns().start(user("a"), CaseDocument.parse(large)));
            awaitValue(
                    () -> lab.apiRuns().report(user("a"), ids.getLast()).orElseThrow(),
                    run -> run.phase() == Phase.ENDED);
        }
        reopen();
        assertThat(libraryOf("a").apiRuns())
                .extracting(CaseLibrary.PastRun::hasFields)
                .contains(true, false);
        assertThat(libraryOf("a").apiRuns()).allMatch(run -> run.summary().contains("converged"));
        assertThat(libraryOf("a").bytesUsed()).isLessThan((long) (0.2 * (1 << 20)));

        CaseEditor editor = sessionOf("a").editor();
        editor.edit(null, document -> document.setText("notes", "x".repeat(300_000)));
        assertThat(awaitState(sessionOf("a"), state -> !state.failures().isEmpty())
                        .failures()
                        .getFirst()
                        .remedy())
                .contains("Delete");
        assertThat(editor.isSaved()).isFalse();
        assertThatThrownBy(() -> editor.open(CaseDocument.parse(ENDLESS))).isInstanceOf(CaseException.class);
        editor.undo();
        awaitValue(editor::isSaved, saved -> saved);
    }

    @Test
    void theOnlyCaseCanBeDeletedOnAFullServer() {
        reopenWith(Setting.TOTAL_STORAGE_MB, 0);
        CaseEditor editor = sessionOf("a").editor();
        String deleted = editor.caseId();

        libraryOf("a").delete(deleted);

        assertThat(libraryOf("a").items())
                .extracting(CaseLibrary.Item::id)
                .containsExactly(editor.caseId())
                .doesNotContain(deleted);
    }

    @Test
    void aScriptCanGoOnPostingOnceItsOldRunsFillItsSpace() {
        reopenWith(Setting.STORAGE_MB, 0.1);
        for (int i = 0; i < 4; i++) {
            String id = lab.apiRuns().start(user("a"), CaseDocument.parse(ENDLESS + "#".repeat(40_000)));
            lab.apiRuns().setPhase(user("a"), id, Phase.STOPPED);
        }
        assertThat(libraryOf("a").apiRuns()).hasSizeBetween(1, 2);
    }

    @Test
    void aRecoveryLinkLeadsBackAndCanBringCasesAlong() {
        Accounts accounts = lab.accounts();
        titled("home", "From home").editor().save();
        String replaced = accounts.newRecoveryKey(user("home"));
        String key = accounts.newRecoveryKey(user("home"));
        Visitor laptop = accounts.byCookie(accounts.createVisitor("test")).orElseThrow();
        lab.session(laptop.id()).editor().edit(null, document -> document.setText("title", "From the laptop"));
        lab.session(laptop.id()).editor().save();

        SolverSession before = lab.session(laptop.id());
        List<Sharing.Link> links =
                List.of(lab.sharing().shareCopy(before, "{}"), lab.sharing().shareLive(before, "{}"));

        lab.userData().copyWork(laptop.id(), user("home"));
        String cookie = accounts.recover(accounts.byRecoveryKey(key).orElseThrow(), "test");

        assertThat(accounts.byCookie(cookie).orElseThrow().id()).isEqualTo(user("home"));
        assertThat(titlesOf("home")).containsExactlyInAnyOrder("From home", "From the laptop");
        assertThat(lab.sharing().linksOf(user("home")))
                .extracting(Sharing.Link::id)
                .containsExactlyInAnyOrder(
                        links.getFirst().id(), links.getLast().id());
        assertThat(accounts.byRecoveryKey(replaced)).isEmpty();
        assertThat(accounts.byToken(cookie)).isEmpty();
        assertThat(accounts.byCookie(key)).isEmpty();
    }

    @Test
    void onlyVisitorsWhoLeftNothingAreForgotten() {
        sessionOf("idle");
        titled("busy", "Kept");
        lab.close();
        Store store = Store.open(settings());
        try (Database _ = store.database()) {
            store.users().purge(Instant.now().plusSeconds(60));
            assertThat(store.users().latest(10)).extracting(UserTable.User::id).containsExactly(user("busy"));
        }
    }

    @Test
    void aBackupRestoresCasesResultsAndLinksElsewhere(@TempDir Path elsewhere) throws IOException {
        SolverSession owner = titled("a", "Backed up");
        owner.play();
        awaitEnd(owner);
        String link = lab.sharing().shareCopy(owner, "{}").id();
        String token = lab.accounts().newToken(user("a"));
        String restored = database();
        if (lab.overview().canBackUp()) {
            ByteArrayOutputStream zip = new ByteArrayOutputStream();
            lab.overview().backUp(zip);
            unzip(zip.toByteArray(), elsewhere);
        } else {
            reopen();
            String dump = elsewhere.resolve("lab.dump").toString();
            Postgres.client("pg_dump", settings().text(Setting.DATABASE), "--format=custom", "--file=" + dump);
            Postgres.client("pg_restore", restored, "--no-owner", dump);
        }

        try (Lab copy = new Lab(Settings.read(elsewhere, Map.of(Setting.DATABASE.variable(), restored)), ROD)) {
            SolverSession.State state = copy.session(
                            copy.accounts().byToken(token).orElseThrow().id())
                    .state();
            assertThat(state.draft().drawn().title()).isEqualTo("Backed up");
            assertThat(state.result().summary().status()).isEqualTo(Status.CONVERGED);
            assertThat(copy.sharing().open(link).orElseThrow().state().result()).isNotNull();
        }
    }

    public static void unzip(byte[] backup, Path folder) throws IOException {
        try (ZipInputStream files = new ZipInputStream(new ByteArrayInputStream(backup))) {
            Files.copy(files, folder.resolve(files.getNextEntry().getName()));
        }
    }
}
