package eddyline.web.access;

import eddyline.lab.Lab;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.database.OverLimit;
import eddyline.lab.database.SettingException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2LoginAuthenticationFilter;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.OAuth2Error;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.authentication.session.NullAuthenticatedSessionStrategy;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;

/** OpenID Connect. Spring Security talks to the provider; whoever it vouches for then gets the usual cookie. */
final class OpenIdSignIn {
    private static final Logger LOG = LoggerFactory.getLogger(OpenIdSignIn.class);
    private static final String PROVIDER = "provider";
    private static final String START = "/oauth2/authorization/" + PROVIDER;
    private static final String NO_ANSWER = "provider_did_not_answer";

    private final Lab lab;
    private final ServerAddress address;
    private final LabCookies cookies;
    private final Duration timeout;

    OpenIdSignIn(Lab lab, ServerAddress address, LabCookies cookies) {
        this.lab = lab;
        this.address = address;
        this.cookies = cookies;
        timeout = lab.settings().duration(Setting.OIDC_TIMEOUT_SECONDS);
    }

    static void begin(HttpServletRequest request, HttpServletResponse response) {
        PlainPage.seeOther(response, addressFor(request));
    }

    /** Of a sign-in that comes back to the page which this request asks for. */
    static String addressFor(HttpServletRequest request) {
        String page = Requests.pathOf(request).replaceFirst("^/", "");
        return request.getContextPath() + START + "?" + PendingSignIns.PAGE + "="
                + URLEncoder.encode(page, StandardCharsets.UTF_8);
    }

