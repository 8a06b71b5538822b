-- For a dataset in a lake, JSON that says where it lies and how large it is.
ALTER TABLE dataset ADD COLUMN lake TEXT;

-- A lake's list of files, as JSON. The batch's own table file has the columns and no row.
CREATE TABLE lake_snapshot (
    batch    TEXT PRIMARY KEY REFERENCES dataset_batch (id) ON DELETE CASCADE,
    snapshot TEXT NOT NULL
) STRICT;
