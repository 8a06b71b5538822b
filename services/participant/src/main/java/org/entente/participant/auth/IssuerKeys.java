package org.entente.participant.auth;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSetSource;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.SecurityContext;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * The provider's signing keys, kept for five minutes. An unknown key id may be a new key, so it causes a fetch; but
 * anyone can make up key ids, so there are at most two fetches in ten seconds.
 */
@Component
class IssuerKeys implements JWKSource<SecurityContext> {

    private static final Logger log = LoggerFactory.getLogger(IssuerKeys.class);
    private static final Duration FETCH_WINDOW = Duration.ofSeconds(10);

    private final IssuerDiscovery discovery;
    private final IssuerClient client;
    private final JWKSource<SecurityContext> cached = JWKSourceBuilder.create(new Fetcher())
            .refreshAheadCache(false)
            .rateLimited(FETCH_WINDOW.toMillis())
            .build();
    private volatile @Nullable String lastFailure;

    IssuerKeys(IssuerDiscovery discovery, IssuerClient client) {
        this.discovery = discovery;
        this.client = client;
    }

    @Override
    public List<JWK> get(JWKSelector selector, @Nullable SecurityContext context) throws KeySourceException {
        try {
            return cached.get(selector, context);
        } catch (RateLimitReachedException e) {
            String failure = lastFailure;
            if (failure != null) {
                throw new KeySourceException(failure);
            }
            // The keys were fetched a moment ago and this one is not among them, so the JWT is at fault.
            return List.of();
        }
    }

    private JWKSet fetch() throws IOException {
        URI url = discovery.endpoints().keys();
        try {
            IssuerClient.Response response = client.get(url);
            if (response.status() != 200) {
                throw new IOException(url + " answers with status " + response.status());
            }
            return JWKSet.parse(response.body().toString());
        } catch (IOException | ParseException e) {
            String failure = e instanceof ParseException ? url + " holds no key set" : e.getMessage();
            log.warn("The issuer's keys cannot be fetched: {}.", failure);
            throw new IOException(failure, e);
        }
    }

    private final class Fetcher implements JWKSetSource<SecurityContext> {
        @Override
        public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator refresh, long now, @Nullable SecurityContext context)
                throws KeySourceException {
            try {
                JWKSet keys = fetch();
                lastFailure = null;
                return keys;
            } catch (IOException e) {
                lastFailure = e.getMessage();
                throw new KeySourceException(e.getMessage(), e);
            }
        }

        @Override
        public void close() {}
    }
}
