package org.entente.acceptance.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;

/**
 * An OpenID Connect provider on loopback, at which one user is always signed in. It demands PKCE, takes each code and
 * each refresh token once, and allows no cross-origin call.
 */
public final class MockIssuer implements AutoCloseable {

    public static final String USER = "Ada Okafor";
    public static final String SUBJECT = "f3a9c1d2-77b0";

    /** The path of every request so far. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    public final Set<String> refreshTokens = ConcurrentHashMap.newKeySet();

    /** The participant allows a minute for clocks that differ, so a token with -55 works for five seconds. */
    public volatile long secondsToExpiry = 300;

    public volatile Object roles = List.of("steward");
    public volatile String lastBearer = "";
    volatile boolean opaqueAccessTokens;
    volatile String lastAuthorization = "";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, Map<String, String>> codes = new ConcurrentHashMap<>();
    private volatile ECKey key;

    public MockIssuer() throws IOException, JOSEException {
        rotateKey();
        server.createContext("/", exchange -> {
            try (exchange) {
                serve(exchange);
            } catch (JOSEException | GeneralSecurityException e) {
                throw new IOException(e);
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void rotateKey() throws JOSEException {
        key = new ECKeyGenerator(Curve.P_256)
                .keyID(UUID.randomUUID().toString())
                .generate();
    }

    JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer(url())
                .audience("entente")
                .subject(SUBJECT)
                .claim("name", USER)
                .claim("roles", roles)
                .claim("exp", Instant.now().getEpochSecond() + secondsToExpiry);
    }

    String sign(JWTClaimsSet.Builder claims) throws JOSEException {
        return sign(claims, key.getKeyID());
    }

    String sign(JWTClaimsSet.Builder claims, String keyId) throws JOSEException {
        var jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(keyId).build(), claims.build());
        jwt.sign(new ECDSASigner(key));
        return jwt.serialize();
    }

    /** Gives the code for a request to the authorization endpoint. */
    String authorize(String query) {
        String code = UUID.randomUUID().toString();
        codes.put(code, fields(query));
        return code;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException, JOSEException, GeneralSecurityException {
        String path = exchange.getRequestURI().getPath();
        requests.add(path);
        lastAuthorization = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
        Map<String, String> form = fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        switch (path) {
            case "/.well-known/openid-configuration" ->
                answer(
                        exchange,
                        200,
                        Map.of(
                                "issuer", url(),
                                "jwks_uri", url() + "/keys",
                                "authorization_endpoint", url() + "/authorize",
                                "token_endpoint", url() + "/token",
                                "revocation_endpoint", url() + "/revoke"));
            case "/keys" -> answer(exchange, 200, new JWKSet(key.toPublicJWK()).toJSONObject());
            case "/authorize" -> {
                String query = exchange.getRequestURI().getRawQuery();
                String back = fields(query).get("redirect_uri") + "?state="
                        + fields(query).get("state");
                exchange.getResponseHeaders().add("Location", back + "&code=" + authorize(query));
                exchange.sendResponseHeaders(302, -1);
            }
            case "/token" -> token(exchange, form);
            case "/revoke" -> answer(exchange, 200, Map.of("revoked", refreshTokens.remove(form.get("token"))));
            default -> answer(exchange, 404, Map.of());
        }
    }

    private void token(HttpExchange exchange, Map<String, String> form)
            throws IOException, JOSEException, GeneralSecurityException {
        if (!(form.get("grant_type").equals("refresh_token")
                ? refreshTokens.remove(form.get("refresh_token"))
                : redeems(form))) {
            answer(exchange, 400, Map.of("error", "invalid_grant"));
            return;
        }
        String refreshToken = UUID.randomUUID().toString();
        refreshTokens.add(refreshToken);
        lastBearer = sign(claims());
        answer(
                exchange,
                200,
                Map.of(
                        "access_token",
                        opaqueAccessTokens ? "opaque" : lastBearer,
                        "id_token",
                        sign(claims().audience(opaqueAccessTokens ? "entente" : "another")),
                        "refresh_token",
                        refreshToken));
    }

    private boolean redeems(Map<String, String> form) throws GeneralSecurityException {
        Map<String, String> asked = codes.remove(form.get("code"));
        byte[] digest = MessageDigest.getInstance("SHA-256")
                .digest(form.get("code_verifier").getBytes(UTF_8));
        return asked != null
                && asked.get("response_type").equals("code")
                && asked.get("code_challenge_method").equals("S256")
                && asked.get("code_challenge").equals(Base64URL.encode(digest).toString())
                && asked.get("redirect_uri").equals(form.get("redirect_uri"));
    }

    private static void answer(HttpExchange exchange, int status, Map<String, ?> body) throws IOException {
        byte[] bytes = JsonMapper.shared().writeValueAsBytes(body);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }

    private static Map<String, String> fields(String encoded) {
        return Pattern.compile("&")
                .splitAsStream(encoded)
                .map(field -> field.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }
}
