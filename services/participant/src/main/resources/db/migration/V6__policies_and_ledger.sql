-- Both tables go by a dataset's name and outlive its rows, so that uploading them again resets nothing.
CREATE TABLE dataset_policy (
    dataset TEXT PRIMARY KEY,
    rules   TEXT NOT NULL
) STRICT;

-- released is the number of the last noised message that may have left.
CREATE TABLE privacy_charge (
    sequence   INTEGER PRIMARY KEY,
    session    TEXT NOT NULL UNIQUE,
    dataset    TEXT NOT NULL,
    epsilon    REAL NOT NULL,
    delta      REAL NOT NULL,
    charged_at TEXT NOT NULL,
    released   INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX privacy_charge_by_dataset ON privacy_charge (dataset);
