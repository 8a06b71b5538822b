-- record belongs to the protocol. standing and consent are JSON.
-- settled is 1 once an ended session has given up its rows and checkpoints.
CREATE TABLE session (
    sequence   INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    proposer   TEXT NOT NULL,
    arrived_at INTEGER NOT NULL,
    changed_at INTEGER NOT NULL,
    state      TEXT NOT NULL,
    settled    INTEGER NOT NULL DEFAULT 0,
    consent    TEXT,
    standing   TEXT NOT NULL,
    record     BLOB NOT NULL
) STRICT;

CREATE INDEX session_by_state ON session (state);
CREATE INDEX session_by_proposer ON session (proposer, arrived_at);

CREATE TABLE session_traffic (
    session   TEXT NOT NULL REFERENCES session (id),
    peer      TEXT NOT NULL,
    direction TEXT NOT NULL,
    topic     TEXT NOT NULL,
    bytes     INTEGER NOT NULL,
    messages  INTEGER NOT NULL,
    PRIMARY KEY (session, peer, direction, topic)
) STRICT, WITHOUT ROWID;
