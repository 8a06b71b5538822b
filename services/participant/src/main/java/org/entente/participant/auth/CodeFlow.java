package org.entente.participant.auth;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.entente.svm.digest.Digests;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/**
 * OpenID Connect's authorization code flow with PKCE, on the console's behalf. The browser keeps all state. It asks for
 * tokens through this participant, so that the provider need not allow cross-origin calls and the console's content
 * policy allows none.
 */
@Component
class CodeFlow {

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

    private final OidcProperties properties;
    private final IssuerDiscovery discovery;
    private final IssuerClient client;
    private final JwtVerifier jwts;

    /** Where to send the browser, and what it must keep until it comes back. */
    record Departure(String url, String state, String verifier) {}

    /** @param refreshToken null if the provider gave none, or no new one */
    record Grant(String bearer, long secondsLeft, @Nullable String refreshToken) {}

    CodeFlow(OidcProperties properties, IssuerDiscovery discovery, IssuerClient client, JwtVerifier jwts) {
        this.properties = properties;
        this.discovery = discovery;
        this.client = client;
        this.jwts = jwts;
    }

    /** The provider checks {@code redirectUri} against the addresses that are registered for the client. */
    Departure start(String redirectUri) throws IOException {
        URI endpoint = required(discovery.endpoints().authorization(), "authorization_endpoint");
        String state = randomText();
        String verifier = randomText();
        String query = Map.of(
                        "response_type",
                        "code",
                        "client_id",
                        properties.consoleClient(),
                        "redirect_uri",
                        redirectUri,
                        "scope",
                        scopes(),
                        "state",
                        state,
                        "code_challenge",
                        BASE64.encodeToString(Digests.sha256().digest(verifier.getBytes(US_ASCII))),
                        "code_challenge_method",
                        "S256")
                .entrySet()
                .stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(joining("&"));
        return new Departure(endpoint + (endpoint.getRawQuery() == null ? "?" : "&") + query, state, verifier);
    }

    Grant redeem(String code, String verifier, String redirectUri) throws IOException {
        return grant(Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "code_verifier",
                verifier,
                "redirect_uri",
                redirectUri));
    }

    Grant refresh(String refreshToken) throws IOException {
        return grant(Map.of("grant_type", "refresh_token", "refresh_token", refreshToken));
    }

    void revoke(String refreshToken) throws IOException {
        URI endpoint = discovery.endpoints().revocation();
        if (endpoint != null) {
            client.post(endpoint, Map.of("token", refreshToken, "token_type_hint", "refresh_token"));
        }
    }

    private Grant grant(Map<String, String> form) throws IOException {
        URI endpoint = required(discovery.endpoints().token(), "token_endpoint");
        IssuerClient.Response response = client.post(endpoint, form);
        JsonNode answer = response.body();
        if (response.status() == 400 || response.status() == 401) {
            String words = answer.path("error").asString("") + " "
                    + answer.path("error_description").asString("");
            throw new BadCredentialsException("The provider refused the sign-in: " + ForeignText.oneLine(words));
        }
        if (response.status() != 200) {
            throw new IOException(endpoint + " answers with status " + response.status());
        }
        return withAcceptedJwt(answer);
    }

    /** Some providers' access tokens are opaque, or meant for another audience. Their ID token then serves. */
    private Grant withAcceptedJwt(JsonNode answer) {
        BadCredentialsException firstRefusal = null;
        for (String bearer : Stream.of("access_token", "id_token")
                .map(field -> answer.path(field).asString(""))
                .filter(jwts::takes)
                .toList()) {
            try {
                return new Grant(
                        bearer,
                        jwts.timeLeft(bearer).toSeconds(),
                        answer.path("refresh_token").stringValue(null));
            } catch (BadCredentialsException refusal) {
                firstRefusal = firstRefusal == null ? refusal : firstRefusal;
            }
        }
        throw firstRefusal == null
                ? new BadCredentialsException("The provider gave no JWT. Check that entente.oidc.scopes has openid.")
                : firstRefusal;
    }

    /** Many providers give a refresh token only for offline_access, and others refuse a request that names it. */
    private String scopes() throws IOException {
        if (!properties.scopes().isEmpty()) {
            return String.join(" ", properties.scopes());
        }
        return "openid profile" + (discovery.endpoints().scopes().contains("offline_access") ? " offline_access" : "");
    }

    private static URI required(@Nullable URI endpoint, String name) throws IOException {
        if (endpoint == null) {
            throw new IOException("the discovery document has no " + name);
        }
        return endpoint;
    }

    private static String randomText() {
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        return BASE64.encodeToString(bits);
    }
}
