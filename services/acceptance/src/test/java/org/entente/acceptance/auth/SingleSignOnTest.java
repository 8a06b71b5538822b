package org.entente.acceptance.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.CapturedLog;
import org.entente.acceptance.support.Reply;
import org.entente.participant.audit.ChainCheck;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The last test uses up the failed sign-ins. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SingleSignOnTest {

    private static final String CONSOLE = "https://entente.example/";

    private static MockIssuer issuer;
    private static LocalParticipant site;
    private static Api admin;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        issuer = new MockIssuer();
        site = LocalParticipant.start(
                "sso",
                folder,
                "entente.oidc.issuer=" + issuer.url(),
                "entente.oidc.audience=entente",
                "entente.oidc.roles-claim=scope",
                "entente.oidc.client-id=console",
                "entente.oidc.client-secret=a b:c");
        admin = Api.of(site);
    }

    @AfterAll
    static void stop() {
        site.close();
        issuer.close();
    }

    @Test
    void aCodeIsRedeemedOnlyWithItsVerifierAndAnIdTokenServesWhereTheAccessTokenIsOpaque() {
        issuer.opaqueAccessTokens = true;
        Api browser = admin.atRoot().anonymous();
        JsonNode start =
                browser.post("/sign-in/start", Map.of("redirectUri", CONSOLE)).ok();
        String query = URI.create(start.path("url").asString()).getRawQuery();
        String verifier = start.path("verifier").asString();
        assertThat(query).contains("client_id=console").doesNotContain(verifier);

        assertThat(redeem(browser, issuer.authorize(query), "another").problem(ProblemType.UNAUTHENTICATED))
                .contains("invalid_grant");
        browser.post("/sign-in/redeem", "{}").problem(ProblemType.INVALID_REQUEST);
        JsonNode grant = redeem(browser, issuer.authorize(query), verifier).ok();
        assertThat(admin.as(grant.path("bearer").asString())
                        .get("/me")
                        .ok()
                        .path("displayName")
                        .asString())
                .isEqualTo(MockIssuer.USER);

        browser.post(
                        "/sign-in/revoke",
                        Map.of("refreshToken", grant.path("refreshToken").asString()))
                .expect(204);
        assertThat(issuer.refreshTokens).isEmpty();
        assertThat(issuer.lastAuthorization)
                .isEqualTo("Basic " + Base64.getEncoder().encodeToString("console:a+b%3Ac".getBytes(UTF_8)));
    }

    @Test
    void aUserWithoutARoleCanStillAskWhoTheyAreAndScopesAreWords() throws Exception {
        Api nobody = admin.as(issuer.sign(issuer.claims()));
        assertThat(nobody.get("/me").ok().path("roles")).isEmpty();
        nobody.get("/peers").problem(ProblemType.FORBIDDEN);
        admin.as(issuer.sign(issuer.claims().claim("scope", "openid viewer")))
                .get("/peers")
                .ok();
    }

    @Test
    void theAuditLogGivesTheNameThatAUserHadAtTheTime(@TempDir Path folder) throws Exception {
        for (String name : List.of("Bo Lind", "Bo Lind", "Bo\nBerg")) {
            admin.as(issuer.sign(
                            issuer.claims().subject("u-2").claim("name", name).claim("scope", "steward")))
                    .put("/datasets/any/policy", "{}")
                    .ok();
        }
        assertThat(admin.get("/audit?actor=oidc:u-2&action=policy.set").ok().findValuesAsString("actorName"))
                .containsExactly("Bo Berg", "Bo Lind", "Bo Lind");
        assertThat(admin.get("/audit?actor=oidc:u-2&action=user.name").ok().findValuesAsString("detail"))
                .containsExactly("Bo Berg", "Bo Lind");
        Path export = Files.write(
                folder.resolve("audit.jsonl"), admin.get("/audit/export").bytes());
        assertThat(new ChainCheck(null).ofExport(export).intact()).isTrue();
    }

    @Test
    void aWrongIssuerIsNamedInTheAnswerAndTheLog(@TempDir Path folder) throws Exception {
        String wrong = issuer.url() + "/";
        try (var log = new CapturedLog();
                var mistaken = LocalParticipant.start(
                        "mistaken", folder, "entente.oidc.issuer=" + wrong, "entente.oidc.audience=entente")) {
            String both = "its issuer is " + issuer.url() + ", and entente.oidc.issuer is " + wrong;
            assertThat(Api.of(mistaken)
                            .as(issuer.sign(issuer.claims()))
                            .get("/me")
                            .problem(ProblemType.UNAUTHENTICATED))
                    .contains(both);
            String own = "the provider calls itself " + issuer.url() + ",";
            assertThat(Api.of(mistaken)
                            .atRoot()
                            .post("/sign-in/start", Map.of("redirectUri", CONSOLE))
                            .problem(ProblemType.UNAVAILABLE))
                    .contains(wrong, own);
            assertThat(log.text()).contains(both, own);
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void madeUpKeyIdsCostFewFetchesAndANewKeyIsStillFound() throws Exception {
        issuer.requests.clear();
        long began = System.nanoTime();
        for (int i = 0; i < 50; i++) {
            assertThat(admin.as(issuer.sign(issuer.claims(), "made-up-" + i))
                            .get("/me")
                            .status())
                    .isIn(401, 429);
        }
        long windows = Duration.ofNanos(System.nanoTime() - began).toSeconds() / 10 + 2;
        assertThat((long) Collections.frequency(issuer.requests, "/keys")).isLessThanOrEqualTo(2 * windows);
        admin.as(issuer.sign(issuer.claims())).get("/me").ok();

        issuer.rotateKey();
        Api user = admin.as(issuer.sign(issuer.claims()));
        await().atMost(Api.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> user.get("/me").status() == 200);
    }

    private static Reply redeem(Api browser, String code, String verifier) {
        return browser.post("/sign-in/redeem", Map.of("code", code, "verifier", verifier, "redirectUri", CONSOLE));
    }
}
