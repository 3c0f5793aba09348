package eddyline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.Lab;
import eddyline.lab.Postgres;
import eddyline.lab.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That a moved lab is whole, with its results and checkpoints, is in {@code ReleasedDataTest}. */
class MoveCommandTest {
    @TempDir
    Path data;

    private final String postgres = Postgres.newDatabase();

    private Lab labIn(String database) throws IOException {
        return new Lab(
                Settings.read(data, Map.of("EDDYLINE_DATABASE", database)),
                Files.readString(Path.of("cases/fin.yaml")));
    }

    private String token() {
        return Call.of("token", "ada", "--data", data).out().strip();
    }

    @Test
    void itMovesALabToWhereTheSettingPointsEvenIfAServerHasHadVisitorsThere() throws IOException {
        String token = token();
        String labId;
        try (Lab embedded = labIn("")) {
            labId = embedded.accounts().labId();
        }
        Files.writeString(data.resolve("eddyline.properties"), "database = " + postgres);
        try (Lab early = labIn(postgres)) {
            var _ = early.accounts().createVisitor("test");
            assertThat(Call.of("move", "--data", data).err()).contains("Another server is using");
        }

        Call call = Call.of("move", "--data", data);

        assertThat(call.status()).as(call.err()).isZero();
        assertThat(call.out()).contains("users 1", "Start the server");
        Files.delete(data.resolve("eddyline.properties"));
        for (String database : new String[] {postgres, ""}) {
            try (Lab lab = labIn(database)) {
                assertThat(lab.accounts().byToken(token)).isPresent();
                assertThat(lab.accounts().labId())
                        .as("what cookies are named for")
                        .isEqualTo(labId);
            }
        }
    }

    @Test
    void itNeverOverwritesALab() {
        var _ = token();
        assertThat(Call.of("move", "--data", data, "--to", postgres).out()).contains("Put that address in the setting");

        Call again = Call.of("move", "--data", data, "--to", postgres);

        assertThat(again.status()).isEqualTo(Main.REFUSED);
        assertThat(again.err()).contains("already holds a lab");
    }

    @Test
    void itSaysWhatIsMissing() {
        assertThat(Call.of("move", "--data", data).err()).contains("--to", "jdbc:postgresql://");
        assertThat(Call.of("move", "--data", data, "--to", postgres).err()).contains("There is no lab in " + data);
        assertThat(data).isEmptyDirectory();
    }
}
