package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.config.Settings;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which servers ask who is at the browser. */
class SharedUseTest {
    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, CLASS_CODE, '', false",
        "localhost, CLASS_CODE, '', false",
        "::1, CLASS_CODE, '', false",
        "127.0.0.1, CLASS_CODE, navier, true",
        "127.0.0.1, URL, https://lab.invalid, true",
        "0.0.0.0, CLASS_CODE, '', true",
        "192.0.2.1, CLASS_CODE, '', true",
        "0.0.0.0, SHARED_COMPUTERS, false, false"
    })
    void onlyOneThatOthersCanUse(String host, String setting, String value, boolean asks, @TempDir Path data) {
        Settings settings = Settings.read(data, Map.of("EDDYLINE_" + setting, value));
        assertThat(SharedUse.of(settings, host).isExpected()).isEqualTo(asks);
    }
}
