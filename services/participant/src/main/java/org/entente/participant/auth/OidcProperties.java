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
 * @param clientId the client as which the console signs in; the audience unless given
 * @param clientSecret blank for a public client
 * @param scopes what the console asks for; when empty, openid and profile, and offline_access if the provider has it
 */
@ConfigurationProperties(prefix = "entente.oidc", ignoreUnknownFields = false)
record OidcProperties(
        @DefaultValue("") String issuer,
        @DefaultValue("") String audience,
        @DefaultValue("roles") String rolesClaim,
        @DefaultValue Map<Role, List<String>> roles,
        @DefaultValue("") String clientId,
        @DefaultValue("") String clientSecret,
        @DefaultValue List<String> scopes) {

    OidcProperties {
        if (!issuer.isBlank() && audience.isBlank()) {
            throw new CannotStart("entente.oidc.issuer needs entente.oidc.audience, or a JWT that the provider made"
                    + " for any other service would open this one.");
        }
    }

    boolean enabled() {
        return !issuer.isBlank();
    }

    String consoleClient() {
        return clientId.isBlank() ? audience : clientId;
    }

    /** Leaves out the client's secret. */
    @Override
    public String toString() {
        return "OidcProperties[" + issuer + "]";
    }

    List<String> groupsOf(Role role) {
        return roles.isEmpty() ? List.of(role.getAuthority()) : roles.getOrDefault(role, List.of());
    }
}
