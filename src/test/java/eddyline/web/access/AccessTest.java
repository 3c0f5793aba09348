package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Settings;
import eddyline.lab.database.SettingException;
import eddyline.lab.session.SolverSession;
import eddyline.web.Client;
import eddyline.web.FrameTab;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import eddyline.web.Server;
import eddyline.web.Site;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

/** The ways into a lab. Each guarded server is started as if it stood behind a TLS proxy, under a sub-path. */
class AccessTest {
    private static final String PUBLIC = "https://lab.invalid";

    @TempDir
    Path data;

    private ConfigurableApplicationContext launch(Map<String, String> settings) {
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("EDDYLINE_URL", PUBLIC + "/cfd/");
        return Server.launch(Site.HOST, 0, Settings.read(data, environment));
    }

    private static String baseOf(ConfigurableApplicationContext server) {
        return "http://" + Site.HOST + ":" + server.getEnvironment().getProperty("local.server.port") + "/cfd/";
    }

    private static String target(HttpResponse<String> redirect) {
        return redirect.headers().firstValue("Location").orElseThrow();
    }

    @Test
    void aClassCodeIsAskedForOnceAndGuardsEverythingButEmbeds() throws InterruptedException, IOException {
        String token = Accounts.tokenFor("marker", Settings.read(data, Map.of()));
        try (ConfigurableApplicationContext server = launch(Map.of("EDDYLINE_CLASS_CODE", "Navier 42"))) {
            Lab lab = server.getBean(Lab.class);
            Client student = new Client(baseOf(server));
            assertThat(student.page("").body()).contains("Class code", "href=\"/cfd/assets/eddyline.css\"");
            assertThat(student.send("GET", "?v-r=init&location=", "").statusCode())
                    .isEqualTo(403);
            assertThat(student.postForm("", "class-code=Stokes").body()).contains("That is not the code");
            assertThat(lab.overview().load().users()).isEqualTo(1);

            HttpResponse<String> admitted = student.postForm("", "class-code=navier42", "Origin", PUBLIC);
            assertThat(target(admitted)).isEqualTo("/cfd/");
            assertThat(admitted.headers().firstValue("Set-Cookie").orElseThrow())
                    .contains("Secure", "Path=/cfd/");
            assertThat(student.page("").statusCode()).isEqualTo(200);
            assertThat(student.handshake("frames", PUBLIC)).isEqualTo(101);
            assertThat(student.handshake("frames", PUBLIC + ".elsewhere.invalid"))
                    .isEqualTo(403);

            SolverSession session = lab.session(
                    lab.accounts().byCookie(student.cookie()).orElseThrow().id());
            String link = lab.sharing().shareCopy(session, "{}").id();
            Client outsider = new Client(baseOf(server));
            assertThat(outsider.page("c/" + link).body()).contains("Class code");
            assertThat(outsider.handshake("frames", PUBLIC)).isEqualTo(403);
            assertThat(outsider.send("GET", "embed/" + link + "/scene", "").statusCode())
                    .isEqualTo(200);
            try (FrameTab embedded = new FrameTab(outsider, "?share=" + link, "T")) {
                assertThat(embedded.ask()).isZero();
            }
            assertThat(Client.script(baseOf(server), token)
                            .post(Samples.ROD)
                            .headers()
                            .firstValue("Location")
                            .orElseThrow())
                    .startsWith("/cfd/api/runs/");

            Client teacher = new Client(baseOf(server));
            teacher.postForm(
                    "admin",
                    "admin-key=" + Files.readString(data.resolve("admin-key")).strip());
            try (PageRobot admin = new PageRobot(teacher, "admin")) {
                assertThat(admin.shows("Runs under way")).isTrue();
            }

            try (Lab nextTerm = new Lab(Settings.read(data, Map.of("EDDYLINE_CLASS_CODE", "Reynolds")), Samples.ROD)) {
                assertThat(nextTerm.accounts()
                                .byCookie(student.cookie())
                                .orElseThrow()
                                .isMember())
                        .isFalse();
            }
        }
    }

