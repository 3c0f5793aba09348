package eddyline.web.access;

import eddyline.lab.Lab;
import eddyline.lab.config.Settings;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.servlet.ConfigurableServletWebServerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.config.annotation.web.configurers.LogoutConfigurer;
import org.springframework.security.config.annotation.web.configurers.RequestCacheConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;

/** The security filter chain: Spring Security's sign-in, then {@link AccessFilter}. */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
class SecurityChain {
    @Bean
    LabCookies labCookies(Lab lab, ServerAddress address) {
        return new LabCookies(lab.accounts().labId(), address);
    }

    /** Two servers on one host would otherwise end each other's open pages. */
    @Bean
    WebServerFactoryCustomizer<ConfigurableServletWebServerFactory> pageCookieName(LabCookies cookies) {
        return server -> server.addInitializers(
                context -> context.getSessionCookieConfig().setName(cookies.nameFor("page")));
    }

    @Bean
    SharedUse sharedUse(Settings settings, Environment environment) {
        return SharedUse.of(settings, environment.getRequiredProperty("server.address"));
    }

    @Bean
    SecurityFilterChain filterChain(
            HttpSecurity http, Lab lab, ServerAddress address, LabCookies cookies, SharedUse sharedUse) {
        // AccessFilter refuses every cross-origin change, so forms need no CSRF token. It also sets the
        // headers, as Spring would write them only after Vaadin has sent its page.
        http.csrf(CsrfConfigurer::disable)
                .headers(HeadersConfigurer::disable)
                .logout(LogoutConfigurer::disable)
                .requestCache(RequestCacheConfigurer::disable)
                .addFilterAfter(new AccessFilter(lab, address, cookies, sharedUse), AuthorizationFilter.class);
        if (lab.accounts().asksForSignIn()) {
            new OpenIdSignIn(lab, address, cookies).configure(http);
        }
        return http.build();
    }
}
