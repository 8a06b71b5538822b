package org.entente.participant.auth;

import java.util.List;
import java.util.Map;
import org.entente.participant.CannotStart;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Sign-in with the JWTs of an OpenID Connect provider.
 *
 * @param issuer the provider's issuer URL; blank to accept no JWT
 * @param audience what a JWT's {@code aud} must hold
 * @param rolesClaim the claim that lists a user's groups; dots lead into nested claims
 * @param roles the groups that grant each role; when empty, each role is granted by its own name
 */
@ConfigurationProperties(prefix = "entente.oidc", ignoreUnknownFields = false)
record OidcProperties(
        @DefaultValue("") String issuer,
        @DefaultValue("") String audience,
        @DefaultValue("roles") String rolesClaim,
        @DefaultValue Map<Role, List<String>> roles) {

    OidcProperties {
        if (!issuer.isBlank() && audience.isBlank()) {
            throw new CannotStart("entente.oidc.issuer needs entente.oidc.audience, or a JWT that the provider made"
                    + " for any other service would open this one.");
        }
    }

    List<String> groupsOf(Role role) {
        return roles.isEmpty() ? List.of(role.getAuthority()) : roles.getOrDefault(role, List.of());
    }
}
