package org.entente.participant.auth;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Checks a JWT, and finds its user's name and roles. */
@Component
class JwtVerifier {

    private static final Logger log = LoggerFactory.getLogger(JwtVerifier.class);
    private static final Set<String> SCOPE_CLAIMS = Set.of("scope", "scp");
    private static final List<String> NAME_CLAIMS = List.of("name", "preferred_username", "email", "upn");

    private final OidcProperties properties;
    private final Supplier<JwtDecoder> decoder;
    private final RateLimit issuerWarnings = new RateLimit(5, Duration.ofMinutes(1));

    JwtVerifier(OidcProperties properties, IssuerKeys keys) {
        this.properties = properties;
        this.decoder = SingletonSupplier.of(() -> newDecoder(properties, keys));
    }

    boolean takes(String bearer) {
        return properties.enabled() && StringUtils.countOccurrencesOf(bearer, ".") == 2;
    }

    Caller callerOf(String bearer) {
        Jwt jwt = verified(bearer);
        Collection<?> groups = groupsIn(jwt);
        List<Role> roles = Arrays.stream(Role.values())
                .filter(role -> properties.groupsOf(role).stream().anyMatch(groups::contains))
                .toList();
        return new Caller("oidc:" + jwt.getSubject(), roles, nameIn(jwt));
    }

    /** How long until the JWT expires. It is refused as by {@link #callerOf}. */
    Duration timeLeft(String bearer) {
        return Duration.between(
                Instant.now(), Objects.requireNonNull(verified(bearer).getExpiresAt()));
    }

    private Jwt verified(String bearer) {
        refuseAnotherIssuer(bearer);
        try {
            return decoder.get().decode(bearer);
        } catch (BadJwtException e) {
            String reason = ForeignText.oneLine(withoutPreamble(e));
            throw new BadCredentialsException("The JWT is refused: " + reason + ". Sign in again for a new one.", e);
        } catch (JwtException e) {
            throw new AuthenticationServiceException(
                    "The keys of the issuer " + properties.issuer() + " cannot be fetched: " + withoutPreamble(e)
                            + ". Try again later, or use a named token.",
                    e);
        }
    }

    /**
     * Comes before the signature is checked. Another issuer's JWT would otherwise fail for its key, and hide the usual
     * cause: a trailing slash, another realm or another tenant in the configuration.
     */
    private void refuseAnotherIssuer(String bearer) {
        String claimed;
        try {
            claimed = JWTParser.parse(bearer) instanceof SignedJWT jwt
                    ? jwt.getJWTClaimsSet().getIssuer()
                    : null;
        } catch (ParseException | RuntimeException malformed) {
            // The decoder refuses it, and says why.
            return;
        }
        if (claimed != null && !claimed.equals(properties.issuer())) {
            String reason = "The JWT is refused: its issuer is " + ForeignText.oneLine(claimed)
                    + ", and entente.oidc.issuer is " + properties.issuer() + ". They must be exactly the same.";
            if (issuerWarnings.tryAcquire()) {
                log.warn("{}", reason);
            }
            throw new BadCredentialsException(reason);
        }
    }

    private static @Nullable String nameIn(Jwt jwt) {
        return NAME_CLAIMS.stream()
                .map(claim -> jwt.getClaims().get(claim) instanceof String name ? ForeignText.oneLine(name) : "")
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private Collection<?> groupsIn(Jwt jwt) {
        // A claim's own name may hold dots, as a URL does.
        Object claim = jwt.hasClaim(properties.rolesClaim()) ? jwt.getClaim(properties.rolesClaim()) : nested(jwt);
        if (claim instanceof String words) {
            // OAuth defines scopes as words between spaces. In any other claim a space is part of a group's name.
            return SCOPE_CLAIMS.contains(properties.rolesClaim()) ? List.of(words.split(" ")) : List.of(words);
        }
        return claim instanceof Collection<?> groups ? groups : List.of();
    }

    private @Nullable Object nested(Jwt jwt) {
        Object claim = jwt.getClaims();
        for (String step : properties.rolesClaim().split("\\.", -1)) {
            claim = claim instanceof Map<?, ?> claims ? claims.get(step) : null;
        }
        return claim;
    }

    private static String withoutPreamble(JwtException failure) {
        return String.valueOf(failure.getMessage()).replaceFirst("^An error occurred .*? Jwt: ", "");
    }

    private static JwtDecoder newDecoder(OidcProperties properties, IssuerKeys keys) {
        Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
        algorithms.addAll(JWSAlgorithm.Family.EC);
        var signatures = new DefaultJWTProcessor<SecurityContext>();
        signatures.setJWSKeySelector(new JWSVerificationKeySelector<>(algorithms, keys));
        // The type and the claims are left to the validators below.
        signatures.setJWSTypeVerifier((type, context) -> {});
        signatures.setJWTClaimsSetVerifier((claims, context) -> {});

        var type = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
        type.setAllowEmpty(true);
        var lifetime = new JwtTimestampValidator();
        lifetime.setAllowEmptyExpiryClaim(false);
        var decoder = new NimbusJwtDecoder(signatures);
        decoder.setJwtValidator(new DelegatingOAuth2TokenValidator<>(
                type,
                lifetime,
                new JwtIssuerValidator(properties.issuer()),
                new JwtAudienceValidator(properties.audience()),
                new JwtClaimValidator<String>("sub", StringUtils::hasText)));
        return decoder;
    }
}
