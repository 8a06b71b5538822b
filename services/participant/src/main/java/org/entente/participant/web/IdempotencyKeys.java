package org.entente.participant.web;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The keys in use and their answers, kept for a day and across restarts. */
@Component
class IdempotencyKeys {

    record CallersKey(String caller, String text) {}

    record StoredAnswer(String requestSha256, @Nullable String location, byte[] body) {}

    private static final Duration LIFE = Duration.ofDays(1);
    private static final String OF_KEY = " WHERE caller = ? AND idempotency_key = ?";

    private final JdbcClient jdbc;

    IdempotencyKeys(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** False if the key is in use. */
    boolean claim(CallersKey key) {
        Instant now = Instant.now();
        jdbc.sql("DELETE FROM idempotent_request WHERE started_at < ?")
                .param(now.minus(LIFE).toEpochMilli())
                .update();
        int added = jdbc.sql(
                        "INSERT OR IGNORE INTO idempotent_request (caller, idempotency_key, started_at) VALUES (?, ?, ?)")
                .params(key.caller(), key.text(), now.toEpochMilli())
                .update();
        return added == 1;
    }

    void release(CallersKey key) {
        jdbc.sql("DELETE FROM idempotent_request" + OF_KEY)
                .params(key.caller(), key.text())
                .update();
    }

    void store(CallersKey key, StoredAnswer answer) {
        jdbc.sql("UPDATE idempotent_request SET request_sha256 = ?, location = ?, body = ?" + OF_KEY)
                .param(answer.requestSha256())
                .param(answer.location())
                .param(answer.body())
                .params(key.caller(), key.text())
                .update();
    }

    /** Empty until the first request has ended. */
    Optional<StoredAnswer> answerTo(CallersKey key) {
        return jdbc.sql("SELECT request_sha256, location, body FROM idempotent_request" + OF_KEY
                        + " AND request_sha256 IS NOT NULL")
                .params(key.caller(), key.text())
                .query((row, index) -> new StoredAnswer(row.getString(1), row.getString(2), row.getBytes(3)))
                .optional();
    }
}
