package eddyline.web.access;

import eddyline.lab.Lab;
import eddyline.lab.Setting;
import eddyline.lab.Settings;
import eddyline.lab.store.OverLimit;
import eddyline.lab.store.SettingException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OAuth2LoginConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;

/** OpenID Connect. Spring Security talks to the provider; whoever it vouches for then gets the usual cookie. */
final class SignIn {
    private static final Logger LOG = LoggerFactory.getLogger(SignIn.class);
    private static final String PROVIDER = "provider";
    private static final String WANTED_PAGE = SignIn.class.getName();

    /** A password and a second factor can take longer than a page's session lasts. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Lab lab;
    private final Address address;

    SignIn(Lab lab, Address address) {
        this.lab = lab;
        this.address = address;
    }

    static void begin(HttpServletRequest request, HttpServletResponse response, boolean isPage) {
        if (isPage) {
            request.getSession().setAttribute(WANTED_PAGE, request.getRequestURI());
            request.getSession().setMaxInactiveInterval((int) PATIENCE.toSeconds());
            PlainPage.seeOther(response, request.getContextPath() + "/oauth2/authorization/" + PROVIDER);
        } else {
            response.setStatus(HttpStatus.FORBIDDEN.value());
        }
    }

    void configure(OAuth2LoginConfigurer<HttpSecurity> login) {
        InMemoryClientRegistrationRepository providers = new InMemoryClientRegistrationRepository(provider());
        login.clientRegistrationRepository(providers)
                .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                // Naming a page keeps Spring from serving a list of providers.
                .loginPage("/oauth2/authorization/" + PROVIDER)
                .successHandler(this::succeed)
                .failureHandler((request, response, failure) -> {
                    LOG.warn("A sign-in failed: {}", failure.getMessage());
                    new PlainPage("The sign-in did not work")
                            .text("It was cancelled, refused or took too long.")
                            .homeLink("Try again", request)
                            .send(request, response, HttpStatus.FORBIDDEN);
                });
    }

    private ClientRegistration provider() {
        Settings settings = lab.settings();
        String issuer = settings.text(Setting.OIDC_ISSUER);
        ClientRegistration.Builder provider;
        try {
            provider = ClientRegistrations.fromOidcIssuerLocation(issuer);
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
        String wanted = request.getSession().getAttribute(WANTED_PAGE) instanceof String page
                ? page
                : request.getContextPath() + "/";
        try {
            String secret = lab.accounts()
                    .signIn(
                            lab.settings().text(Setting.OIDC_ISSUER),
                            user.getName(),
                            name,
                            VisitorCookie.secretOf(request).orElse(null),
                            request.getRemoteAddr());
            VisitorCookie.replace(request, response, address, secret);
            PlainPage.seeOther(response, wanted);
        } catch (OverLimit refusal) {
            PlainPage.refuse(refusal, request, response);
        }
    }
}
