package org.entente.participant.auth;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import org.entente.participant.web.ProblemType;
import org.entente.participant.web.Problems;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.util.StringUtils;

/** Bearer tokens only. With no cookie and no session, a page on another site cannot forge a request. */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
class SecurityConfiguration {

    private static final String BEARER = "Bearer ";
    private static final String CONTENT_POLICY = "default-src 'none'; script-src 'self'; connect-src 'self';"
            + " img-src 'self' data:; font-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " style-src 'self'";

    @Bean
    SecurityFilterChain operatorPort(HttpSecurity http, BearerAuthenticator authenticator, AccessRefusals refusals) {
        var bearer = new BearerTokenAuthenticationFilter(authenticator, SecurityConfiguration::tokenOf);
        bearer.setAuthenticationFailureHandler(refusals::badToken);
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .addFilter(bearer)
                .authorizeHttpRequests(routes -> routes.requestMatchers(AccessRules::isOpen)
                        .permitAll()
                        .requestMatchers(AccessRules::needsNoRole)
                        .authenticated()
                        .anyRequest()
                        .access((caller, route) -> new AuthorizationDecision(!Collections.disjoint(
                                caller.get().getAuthorities(), AccessRules.rolesFor(route.getRequest())))))
                .exceptionHandling(errors -> errors.authenticationEntryPoint(
                                (request, response, failure) -> refusals.noToken(response))
                        .accessDeniedHandler((request, response, failure) -> refusals.wrongRole(request, response)))
                .headers(SecurityConfiguration::protectPages)
                .build();
    }

    @Bean
    RequestRejectedHandler rejectedRequests() {
        return (request, response, failure) -> Problems.send(
                response,
                ProblemType.INVALID_REQUEST,
                "The request is refused as unsafe. Use a standard method, and a path without //, dot segments,"
                        + " semicolons, or encoded slashes, dots or percent signs.");
    }

    private static void protectPages(HeadersConfigurer<HttpSecurity> headers) {
        headers.referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.NO_REFERRER));
        headers.addHeaderWriter((request, response) -> {
            boolean swagger = request.getRequestURI().startsWith(request.getContextPath() + "/swagger-ui/");
            // Swagger UI sets styles inline. Inline scripts stay forbidden there too.
            response.setHeader("Content-Security-Policy", CONTENT_POLICY + (swagger ? " 'unsafe-inline'" : ""));
        });
    }

    private static @Nullable Authentication tokenOf(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null || !StringUtils.startsWithIgnoreCase(header, BEARER) || AccessRules.isOpen(request)) {
            return null;
        }
        String token = header.substring(BEARER.length()).strip();
        return token.isEmpty() ? null : new BearerTokenAuthenticationToken(token);
    }
}
