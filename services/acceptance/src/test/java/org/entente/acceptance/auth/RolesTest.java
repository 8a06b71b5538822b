package org.entente.acceptance.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.support.TestFederation.unique;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Every route against every role and no token. Admin may call them all. */
class RolesTest {

    record Route(String method, String path, List<String> allowed) {}

    private static final String TABLE = """
            GET    /actuator/health                      anyone
            GET    /actuator/health/**                   anyone
            GET    /v3/api-docs                          anyone
            GET    /v3/api-docs.yaml                     anyone
            GET    /v3/api-docs/swagger-config           anyone
            GET    /swagger-ui.html                      anyone
            GET    /sign-in/options                      anyone
            POST   /sign-in/start                        anyone
            POST   /sign-in/redeem                       anyone
            POST   /sign-in/refresh                      anyone
            POST   /sign-in/revoke                       anyone
            GET    /actuator/prometheus                  metrics
            GET    /api/v1/me                            steward analyst viewer metrics
            GET    /api/v1/tokens
            POST   /api/v1/tokens
            GET    /api/v1/tokens/{name}
            DELETE /api/v1/tokens/{name}
            GET    /api/v1/audit                         steward
            GET    /api/v1/audit/export                  steward
            GET    /api/v1/audit/verification            steward
            GET    /api/v1/identity                      steward analyst viewer
            POST   /api/v1/identity/rotate
            GET    /api/v1/peers                         steward analyst viewer
            POST   /api/v1/peers
            GET    /api/v1/peers/{name}                  steward analyst viewer
            DELETE /api/v1/peers/{name}
            GET    /api/v1/peers/{name}/datasets         steward analyst viewer
            GET    /api/v1/policy                        steward analyst viewer
            PUT    /api/v1/policy/spent-since-backup     steward
            GET    /api/v1/datasets                      steward analyst viewer
            GET    /api/v1/datasets/{name}               steward analyst viewer
            PUT    /api/v1/datasets/{name}               steward
            DELETE /api/v1/datasets/{name}               steward
            PUT    /api/v1/datasets/{name}/auto-approve  steward
            GET    /api/v1/datasets/{name}/offer         steward analyst viewer
            PUT    /api/v1/datasets/{name}/offer         steward
            PUT    /api/v1/datasets/{name}/query         steward
            PUT    /api/v1/datasets/{name}/lake          steward
            GET    /api/v1/datasets/{name}/rows          steward analyst viewer
            POST   /api/v1/datasets/{name}/rows          steward
            GET    /api/v1/datasets/{name}/rows/{id}     steward analyst viewer
            DELETE /api/v1/datasets/{name}/rows/{id}     steward
            GET    /api/v1/datasets/{name}/ledger        steward analyst viewer
            GET    /api/v1/datasets/{name}/policy        steward analyst viewer
            PUT    /api/v1/datasets/{name}/policy        steward
            GET    /api/v1/algorithms                    steward analyst viewer
            GET    /api/v1/sessions                      steward analyst viewer
            POST   /api/v1/sessions                      analyst
            POST   /api/v1/sessions/forecast             steward analyst
            POST   /api/v1/sessions/preview              steward analyst
            GET    /api/v1/sessions/{id}                 steward analyst viewer
            DELETE /api/v1/sessions/{id}
            GET    /api/v1/sessions/{id}/disclosure      steward analyst viewer
            GET    /api/v1/sessions/{id}/events          steward analyst viewer
            GET    /api/v1/sessions/{id}/rounds          steward analyst viewer
            GET    /api/v1/sessions/inbox                steward analyst viewer
            GET    /api/v1/sessions/{id}/summary         steward analyst viewer
            POST   /api/v1/sessions/{id}/check           steward
            POST   /api/v1/sessions/{id}/approve         steward
            POST   /api/v1/sessions/{id}/reject          steward
            POST   /api/v1/sessions/{id}/cancel          steward analyst
            GET    /api/v1/models                        steward analyst viewer
            POST   /api/v1/models                        analyst
            GET    /api/v1/models/{id}                   steward analyst viewer
            DELETE /api/v1/models/{id}                   analyst
            GET    /api/v1/models/{id}/card              steward analyst viewer
            GET    /api/v1/models/{id}/export            analyst
            POST   /api/v1/models/{id}/evaluate          analyst
            POST   /api/v1/models/{id}/predict           analyst
            POST   /api/v1/models/{id}/predict/file      analyst
            """;

    private static final LocalParticipant SITE = TestFederation.shared(1).participant(0);
    private static final Map<String, Api> CALLERS = new HashMap<>();

    @BeforeAll
    static void makeTokens() {
        for (String role : List.of("admin", "steward", "analyst", "viewer", "metrics")) {
            var token = Api.of(SITE).post("/tokens", Map.of("name", unique(role), "roles", List.of(role)));
            CALLERS.put(role, Api.of(SITE).atRoot().as(token.ok().path("secret").asString()));
        }
    }

    static List<Route> routes() {
        return TABLE.lines()
                .map(line -> List.of(line.split(" +")))
                .map(words -> new Route(words.get(0), words.get(1), words.subList(2, words.size())))
                .toList();
    }

    @Test
    void theTableListsEveryRouteThatIsServed() {
        var served = new TreeSet<String>();
        SITE.context().getBeansOfType(RequestMappingInfoHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream())
                .forEach(route ->
                        route.getPatternValues().forEach(path -> served.add(route.getMethodsCondition() + " " + path)));
        assertThat(routes())
                .map(route -> "[" + route.method() + "] " + route.path())
                .containsExactlyInAnyOrderElementsOf(served);
    }

    @ParameterizedTest
    @MethodSource("routes")
    void aRouteAdmitsItsRolesAndNoOthers(Route route) {
        boolean open = route.allowed().contains("anyone");
        check(route, Api.of(SITE).atRoot().anonymous(), open, ProblemType.UNAUTHENTICATED);
        CALLERS.forEach((role, caller) -> check(
                route, caller, open || role.equals("admin") || route.allowed().contains(role), ProblemType.FORBIDDEN));
    }

    @Test
    void aRouteWithoutARuleIsForAdminAlone() {
        CALLERS.forEach((role, caller) -> caller.get("/api/v1/not-yet-built")
                .problem(role.equals("admin") ? ProblemType.NOT_FOUND : ProblemType.FORBIDDEN));
    }

    @Test
    void anotherSpellingOfAPathOpensNothing() {
        Api viewer = CALLERS.get("viewer");
        for (String path : List.of("/%74okens", "/models/x/%65xport", "/models/../tokens", "//tokens", "/tokens;x")) {
            assertThat(viewer.get("/api/v1" + path).status()).as(path).isIn(400, 403);
        }
        assertThat(viewer.atRoot().send("HEAD", "/actuator/prometheus", "").status())
                .isEqualTo(403);
    }

    /** The unknown parameter is refused once the route is reached, so an admitted call changes nothing. */
    private static void check(Route route, Api caller, boolean admitted, ProblemType refusal) {
        String path =
                route.path().replaceAll("\\{\\w+}", new UUID(0, 0).toString()).replace("**", "readiness");
        Reply reply = caller.send(route.method(), path + "?probe=1", "");
        if (!admitted) {
            reply.problem(refusal);
        } else if (path.startsWith("/api/") || path.startsWith("/sign-in/")) {
            reply.problem(ProblemType.UNKNOWN_PARAMETER);
        } else {
            assertThat(reply.status()).isIn(200, 302);
        }
    }
}
