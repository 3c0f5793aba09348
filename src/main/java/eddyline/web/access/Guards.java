package eddyline.web.access;

import eddyline.lab.Lab;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.config.annotation.web.configurers.LogoutConfigurer;
import org.springframework.security.config.annotation.web.configurers.RequestCacheConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;

/** What stands before every request: Spring Security's sign-in, then the doorkeeper. */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
class Guards {
    @Bean
    SecurityFilterChain filterChain(HttpSecurity http, Lab lab, Address address) {
        // The doorkeeper refuses every change that comes from another origin, so forms need no token. It also sets the
        // headers, as Spring would write them only after Vaadin has sent its page.
        http.csrf(CsrfConfigurer::disable)
                .headers(HeadersConfigurer::disable)
                .logout(LogoutConfigurer::disable)
                .requestCache(RequestCacheConfigurer::disable)
                .addFilterAfter(new Doorkeeper(lab, address), AuthorizationFilter.class);
        if (lab.accounts().asksForSignIn()) {
            http.oauth2Login(new SignIn(lab, address)::configure);
        }
        return http.build();
    }
}
