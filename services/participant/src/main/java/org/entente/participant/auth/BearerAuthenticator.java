package org.entente.participant.auth;

import java.time.Instant;
import java.util.List;
import org.entente.participant.audit.Audit;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;

/** Finds out whose a bearer token is. */
@Component
class BearerAuthenticator implements AuthenticationManager {

    private final AdminToken admin;
    private final TokenStore tokens;
    private final JwtVerifier jwts;
    private final Audit audit;

    BearerAuthenticator(AdminToken admin, TokenStore tokens, JwtVerifier jwts, Audit audit) {
        this.admin = admin;
        this.tokens = tokens;
        this.jwts = jwts;
        this.audit = audit;
    }

    @Override
    public Authentication authenticate(Authentication attempt) {
        String bearer = String.valueOf(attempt.getCredentials());
        if (admin.is(bearer)) {
            return Caller.withToken(AdminToken.NAME, List.of(Role.ADMIN)).signedIn();
        }
        return (jwts.takes(bearer) ? userOf(bearer) : holderOf(bearer)).signedIn();
    }

    private Caller userOf(String jwt) {
        Caller user = jwts.callerOf(jwt);
        if (user.displayName() != null) {
            audit.noteName(user.name(), user.displayName());
        }
        return user;
    }

    private Caller holderOf(String secret) {
        Token token =
                tokens.withSecret(secret).orElseThrow(() -> refusal("The token is not one of this participant's"));
        if (token.revokedAt() != null) {
            throw refusal("The token " + token.name() + " was revoked at " + token.revokedAt());
        }
        if (token.expiresAt() != null && !token.expiresAt().isAfter(Instant.now())) {
            throw refusal("The token " + token.name() + " expired at " + token.expiresAt());
        }
        return Caller.withToken(token.name(), token.roles());
    }

    private static BadCredentialsException refusal(String cause) {
        return new BadCredentialsException(cause + ". Ask an admin for a token.");
    }
}
