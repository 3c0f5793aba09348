package eddyline.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.model.CaseDocument;
import eddyline.web.Client;
import eddyline.web.OwnServer;
import eddyline.web.Samples;
import eddyline.web.catalog.CaseLink;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Signing in and out in a browser, through a provider that has a form and remembers who has filled it in. */
class SignInTest extends AccessFixture {
    private static MockProvider provider;
    private static OwnServer server;

    @BeforeAll
    static void start() throws Exception {
        provider = new MockProvider();
        server = new OwnServer(settings(60));
    }

    private static Map<String, String> settings(int timeoutSeconds) {
        return Map.of(
                "EDDYLINE_OIDC_ISSUER",
                provider.issuer(),
                "EDDYLINE_OIDC_CLIENT_ID",
                MockProvider.CLIENT,
                "EDDYLINE_OIDC_CLIENT_SECRET",
                MockProvider.SECRET,
                "EDDYLINE_OIDC_TIMEOUT_SECONDS",
                String.valueOf(timeoutSeconds));
    }

    @AfterAll
    static void stop() {
        server.close();
        provider.close();
    }

    @BeforeEach
    void resetProvider() {
        provider.remembered = "";
        provider.stalledPath = "";
    }

    private static String linkTo(String title) {
        return server.address + new CaseLink(CaseDocument.parse(Samples.ROD).setText("title", title), null).fragment();
    }

    private static String target(HttpResponse<String> redirect) {
        return redirect.headers().firstValue("Location").orElseThrow();
    }

    @Test
    void twoTabsSignInSideBySideAndEachKeepsItsLink() {
        page.driver.get(linkTo("First link"));
        page.awaitText("h1", "The provider");
        String second = newTab(linkTo("Second link"));
        page.awaitText("h1", "The provider");

        page.driver.switchTo().window(firstTab);
        submit("Ada");
        page.awaitText("vaadin-dialog", "First link");
        page.driver.switchTo().window(second);
        submit("Ada");
        page.awaitText("vaadin-dialog", "Second link");
        page.driver.switchTo().window(firstTab);
        page.click("Open it");
        page.awaitText("h1", "First link");
        awaitWorkbench("Ada");
    }

    @Test
    void afterSigningOutTheProviderAsksAgainEvenInAReopenedBrowser() {
        provider.remembered = "Ada";
        page.driver.get(server.address);
        awaitWorkbench("Ada");
        page.driver.get(server.address + "sign-out");
        submit("Sign out");
        submit("Back to Eddyline");
        page.awaitText("main", "Nobody is signed in");

        closeAndReopen(server.address);
        submit("Sign in");
        submit("Ben");
        awaitWorkbench("Ben");
        closeAndReopen(server.address);
        submit("Start as someone else");
        submit("Sign in");
        page.awaitText("h1", "The provider");
    }

    @Test
    void onlyTheBrowserThatBeganASignInCanFinishItAndItLeadsToNoOtherHost() throws Exception {
        Client browser = new Client(server.address);
        String asked = target(browser.page("oauth2/authorization/provider?page=/elsewhere.invalid"));
        String back = provider.approve(asked, "1", "Cleo", MockProvider.CLIENT);
        Client other = new Client(server.address);
        assertThat(other.page(back).statusCode()).isEqualTo(403);
        assertThat(other.cookie()).isNull();
        assertThat(target(browser.page(back))).isEqualTo("/");
        assertThat(target(browser.page(back))).as("after the Back button").isEqualTo("/");
    }

    @Test
    void aProviderThatNeverFinishesItsAnswerIsGivenUp() throws Exception {
        try (OwnServer impatient = new OwnServer(settings(3))) {
            provider.stalledPath = "/token";
            Client browser = new Client(impatient.address);
            String asked = target(browser.page(target(browser.page("r/wanted"))));
            HttpResponse<String> answer = browser.page(provider.approve(asked, "1", "Cleo", MockProvider.CLIENT));
            assertThat(answer.statusCode()).isEqualTo(504);
            assertThat(answer.body()).contains("does not answer", "href=\"/r/wanted\">Try again");
        }
        provider.stalledPath = "/.well-known/openid-configuration";
        assertThatThrownBy(() -> new OwnServer(settings(1))).hasMessageContaining("no answer within 1 s");
    }
}
