package org.entente.participant.auth;

import static org.entente.participant.auth.Role.ADMIN;
import static org.entente.participant.auth.Role.ANALYST;
import static org.entente.participant.auth.Role.METRICS;
import static org.entente.participant.auth.Role.STEWARD;
import static org.entente.participant.auth.Role.VIEWER;

import jakarta.servlet.http.HttpServletRequest;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** Which roles may call which route. The first rule that matches decides; a route without one is for admin alone. */
final class AccessRules {

    private record Rule(Set<String> methods, PathPattern path, Set<Role> roles) {}

    private static final List<PathPattern> OPEN = Stream.of(
                    "/",
                    "/favicon.ico",
                    "/actuator/health/**",
                    "/v3/api-docs/**",
                    "/v3/api-docs.yaml",
                    "/swagger-ui.html",
                    "/swagger-ui/**")
            .map(PathPatternParser.defaultInstance::parse)
            .toList();

    private static final PathPattern SIGN_IN = PathPatternParser.defaultInstance.parse("/sign-in/*");
    private static final PathPattern ME = PathPatternParser.defaultInstance.parse("/api/v1/me");

    private static final List<Rule> RULES = List.of(
            rule("GET", "/actuator/prometheus", METRICS),
            rule("GET", "/api/v1/audit/**", STEWARD),
            rule("GET", "/api/v1/models/*/export", ANALYST),
            rule("GET", "/api/v1/{kind:identity|peers|algorithms|policy}/**", STEWARD, ANALYST, VIEWER),
            rule("GET", "/api/v1/{kind:datasets|sessions|models}/**", STEWARD, ANALYST, VIEWER),
            rule("PUT", "/api/v1/policy/spent-since-backup", STEWARD),
            rule("PUT POST DELETE", "/api/v1/datasets/**", STEWARD),
            rule("POST", "/api/v1/sessions/*/{decision:check|approve|reject}", STEWARD),
            rule("POST", "/api/v1/sessions/*/cancel", STEWARD, ANALYST),
            rule("POST", "/api/v1/sessions/{check:preview|forecast}", STEWARD, ANALYST),
            rule("POST", "/api/v1/sessions", ANALYST),
            rule("POST DELETE", "/api/v1/models/**", ANALYST));

    private AccessRules() {}

    /** Whether it needs no token: signing in, and the probes, API description and console files, which hold no data. */
    static boolean isOpen(HttpServletRequest request) {
        PathContainer path = pathOf(request);
        if (SIGN_IN.matches(path)) {
            return true;
        }
        return "GET".equals(methodOf(request))
                && !path.value().startsWith("/api/")
                && (OPEN.stream().anyMatch(open -> open.matches(path))
                        || new ClassPathResource("static" + path.value()).isReadable());
    }

    /** Whether any signed-in caller may call it. Someone who lacks a role needs to be able to find that out. */
    static boolean needsNoRole(HttpServletRequest request) {
        return "GET".equals(methodOf(request)) && ME.matches(pathOf(request));
    }

    static Set<Role> rolesFor(HttpServletRequest request) {
        String method = methodOf(request);
        PathContainer path = pathOf(request);
        return RULES.stream()
                .filter(rule -> rule.methods().contains(method) && rule.path().matches(path))
                .findFirst()
                .map(Rule::roles)
                .orElse(Set.of(ADMIN));
    }

    private static Rule rule(String methods, String path, Role... besideAdmin) {
        return new Rule(
                Set.of(methods.split(" ")),
                PathPatternParser.defaultInstance.parse(path),
                EnumSet.of(ADMIN, besideAdmin));
    }

    private static String methodOf(HttpServletRequest request) {
        return "HEAD".equals(request.getMethod()) ? "GET" : request.getMethod();
    }

    private static PathContainer pathOf(HttpServletRequest request) {
        return PathContainer.parsePath(
                request.getRequestURI().substring(request.getContextPath().length()));
    }
}
