package eddyline.lab.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.database.SettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path data;

    private Settings read(String file, Map<String, String> environment) throws IOException {
        Files.writeString(data.resolve(Settings.FILE), file);
        return Settings.read(data, environment);
    }

    @Test
    void theEnvironmentOverridesTheFileAndBothTheStandard() throws IOException {
        Settings settings = read(
                "\uFEFF# the lab\r\nClass-Code = a\\b=c\r\nlimit.cells: 5\r\nurl =\r\n",
                Map.of("EDDYLINE_LIMIT_CELLS", "7"));

        assertThat(settings.text(Setting.CLASS_CODE)).isEqualTo("a\\b=c");
        assertThat(settings.count(Setting.CELLS)).isEqualTo(7);
        assertThat(settings.has(Setting.URL)).isFalse();
        assertThat(settings.count(Setting.TABS)).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clas-code = x | line 1: there is no setting 'clas-code'. Did you mean 'class-code'?
            limit.cells = 1,000 | must be a plain number
            limit.runs = 0 | must be a plain number from 1
            url = example.edu | must be an address
            database = postgres://h/d | jdbc:postgresql://
            admin-key = admin | at least 12 characters
            oidc.issuer = https://id.example.edu | oidc.client-id
            class-code | key = value
            """)
    void aMistakeNamesItsPlaceAndRemedy(String line, String message) {
        assertThatThrownBy(() -> read(line, Map.of()))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theManualStatesEverySettingWithItsStandardValue() throws IOException {
        String manual = Files.readString(Path.of("docs/lab-server.md"));
        for (Setting setting : Setting.values()) {
            assertThat(manual)
                    .contains("| `" + setting.key() + "` | "
                            + (setting.defaultValue().isEmpty() ? "" : setting.defaultValue() + " |"));
        }
    }
}
