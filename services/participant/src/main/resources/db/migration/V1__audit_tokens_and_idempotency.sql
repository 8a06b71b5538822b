CREATE TABLE audit_entry (
    sequence INTEGER PRIMARY KEY,
    time     TEXT NOT NULL,
    actor    TEXT NOT NULL,
    action   TEXT NOT NULL,
    subject  TEXT NOT NULL,
    detail   TEXT NOT NULL,
    previous TEXT NOT NULL,
    hash     TEXT NOT NULL
) STRICT;

CREATE TRIGGER audit_entry_is_never_changed BEFORE UPDATE ON audit_entry
BEGIN
    SELECT RAISE(ABORT, 'The audit log is append-only.');
END;

CREATE TRIGGER audit_entry_is_never_removed BEFORE DELETE ON audit_entry
BEGIN
    SELECT RAISE(ABORT, 'The audit log is append-only.');
END;

-- A revoked token keeps its row, so that a name in the audit log means one token for ever.
CREATE TABLE token (
    name       TEXT PRIMARY KEY,
    sha256     TEXT NOT NULL UNIQUE,
    roles      TEXT NOT NULL,
    created_at TEXT NOT NULL,
    expires_at TEXT,
    revoked_at TEXT
) STRICT;

-- request_sha256 is null while the first request is under way.
CREATE TABLE idempotent_request (
    caller          TEXT NOT NULL,
    idempotency_key TEXT NOT NULL,
    started_at      INTEGER NOT NULL,
    request_sha256  TEXT,
    location        TEXT,
    body            BLOB,
    PRIMARY KEY (caller, idempotency_key)
) STRICT;

CREATE INDEX idempotent_request_by_age ON idempotent_request (started_at);
