package org.entente.participant.auth;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Pattern;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.entente.participant.web.Idempotency;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Access", description = "Who may call this API.")
class TokenController {

    @Schema(description = "A token to make.")
    record NewToken(
            @Schema(description = "Whose it is. A name is never used again.", example = "prometheus")
            @Pattern(
                    regexp = "^[A-Za-z0-9][A-Za-z0-9._@-]{0,63}$",
                    message = "must be 1 to 64 letters, digits or . _ @ -, and begin with a letter or digit")
            String name,

            @Schema(description = "What its holder may do.", example = "[\"metrics\"]")
            @NotEmpty(message = "must name at least one role")
            List<Role> roles,

            @Schema(description = "When it stops working. Never, if left out.", example = "2030-01-01T00:00:00Z")
            @Future(message = "must lie in the future")
            @Nullable
            Instant expiresAt) {}

    private final TokenStore tokens;

    TokenController(TokenStore tokens) {
        this.tokens = tokens;
    }

    @GetMapping("/me")
    @Operation(
            summary = "Who am I?",
            description = "The name and roles that the token of this request carries. It needs no role.")
    Caller getCaller(@Parameter(hidden = true) @AuthenticationPrincipal Caller caller) {
        return caller;
    }

    @PostMapping("/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Make a token",
            description = "The answer holds the secret, which is never shown again, not even to a repeat of this"
                    + " request under its Idempotency-Key.")
    ResponseEntity<Token> createToken(@Valid @RequestBody NewToken wanted, HttpServletRequest request) {
        Token token =
                tokens.create(wanted.name(), wanted.roles().stream().distinct().toList(), wanted.expiresAt());
        Idempotency.replayAs(request, token.withSecret(null));
        return ResponseEntity.created(URI.create("/api/v1/tokens/" + token.name()))
                .body(token);
    }

    @GetMapping("/tokens")
    @Operation(summary = "List the tokens", description = "By name, with the revoked and expired ones.")
    Page<Token> listTokens(Paging paging) {
        return tokens.list(paging);
    }

    @GetMapping("/tokens/{name}")
    @Operation(summary = "Show a token", description = "Its roles and dates, without its secret.")
    Token getToken(@Parameter(description = "The token's name.", example = "prometheus") @PathVariable String name) {
        return tokens.get(name);
    }

    @DeleteMapping("/tokens/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a token", description = "It is refused from the next request on, and stays listed.")
    void revokeToken(@Parameter(description = "The token's name.", example = "prometheus") @PathVariable String name) {
        tokens.revoke(name);
    }
}
