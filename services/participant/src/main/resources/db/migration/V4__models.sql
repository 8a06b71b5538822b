-- The weights are in models/ID-SHA256.model. A model trained alone goes when the joint model beside it does.
CREATE TABLE model (
    position   INTEGER PRIMARY KEY AUTOINCREMENT,
    id         TEXT NOT NULL UNIQUE,
    sha256     TEXT NOT NULL,
    origin     TEXT NOT NULL,
    created_at TEXT NOT NULL,
    label      TEXT NOT NULL,
    session    TEXT,
    version    INTEGER,
    dataset    TEXT,
    beside     TEXT REFERENCES model (id) ON DELETE CASCADE,
    provenance TEXT,
    local      TEXT
) STRICT;

CREATE INDEX model_by_dataset ON model (dataset);
CREATE INDEX model_by_session ON model (session);
CREATE INDEX model_by_beside ON model (beside);
