package eddyline.lab.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.Lab;
import eddyline.lab.LabFixture;
import eddyline.lab.account.Accounts;
import eddyline.lab.config.Settings;
import eddyline.lab.store.ReleasedDataTest;
import eddyline.lab.store.StorageTest;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** What a start makes of the files that an operator, an earlier version or a crash has left in the data folder. */
class RestoreTest {
    private static final Path H2_BACKUP = ReleasedDataTest.RELEASED.resolve("1/h2.zip");
    private static final String H2_TOKEN = JsonMapper.shared()
            .readTree(Path.of(H2_BACKUP + ".json"))
            .get("token")
            .asString();

    @TempDir
    Path data;

    private <T> T started(Function<Lab, T> question) {
        try (Lab lab = new Lab(Settings.read(data, Map.of()), LabFixture.ROD)) {
            return question.apply(lab);
        }
    }

    private List<String> known(String... tokens) {
        return started(lab -> Arrays.stream(tokens)
                .filter(token -> lab.accounts().byToken(token).isPresent())
                .toList());
    }

    private String newToken() {
        return Accounts.tokenFor("ada", Settings.read(data, Map.of()));
    }

    private Path unpackH2() throws IOException {
        StorageTest.unzip(Files.readAllBytes(H2_BACKUP), data);
        return data.resolve("eddyline.mv.db");
    }

