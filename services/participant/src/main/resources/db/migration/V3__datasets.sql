CREATE TABLE dataset (
    name         TEXT PRIMARY KEY,
    version      INTEGER NOT NULL,
    updated_at   TEXT NOT NULL,
    row_count    INTEGER NOT NULL,
    -- The rest is JSON.
    columns      TEXT NOT NULL,
    auto_approve TEXT NOT NULL,
    options      TEXT NOT NULL,
    guesses      TEXT NOT NULL,
    warnings     TEXT NOT NULL
) STRICT;

-- One table file. It outlives its place in the dataset (live = 0) for as long as a session pins it.
CREATE TABLE dataset_batch (
    position   INTEGER PRIMARY KEY AUTOINCREMENT,
    id         TEXT NOT NULL UNIQUE,
    dataset    TEXT NOT NULL REFERENCES dataset ON DELETE CASCADE,
    live       INTEGER NOT NULL,
    created_at TEXT NOT NULL,
    row_count  INTEGER NOT NULL,
    guesses    TEXT NOT NULL,
    warnings   TEXT NOT NULL
) STRICT;

CREATE INDEX dataset_batch_by_dataset ON dataset_batch (dataset);

CREATE TABLE dataset_pin (
    session TEXT NOT NULL,
    batch   TEXT NOT NULL REFERENCES dataset_batch (id) ON DELETE CASCADE,
    version INTEGER NOT NULL,
    PRIMARY KEY (session, batch)
) STRICT;

CREATE INDEX dataset_pin_by_batch ON dataset_pin (batch);
