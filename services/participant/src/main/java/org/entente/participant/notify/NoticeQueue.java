package org.entente.participant.notify;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The notices that have yet to be delivered, kept across restarts. Each occasion is queued only once. */
@Component
final class NoticeQueue {
    /** A notice that has waited so long is no news, and is given up. */
    static final Duration LIFE = Duration.ofDays(1);

    private final JdbcClient jdbc;

    record QueuedNotice(long sequence, Instant queuedAt, SessionNotice notice) {}

    NoticeQueue(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** @param occasion what tells this notice from an earlier one of the same session and event */
    void add(SessionNotice notice, String occasion) {
        jdbc.sql(
                        "INSERT OR IGNORE INTO notice (session, occasion, queued_at, body) SELECT id, ?, ?, ? FROM session WHERE id = ?")
                .params(notice.event() + " " + occasion, System.currentTimeMillis())
                .params(
                        JsonMapper.shared().writeValueAsString(notice),
                        notice.session().toString())
                .update();
    }

    Optional<QueuedNotice> oldest() {
        return jdbc.sql("SELECT sequence, queued_at, body FROM notice WHERE body IS NOT NULL ORDER BY sequence LIMIT 1")
                .query((row, index) -> new QueuedNotice(
                        row.getLong(1),
                        Instant.ofEpochMilli(row.getLong(2)),
                        JsonMapper.shared().readValue(row.getString(3), SessionNotice.class)))
                .optional();
    }

    void remove(QueuedNotice queued) {
        jdbc.sql("UPDATE notice SET body = NULL WHERE sequence = ?")
                .param(queued.sequence())
                .update();
    }
}
