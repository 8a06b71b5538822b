-- body is JSON, and is emptied once the notice is delivered or given up. The row stays as long as its session, so that
-- a restart does not tell of the same occasion again.
CREATE TABLE notice (
    sequence  INTEGER PRIMARY KEY AUTOINCREMENT,
    session   TEXT NOT NULL REFERENCES session (id) ON DELETE CASCADE,
    occasion  TEXT NOT NULL,
    queued_at INTEGER NOT NULL,
    body      TEXT,
    UNIQUE (session, occasion)
) STRICT;

CREATE INDEX notice_undelivered ON notice (sequence) WHERE body IS NOT NULL;
