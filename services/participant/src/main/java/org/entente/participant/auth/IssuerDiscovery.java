package org.entente.participant.auth;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Reads the provider's discovery document when it is first needed, so that the provider's outage stops no start. */
@Component
class IssuerDiscovery {

    private static final Logger log = LoggerFactory.getLogger(IssuerDiscovery.class);

    private final String issuer;
    private final IssuerClient client;
    private final RateLimit attempts = new RateLimit(3, Duration.ofSeconds(10));
    private volatile @Nullable Endpoints found;
    private String lastFailure = "";

    /** A provider that only issues tokens to programs may have no endpoint but its keys. */
    record Endpoints(
            URI keys,
            @Nullable URI authorization,
            @Nullable URI token,
            @Nullable URI revocation,
            List<String> scopes) {}

    IssuerDiscovery(OidcProperties properties, IssuerClient client) {
        this.issuer = properties.issuer();
        this.client = client;
    }

    /** The exception's message says what is wrong, as a clause. */
    Endpoints endpoints() throws IOException {
        Endpoints known = found;
        return known == null ? discover() : known;
    }

    private synchronized Endpoints discover() throws IOException {
        if (found == null && attempts.tryAcquire()) {
            try {
                found = read(document());
            } catch (IOException | URISyntaxException e) {
                lastFailure = String.valueOf(e.getMessage());
                log.warn("Single sign-on with the issuer {} fails: {}.", issuer, lastFailure);
            }
        }
        if (found == null) {
            throw new IOException(lastFailure);
        }
        return found;
    }

    /** OpenID Connect appends its well-known path to the issuer's, and RFC 8414 puts it in front. */
    private JsonNode document() throws IOException, URISyntaxException {
        URI base = webUrl(issuer.replaceFirst("/$", ""));
        if (base == null) {
            throw new IOException("entente.oidc.issuer is not an https or http URL");
        }
        List<URI> places = Stream.of(
                        base.getRawPath() + "/.well-known/openid-configuration",
                        "/.well-known/openid-configuration" + base.getRawPath(),
                        "/.well-known/oauth-authorization-server" + base.getRawPath())
                .distinct()
                .map(base::resolve)
                .toList();
        for (URI place : places) {
            IssuerClient.Response response = client.get(place);
            if (response.status() == 200 && response.body().isObject()) {
                return response.body();
            }
            if (response.status() >= 500) {
                throw new IOException(place + " answers with status " + response.status());
            }
        }
        throw new IOException("there is no discovery document at " + places.get(0) + ". Check entente.oidc.issuer");
    }

    private Endpoints read(JsonNode document) throws IOException, URISyntaxException {
        String named = document.path("issuer").asString("");
        if (!named.equals(issuer)) {
            throw new IOException("the provider calls itself " + ForeignText.oneLine(named)
                    + ", and entente.oidc.issuer must be exactly that");
        }
        URI keys = webUrl(document.path("jwks_uri").asString(""));
        if (keys == null) {
            throw new IOException("the discovery document has no jwks_uri");
        }
        return new Endpoints(
                keys,
                webUrl(document.path("authorization_endpoint").asString("")),
                webUrl(document.path("token_endpoint").asString("")),
                webUrl(document.path("revocation_endpoint").asString("")),
                document.path("scopes_supported")
                        .valueStream()
                        .map(scope -> scope.asString(""))
                        .toList());
    }

    /** Null for any other scheme: the browser is sent to one of these. */
    private static @Nullable URI webUrl(String text) throws URISyntaxException {
        return text.matches("https?://[^/].*") ? new URI(text) : null;
    }
}