    private byte[] backup() throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (Database database = Database.open(data, "")) {
            database.backUp(zip);
        }
        return zip.toByteArray();
    }

    private List<Path> filesNamed(String start) {
        return Arrays.stream(data.toFile().listFiles((_, name) -> name.startsWith(start)))
                .map(File::toPath)
                .toList();
    }

    private void change(String address, String... statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(address);
                Statement statement = connection.createStatement()) {
            for (String text : statements) {
                statement.execute(text);
            }
        }
    }

    @Test
    void anH2FileIsImportedOnceAndKeptToTheByte() throws IOException {
        byte[] original = Files.readAllBytes(unpackH2());
        String later = newToken();

        assertThat(known(H2_TOKEN, later)).hasSize(2);
        assertThat(filesNamed("eddyline.mv.db"))
                .singleElement()
                .satisfies(kept -> assertThat(kept).hasBinaryContent(original));
    }

    @Test
    void anH2BackupReplacesTheLabEachTimeItIsRestoredAndWhatWasThereIsKept() throws IOException {
        unpackH2();
        String later = newToken();
        unpackH2();
        assertThat(known(H2_TOKEN, later)).containsExactly(H2_TOKEN);

        Files.move(filesNamed("eddyline.sqlite.replaced").getFirst(), data.resolve("eddyline-backup.sqlite"));
        assertThat(known(H2_TOKEN, later)).hasSize(2);
    }

    @Test
    void anImportThatWasInterruptedStartsAgain() throws IOException {
        Path h2 = unpackH2();
        Path scratch = Files.createDirectory(data.resolve("eddyline.importing"));
        Files.write(scratch.resolve("eddyline.mv.db"), Arrays.copyOf(Files.readAllBytes(h2), 10_000));
        Files.writeString(scratch.resolve("eddyline.sqlite"), "Half a database");

        assertThat(known(H2_TOKEN)).hasSize(1);
        assertThat(scratch).doesNotExist();
    }

    @Test
    void theEmptyLabOfAnEarlierVersionThatWasStartedByMistakeDisplacesNothing() throws IOException, SQLException {
        String token = newToken();
        unpackH2();
        change(
                "jdbc:h2:" + data.resolve("eddyline"),
                "delete from users",
                "insert into users (id, seen) values ('visitor', 0)");

        assertThat(known(token)).hasSize(1);
    }

    @Test
    void aDamagedH2FileIsRefusedAndChangesNothing() throws IOException {
        String token = newToken();
        Path h2 = Files.writeString(data.resolve("eddyline.mv.db"), "Not a database. ".repeat(1000));

        assertThatThrownBy(this::known)
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(h2 + " cannot be imported");
        Files.delete(h2);
        assertThat(known(token)).hasSize(1);
    }

    @Test
    void anH2FileThatWasCutShortDoesNotPassForAnEmptyLab() throws IOException {
        Path h2 = unpackH2();
        byte[] whole = Files.readAllBytes(h2);
        for (int length : new int[] {0, 8192, whole.length / 2}) {
            Files.write(h2, Arrays.copyOf(whole, length));

            assertThatThrownBy(this::known).as("%d bytes", length).hasMessageContaining(h2 + " cannot be imported");
        }
    }

    @Test
    void aBackupRestoresOverTheLogOfAServerThatWasKilled(@TempDir Path aside) throws IOException {
        String earlier = newToken();
        byte[] zip = backup();
        String later;
        List<String> files = List.of("eddyline.sqlite", "eddyline.sqlite-wal");
        try (Database _ = Database.open(data, "")) {
            later = newToken();
            for (String name : files) {
                Files.copy(data.resolve(name), aside.resolve(name));
            }
        }
        for (String name : files) {
            Files.move(aside.resolve(name), data.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        assertThat(data.resolve(files.getLast())).isNotEmptyFile();
        StorageTest.unzip(zip, data);
        assertThat(known(earlier, later)).containsExactly(earlier);

        Files.move(filesNamed("eddyline.sqlite.replaced").getFirst(), data.resolve("eddyline-backup.sqlite"));
        assertThat(known(earlier, later)).hasSize(2);
    }

    @Test
    void aBackupRestoresOverADamagedDatabase() throws IOException {
        String token = newToken();
        byte[] zip = backup();
        Files.writeString(data.resolve("eddyline.sqlite"), "Not a database. ".repeat(1000));
        assertThatThrownBy(this::known).isInstanceOf(SettingException.class).hasMessageContaining("restore a backup");

        StorageTest.unzip(zip, data);
        assertThat(known(token)).hasSize(1);
    }

    @Test
    void aBackupThatIsCutShortOrFromALaterVersionIsRefusedAndChangesNothing() throws IOException, SQLException {
        StorageTest.unzip(backup(), data);
        Path unpacked = data.resolve("eddyline-backup.sqlite");
        byte[] whole = Files.readAllBytes(unpacked);
        Files.delete(unpacked);
        String token = newToken();

        for (int length : new int[] {0, whole.length / 2, whole.length - 4096}) {
            Files.write(unpacked, Arrays.copyOf(whole, length));
            assertThatThrownBy(this::known).as("%d bytes", length).hasMessageContaining("is not a whole backup");
        }
        Files.write(unpacked, whole);
        change("jdbc:sqlite:" + unpacked, """
                insert into flyway_schema_history
                values (99, '99', 'later', 'SQL', 'V99__later.sql', 0, '', '2030-01-01 00:00:00', 0, true)""");
        assertThatThrownBy(this::known).hasMessageContaining("later version");

        Files.delete(unpacked);
        assertThat(known(token)).hasSize(1);
    }

    @Test
    void aFolderMayHaveAnyName() {
        data = data.resolve("lab; 100% wet?mode=ro #1 ü");

        assertThat(known(newToken())).hasSize(1);
        assertThat(data.resolve("eddyline.sqlite")).isNotEmptyFile();
    }

    @Test
    void anotherProcessIsKeptOutOfAFolderThatIsInUse() throws IOException, InterruptedException {
        try (Database _ = Database.open(data, "")) {
            // A second holder in this process must not release the lock as it leaves.
            var _ = newToken();
            assertThat(refusalOfAnotherProcess()).contains("A server is using " + data);
        }
    }

    @Test
    void anH2FileIsNotImportedFromUnderAnEarlierVersionsServer() throws Exception {
        Path h2 = unpackH2();
        try (Connection _ = DriverManager.getConnection("jdbc:h2:" + data.resolve("eddyline"))) {
            assertThat(refusalOfAnotherProcess()).contains("A server is using " + data);
        }
        assertThat(h2).exists();
    }

    private String refusalOfAnotherProcess() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "eddyline.cli.Main",
                        "token",
                        "bob",
                        "--data",
                        data.toString())
                .start();
        String errors = process.errorReader().readAllAsString();
        assertThat(process.waitFor()).as(errors).isEqualTo(2);
        return errors;
    }
}
