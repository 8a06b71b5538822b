package org.entente.participant.auth;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.AuthenticatedPrincipal;
import org.springframework.security.core.Authentication;

@Schema(description = "Someone who has shown a valid token.")
record Caller(
        @Schema(description = "The name under which the audit log records them.", example = "token:admin")
        String name,

        @Schema(description = "What they may do.", example = "[\"admin\"]")
        List<Role> roles,

        @Schema(
                description = "Only for a user of single sign-on: the name that the provider gives them.",
                example = "Ada Okafor")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String displayName)
        implements AuthenticatedPrincipal {

    static Caller withToken(String tokenName, List<Role> roles) {
        return new Caller("token:" + tokenName, roles, null);
    }

    Authentication signedIn() {
        return UsernamePasswordAuthenticationToken.authenticated(this, null, roles);
    }

    @Override
    public String getName() {
        return name;
    }
}
