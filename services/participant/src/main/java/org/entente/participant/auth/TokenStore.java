package org.entente.participant.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.entente.participant.audit.Audit;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.entente.participant.web.ProblemType;
import org.entente.svm.digest.Digests;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** The named tokens. A secret is 256 random bits, so a plain SHA-256 of it is safe to store. */
@Component
class TokenStore {

    private static final SecureRandom RANDOM = new SecureRandom();

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Audit audit;

    TokenStore(JdbcClient jdbc, TransactionTemplate transactions, Audit audit) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.audit = audit;
    }

    /** The prefix lets a secret scanner recognise one. */
    static String newSecret() {
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        return "entente_" + Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }

    Token create(String name, List<Role> roles, @Nullable Instant expiresAt) {
        String secret = newSecret();
        transactions.executeWithoutResult(transaction -> {
            if (name.equals(AdminToken.NAME) || find("name", name).isPresent()) {
                throw new ApiException(
                        ProblemType.ALREADY_EXISTS,
                        "A token has, or had, the name " + name + ". Choose another: names are never used again, so"
                                + " that the audit log stays clear.");
            }
            jdbc.sql("INSERT INTO token (name, sha256, roles, created_at, expires_at) VALUES (?, ?, ?, ?, ?)")
                    .params(name, hash(secret), Role.list(roles, ","), now())
                    .param(Objects.toString(expiresAt, null))
                    .update();
            audit.record("token.create", name, "roles: " + Role.list(roles, ", "));
        });
        return get(name).withSecret(secret);
    }

    void revoke(String name) {
        transactions.executeWithoutResult(transaction -> {
            if (get(name).revokedAt() == null) {
                jdbc.sql("UPDATE token SET revoked_at = ? WHERE name = ?")
                        .params(now(), name)
                        .update();
                audit.record("token.revoke", name, "");
            }
        });
    }

    Token get(String name) {
        return find("name", name)
                .orElseThrow(() -> new ApiException(
                        ProblemType.NOT_FOUND, "There is no named token " + name + ". GET /api/v1/tokens lists them."));
    }

    Page<Token> list(Paging paging) {
        List<Token> found = jdbc.sql("SELECT * FROM token WHERE name > ? ORDER BY name LIMIT ?")
                .params(paging.after(), paging.limit())
                .query((row, index) -> read(row))
                .list();
        return paging.page(found, Token::name);
    }

    /** Revoked and expired tokens are found too. */
    Optional<Token> withSecret(String secret) {
        return find("sha256", hash(secret));
    }

    private Optional<Token> find(String column, String value) {
        return jdbc.sql("SELECT * FROM token WHERE " + column + " = ?")
                .param(value)
                .query((row, index) -> read(row))
                .optional();
    }

    private static Token read(ResultSet row) throws SQLException {
        return new Token(
                row.getString("name"),
                Arrays.stream(row.getString("roles").split(","))
                        .map(Role::named)
                        .toList(),
                Instant.parse(row.getString("created_at")),
                time(row.getString("expires_at")),
                time(row.getString("revoked_at")),
                null);
    }

    private static @Nullable Instant time(@Nullable String text) {
        return text == null ? null : Instant.parse(text);
    }

    private static String hash(String secret) {
        return HexFormat.of().formatHex(Digests.sha256().digest(secret.getBytes(UTF_8)));
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
