package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.config.Settings;
import eddyline.lab.database.SettingException;
import eddyline.web.Client;
import eddyline.web.Server;
import eddyline.web.Site;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;

/** Whose allowance a wrong code is taken from. The test plays the proxy, and each address has two tries. */
class ClientAddressTest {
    private static final String CODE = "navier";
    private static final String ADMIN_KEY = "a key of the test";
    private static final int ADMITTED = 303;
    private static final int WRONG = 403;
    private static final int LOCKED_OUT = 429;

    @TempDir
    Path data;

    private String base = "";

    private ConfigurableApplicationContext launch(String trustedProxies) {
        ConfigurableApplicationContext server = Server.launch(
                Site.HOST,
                0,
                Settings.read(
                        data,
                        Map.of(
                                "EDDYLINE_URL", "https://lab.invalid",
                                "EDDYLINE_TRUSTED_PROXIES", trustedProxies,
                                "EDDYLINE_CLASS_CODE", CODE,
                                "EDDYLINE_ADMIN_KEY", ADMIN_KEY,
                                "EDDYLINE_LIMIT_WRONG_CODES_PER_HOUR", "2")));
        base = Server.address(Site.HOST, server) + "/";
        return server;
    }

    private int enter(String code, String forwardedFor) {
        return new Client(base)
                .postForm("", "class-code=" + code, "X-Forwarded-For", forwardedFor)
                .statusCode();
    }

    private int readMetrics(String key, String forwardedFor) {
        return Client.script(base, key)
                .send("GET", "actuator/metrics", "", "X-Forwarded-For", forwardedFor)
                .statusCode();
    }

    private void assertOneClient(String first, String second, String third) {
        assertThat(enter("guess", first)).isEqualTo(WRONG);
        assertThat(enter("guess", second)).isEqualTo(WRONG);
        assertThat(enter("guess", third)).as(third).isEqualTo(LOCKED_OUT);
    }

    @Test
    void aClientSpendsOnlyItsOwnAllowance() {
        try (var _ = launch("")) {
            assertOneClient("192.0.2.1, 10.0.0.5", "192.0.2.2, 10.0.0.5", "10.0.0.6, 10.0.0.5");
            assertOneClient("192.0.2.9:50001", "192.0.2.9:50002", "::ffff:192.0.2.9");
            assertOneClient("[2001:db8::1]:50001", "2001:db8::2", "[2001:db8::ffff:3]");
            assertOneClient("192.0.2.3, unknown", "192.0.2.4,", "no address");
            assertThat(enter(CODE, "10.0.0.6")).isEqualTo(ADMITTED);
            assertThat(enter(CODE, "192.0.2.1")).isEqualTo(ADMITTED);

            for (int host = 0; host < 30; host++) {
                assertThat(enter("guess", "198.51.100." + host)).isEqualTo(WRONG);
            }
            assertThat(enter(CODE, "10.0.0.7")).isEqualTo(ADMITTED);

            assertThat(readMetrics("guess", "10.0.0.5")).isEqualTo(WRONG);
            assertThat(readMetrics("guess", "10.0.0.5")).isEqualTo(WRONG);
            assertThat(readMetrics("guess", "10.0.0.5")).isEqualTo(LOCKED_OUT);
            assertThat(readMetrics(ADMIN_KEY, "10.0.0.5")).isEqualTo(200);
        }
    }

    @Test
    void namedProxiesMayStandInAChain() {
        try (var _ = launch("127.0.0.1, 10.1.2.0/24")) {
            assertOneClient("10.0.0.5, 10.1.2.3", "192.0.2.1, 10.0.0.5, 10.1.2.4:443", "10.0.0.5");
            assertThat(enter(CODE, "10.0.0.6, 10.1.2.3")).isEqualTo(ADMITTED);
        }
    }

    @Test
    void aCallerThatIsNotANamedProxyIsNotBelieved() {
        try (var _ = launch("10.1.2.3")) {
            assertOneClient("192.0.2.1", "192.0.2.2", "192.0.2.3, 10.1.2.3");
        }
    }

    @Test
    void aProxyThatIsNoAddressIsRefusedAtStart() {
        assertThatThrownBy(() -> launch("10.1.2.0/99"))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("trusted-proxies");
    }
}