    @Test
    void signInThroughOpenIdConnectGivesTheSameCasesInEveryBrowser() throws Exception {
        try (MockProvider provider = new MockProvider();
                ConfigurableApplicationContext server = launch(Map.of(
                        "EDDYLINE_OIDC_ISSUER", provider.issuer(),
                        "EDDYLINE_OIDC_CLIENT_ID", MockProvider.CLIENT,
                        "EDDYLINE_OIDC_CLIENT_SECRET", MockProvider.SECRET))) {
            Accounts accounts = server.getBean(Lab.class).accounts();
            List<Client> browsers =
                    Stream.generate(() -> new Client(baseOf(server))).limit(4).toList();
            assertThat(target(signIn(browsers.get(0), provider, "1", MockProvider.CLIENT)))
                    .isEqualTo("/cfd/r/wanted");
            signIn(browsers.get(1), provider, "1", MockProvider.CLIENT);
            signIn(browsers.get(2), provider, "2", MockProvider.CLIENT);
            assertThat(signIn(browsers.get(3), provider, "1", "another client").statusCode())
                    .isEqualTo(403);

            Visitor first = accounts.byCookie(browsers.get(0).cookie()).orElseThrow();
            assertThat(first.name()).isEqualTo("Student 1");
            assertThat(accounts.byCookie(browsers.get(1).cookie())).contains(first);
            assertThat(accounts.byCookie(browsers.get(2).cookie()).orElseThrow().id())
                    .isNotEqualTo(first.id());
            assertThat(browsers.get(3).cookie()).isNull();
            assertThat(browsers.get(0).page("").statusCode()).isEqualTo(200);

            browsers.get(3).cookies.put(VisitorCookie.NAME, accounts.createVisitor("from before sign-in was required"));
            assertThat(browsers.get(3).handshake("frames", PUBLIC)).isEqualTo(403);
            String cookie = browsers.get(0).cookie();
            browsers.get(0).postForm("sign-out", "sure=yes");
            assertThat(accounts.byCookie(cookie)).isEmpty();
        }
    }

    private static HttpResponse<String> signIn(
            Client browser, MockProvider provider, String subject, String subscribers) throws Exception {
        String request = target(browser.page(target(browser.page("r/wanted"))));
        String back = provider.approve(request, subject, "Student " + subject, subscribers);
        assertThat(back).startsWith(PUBLIC + "/cfd/login/");
        return browser.page(back.substring(PUBLIC.length()));
    }

    @Test
    void aRecoveryLinkActsOnlyWhenItsFormIsPosted() {
        Accounts accounts = Site.bean(Lab.class).accounts();
        String user = Site.sessionOf(Client.visitor(Site.address()).cookie()).user();
        accounts.rename(user, "<script>alert(1)</script>");
        String link = "recover/" + accounts.newRecoveryKey(user);
        Client laptop = new Client(Site.address());

        assertThat(laptop.page(link).body()).contains("&lt;script&gt;").doesNotContain("<script>");
        assertThat(laptop.cookie()).isNull();
        assertThat(laptop.postForm(link, "sure=yes").statusCode()).isEqualTo(303);
        assertThat(Site.sessionOf(laptop.cookie()).user()).isEqualTo(user);
        assertThat(laptop.page("recover/wrong").statusCode()).isEqualTo(404);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aSettingThatCannotBeUsedLogsNoStackTrace(CapturedOutput output) throws IOException {
        Path file = Files.createFile(data.resolve("file"));
        assertThatThrownBy(() -> Server.start(Site.HOST, 0, Settings.read(file, Map.of())))
                .hasMessageContaining("not a folder");
        assertThat(output).doesNotContain("Exception");
    }

    @Test
    void aTakenPortGetsAPlainMessage() {
        assertThatThrownBy(() -> Server.start(Site.HOST, Site.port(), Settings.read(data, Map.of())))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("port " + Site.port(), "--port");
    }
}
