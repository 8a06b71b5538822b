package org.entente.participant.auth;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderInitializationException;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.SupplierJwtDecoder;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.client.RestTemplate;

/** Checks a JWT and maps its groups to roles. The provider is first asked at the first JWT, so its outage stops no start. */
@Component
class JwtVerifier {

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final Set<String> SCOPE_CLAIMS = Set.of("scope", "scp");

    private final OidcProperties properties;
    private final JwtDecoder decoder = new SupplierJwtDecoder(this::discover);

    JwtVerifier(OidcProperties properties) {
        this.properties = properties;
    }

    boolean takes(String bearer) {
        return !properties.issuer().isBlank() && StringUtils.countOccurrencesOf(bearer, ".") == 2;
    }

    Caller callerOf(String bearer) {
        try {
            Jwt jwt = decoder.decode(bearer);
            Collection<?> groups = groupsIn(jwt);
            List<Role> roles = Arrays.stream(Role.values())
                    .filter(role -> properties.groupsOf(role).stream().anyMatch(groups::contains))
                    .toList();
            return new Caller("oidc:" + jwt.getSubject(), roles);
        } catch (BadJwtException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("^An error occurred .*? Jwt: ", "");
            throw new BadCredentialsException("The JWT is refused: " + reason + ". Sign in again for a new one.", e);
        } catch (JwtException | JwtDecoderInitializationException e) {
            throw new AuthenticationServiceException(
                    "The keys of the issuer " + properties.issuer() + " cannot be fetched. Try again later, or use a"
                            + " named token.",
                    e);
        }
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

    @SuppressWarnings("removal") // The decoder's builder takes no other client.
    private JwtDecoder discover() {
        var connections = new SimpleClientHttpRequestFactory();
        connections.setConnectTimeout(PATIENCE);
        connections.setReadTimeout(PATIENCE);
        NimbusJwtDecoder discovered = NimbusJwtDecoder.withIssuerLocation(properties.issuer())
                .restOperations(new RestTemplate(connections))
                .build();
        var type = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
        type.setAllowEmpty(true);
        var lifetime = new JwtTimestampValidator();
        lifetime.setAllowEmptyExpiryClaim(false);
        discovered.setJwtValidator(new DelegatingOAuth2TokenValidator<>(
                type,
                lifetime,
                new JwtIssuerValidator(properties.issuer()),
                new JwtAudienceValidator(properties.audience()),
                new JwtClaimValidator<String>("sub", StringUtils::hasText)));
        return discovered;
    }
}
