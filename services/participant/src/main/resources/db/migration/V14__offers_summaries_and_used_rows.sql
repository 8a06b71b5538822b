-- peers is a JSON list of names.
CREATE TABLE dataset_offer (
    dataset     TEXT PRIMARY KEY REFERENCES dataset ON DELETE CASCADE,
    peers       TEXT NOT NULL,
    description TEXT
) STRICT;

-- It outlives the session, since the other members still have that session's totals. It goes with the dataset, from whose
-- rows it is derived. sketch is null where no exact total left the site.
CREATE TABLE used_rows (
    sequence INTEGER PRIMARY KEY AUTOINCREMENT,
    session  TEXT NOT NULL UNIQUE,
    dataset  TEXT NOT NULL REFERENCES dataset ON DELETE CASCADE,
    version  INTEGER NOT NULL,
    sketch   BLOB
) STRICT;

CREATE INDEX used_rows_by_dataset ON used_rows (dataset, sequence);

-- The federation's table stays as long as the session. The site's own goes with the dataset too.
CREATE TABLE session_summary (
    session TEXT PRIMARY KEY REFERENCES session (id) ON DELETE CASCADE,
    figures BLOB NOT NULL
) STRICT;

CREATE TABLE own_summary (
    session TEXT PRIMARY KEY REFERENCES session (id) ON DELETE CASCADE,
    dataset TEXT NOT NULL REFERENCES dataset ON DELETE CASCADE,
    figures BLOB NOT NULL
) STRICT;

-- A summary has no model, and its session's record must stay for members that missed the end.
DROP TRIGGER record_goes_on_settling;

CREATE TRIGGER record_goes_on_settling AFTER UPDATE OF settled ON session WHEN new.state = 'SUCCEEDED'
BEGIN
    UPDATE session SET record = x''
    WHERE id = new.id
      AND NOT EXISTS (SELECT 1 FROM model WHERE session = new.id)
      AND NOT EXISTS (SELECT 1 FROM session_summary WHERE session = new.id);
END;
