package org.entente.acceptance.auth;

import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In order, since the first test needs an issuer that was never reached and the last uses up the failed sign-ins. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OidcTest {

    private static final WireMockServer ISSUER =
            new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());

    private static RSAKey key;
    private static LocalParticipant site;
    private static Api admin;

    @BeforeAll
    static void start(@TempDir Path folder) throws JOSEException {
        ISSUER.start();
        key = new RSAKeyGenerator(2048).keyID("k").generate();
        ISSUER.stubFor(get("/.well-known/openid-configuration")
                .willReturn(okJson("{\"issuer\": \"" + issuer() + "\", \"jwks_uri\": \"" + issuer() + "/keys\"}")));
        ISSUER.stubFor(get("/keys").willReturn(okJson(new JWKSet(key.toPublicJWK()).toString())));
        site = LocalParticipant.start(
                "oidc",
                folder,
                "entente.oidc.issuer=" + issuer(),
                "entente.oidc.audience=entente",
                "entente.oidc.roles-claim=realm_access.roles",
                "entente.oidc.roles.steward=data-office,privacy-office");
        admin = Api.of(site);
    }

    @AfterAll
    static void stop() {
        site.close();
        ISSUER.stop();
    }

    @Test
    @Order(1)
    void anIssuersOutageLocksOutOnlyJwtsAndOnlyWhileItLasts() throws JOSEException {
        var outage = ISSUER.stubFor(get("/.well-known/openid-configuration").willReturn(serverError()));
        Api user = admin.as(signed(claims()));
        assertThat(user.get("/me").problem(ProblemType.UNAVAILABLE)).contains(issuer());
        admin.get("/me").ok();
        ISSUER.removeStub(outage);
        user.get("/me").ok();
    }

    @Test
    void groupsGrantTheRolesThatTheyAreMappedToAndNoOthers() throws JOSEException {
        Api user = admin.as(signed(claims()));
        assertThat(user.get("/me").ok().toString()).isEqualTo("{\"name\":\"oidc:u-17\",\"roles\":[\"steward\"]}");
        user.get("/audit").ok();
        user.get("/tokens").problem(ProblemType.FORBIDDEN);
        assertThat(admin.get("/audit?actor=oidc:u-17").ok().findValuesAsString("action"))
                .contains("access.deny");
        admin.as(signed(claims().claim("realm_access", null))).get("/audit").problem(ProblemType.FORBIDDEN);
    }

    @Test
    void aClaimThatIsOneStringNamesOneGroupEvenIfItHasSpaces() throws JOSEException {
        admin.as(signed(claims().claim("realm_access", Map.of("roles", "former data-office"))))
                .get("/audit")
                .problem(ProblemType.FORBIDDEN);
        admin.as(signed(claims().claim("realm_access", Map.of("roles", "data-office"))))
                .get("/audit")
                .ok();
    }

    static Stream<Named<String>> badJwts() throws JOSEException {
        var stranger = new RSASSASigner(new RSAKeyGenerator(2048).generate());
        var publicKeyAsSecret = new MACSigner(key.toRSAPublicKey().getEncoded());
        return Stream.of(
                named("expired", signed(claims().claim("exp", secondsFromNow(-600)))),
                named("never expires", signed(claims().claim("exp", null))),
                named("not yet valid", signed(claims().claim("nbf", secondsFromNow(600)))),
                named("unsigned", new PlainJWT(claims().build()).serialize()),
                named("wrong audience", signed(claims().audience("payroll"))),
                named("no audience", signed(claims().claim("aud", null))),
                named("wrong issuer", signed(claims().issuer(issuer() + "/other"))),
                named("no subject", signed(claims().subject(null))),
                named("another key", signed(claims(), JWSAlgorithm.RS256, stranger)),
                named("HMAC with the public key", signed(claims(), JWSAlgorithm.HS256, publicKeyAsSecret)),
                named("garbage", "a.b.c"));
    }

    @ParameterizedTest
    @MethodSource("badJwts")
    void aBadJwtIsRefused(String jwt) {
        assertThat(admin.as(jwt).get("/me").problem(ProblemType.UNAUTHENTICATED))
                .startsWith("The JWT is refused");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aFloodOfFailedSignInsIsCountedAndLocksNobodyOut() {
        long before = failuresRecorded();
        List<Reply> replies =
                Stream.generate(() -> admin.as("guess").get("/me")).limit(60).toList();

        // The minute may turn once during the flood.
        assertThat(failuresRecorded() - before).isBetween(1L, 41L);
        assertThat(replies).anySatisfy(reply -> {
            reply.problem(ProblemType.TOO_MANY_REQUESTS);
            assertThat(reply.header("Retry-After")).isEqualTo("60");
        });
        site = site.restart();
        assertThat(Api.of(site).get("/audit?action=sign-in.fail&actor=system").text())
                .contains("more within a minute");
    }

    private static long failuresRecorded() {
        return admin.get("/audit?action=sign-in.fail").ok().path("items").size();
    }

    private static String issuer() {
        return "http://127.0.0.1:" + ISSUER.port();
    }

    private static long secondsFromNow(long seconds) {
        return Instant.now().getEpochSecond() + seconds;
    }

    private static JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer(issuer())
                .audience("entente")
                .subject("u-17")
                .claim("exp", secondsFromNow(3600))
                .claim("realm_access", Map.of("roles", List.of("privacy-office", "admin")));
    }

    private static String signed(JWTClaimsSet.Builder claims) throws JOSEException {
        return signed(claims, JWSAlgorithm.RS256, new RSASSASigner(key));
    }

    private static String signed(JWTClaimsSet.Builder claims, JWSAlgorithm algorithm, JWSSigner signer)
            throws JOSEException {
        var jwt = new SignedJWT(new JWSHeader.Builder(algorithm).keyID("k").build(), claims.build());
        jwt.sign(signer);
        return jwt.serialize();
    }
}