    void configure(HttpSecurity http) {
        InMemoryClientRegistrationRepository providers = new InMemoryClientRegistrationRepository(provider());
        // The pages' session says nothing of who is signed in, and ends whenever that changes.
        http.securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()))
                .oauth2Login(login -> login.clientRegistrationRepository(providers)
                        .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                        .authorizationEndpoint(
                                start -> start.authorizationRequestRepository(new PendingSignIns(cookies))
                                        .authorizationRequestResolver(resolver(providers)))
                        // Naming a page keeps Spring from serving a list of providers.
                        .loginPage(START)
                        .successHandler(this::succeed)
                        .failureHandler(this::fail)
                        .withObjectPostProcessor(new ObjectPostProcessor<OAuth2LoginAuthenticationFilter>() {
                            @Override
                            public <F extends OAuth2LoginAuthenticationFilter> F postProcess(F filter) {
                                AuthenticationManager manager = http.getSharedObject(AuthenticationManager.class);
                                filter.setAuthenticationManager(
                                        attempt -> withTimeout(() -> manager.authenticate(attempt)));
                                // A new id would end the page of a tab that has just signed in.
                                filter.setSessionAuthenticationStrategy(new NullAuthenticatedSessionStrategy());
                                return filter;
                            }
                        }));
    }

    /** After a sign-out, and on a shared computer, the provider is told to ask again even if it knows the browser. */
    private OAuth2AuthorizationRequestResolver resolver(ClientRegistrationRepository providers) {
        DefaultOAuth2AuthorizationRequestResolver standard =
                new DefaultOAuth2AuthorizationRequestResolver(providers, "/oauth2/authorization");
        return new OAuth2AuthorizationRequestResolver() {
            @Override
            public @Nullable OAuth2AuthorizationRequest resolve(HttpServletRequest request) {
                return prompted(standard.resolve(request), request);
            }

            @Override
            public @Nullable OAuth2AuthorizationRequest resolve(HttpServletRequest request, String provider) {
                return prompted(standard.resolve(request, provider), request);
            }
        };
    }

    private @Nullable OAuth2AuthorizationRequest prompted(
            @Nullable OAuth2AuthorizationRequest asked, HttpServletRequest request) {
        return asked != null && BrowserIdentity.hadPreviousUser(cookies, request)
                ? OAuth2AuthorizationRequest.from(asked)
                        .additionalParameters(all -> all.put("prompt", "login"))
                        .build()
                : asked;
    }

    /**
     * One limit for all the calls to the provider, however slowly it answers each. Interrupting a virtual thread also
     * closes the socket that it waits on.
     */
    private <T> T withTimeout(Callable<T> calls) {
        FutureTask<T> task = new FutureTask<>(calls);
        Thread.ofVirtual().name("sign-in").start(task);
        try {
            return task.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof AuthenticationException refusal ? refusal : noAnswer(failed);
        } catch (TimeoutException late) {
            throw noAnswer(new IOException("There was no answer within " + timeout.toSeconds() + " s."));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw noAnswer(stopping);
        } finally {
            task.cancel(true);
        }
    }

    private static OAuth2AuthenticationException noAnswer(Exception cause) {
        return new OAuth2AuthenticationException(new OAuth2Error(NO_ANSWER), cause.getMessage(), cause);
    }

    private void fail(HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        String wanted = PendingSignIns.wantedPage(request);
        if (new BrowserIdentity(lab, cookies, request, response)
                .visitor()
                .filter(Visitor::isSignedIn)
                .isPresent()) {
            // Another tab has signed in meanwhile, or this one went Back to a sign-in that is over.
            PlainPage.seeOther(response, request.getContextPath() + "/" + wanted);
            return;
        }
        LOG.warn("A sign-in failed: {}", failure.getMessage());
        boolean isSilent = failure instanceof OAuth2AuthenticationException known
                && known.getError().getErrorCode().equals(NO_ANSWER);
        new PlainPage("The sign-in did not work")
                .text(
                        isSilent
                                ? "Your institution's sign-in service does not answer. If that lasts, tell whoever runs this server."
                                : "It was cancelled, refused or took too long.")
                .link("Try again", wanted)
                .send(request, response, isSilent ? HttpStatus.GATEWAY_TIMEOUT : HttpStatus.FORBIDDEN);
    }

    private ClientRegistration provider() {
        Settings settings = lab.settings();
        String issuer = settings.text(Setting.OIDC_ISSUER);
        ClientRegistration.Builder provider;
        try {
            provider = withTimeout(() -> ClientRegistrations.fromOidcIssuerLocation(issuer));
        } catch (RuntimeException unreachable) {
            throw new SettingException("The OpenID provider at " + issuer
                    + " does not answer as one. Check oidc.issuer. "
                    + NestedExceptionUtils.getMostSpecificCause(unreachable).getMessage());
        }
        if (!settings.has(Setting.OIDC_CLIENT_SECRET)) {
            provider.clientAuthenticationMethod(ClientAuthenticationMethod.NONE);
        }
        return provider.registrationId(PROVIDER)
                .clientId(settings.text(Setting.OIDC_CLIENT_ID))
                .clientSecret(settings.text(Setting.OIDC_CLIENT_SECRET))
                .scope("openid", "profile", "email")
                .redirectUri((address.isGiven() ? address.given() : "{baseUrl}") + "/login/oauth2/code/" + PROVIDER)
                .build();
    }

    private void succeed(HttpServletRequest request, HttpServletResponse response, Authentication signedIn)
            throws IOException {
        OidcUser user = (OidcUser) Objects.requireNonNull(signedIn.getPrincipal());
        String name = Stream.of(user.getFullName(), user.getPreferredUsername(), user.getEmail())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        BrowserIdentity browser = new BrowserIdentity(lab, cookies, request, response);
        try {
            String secret = lab.accounts()
                    .signIn(
                            lab.settings().text(Setting.OIDC_ISSUER),
                            user.getName(),
                            name,
                            browser.login().map(BrowserIdentity.Login::secret).orElse(null),
                            request.getRemoteAddr());
            var _ = browser.logInAs(secret);
            PlainPage.seeOther(response, request.getContextPath() + "/" + PendingSignIns.wantedPage(request));
        } catch (OverLimit refusal) {
            PlainPage.refuse(refusal, request, response);
        }
    }
}
