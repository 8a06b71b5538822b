-- Such a model goes when its dataset is erased.
ALTER TABLE model ADD COLUMN holds_rows INTEGER NOT NULL DEFAULT 0;

-- A peer's late message carries the signed proposal, and would otherwise open the session again.
CREATE TABLE deleted_session (
    id TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

-- A succeeded session's record holds a copy of the model, for members that missed the end. It is emptied as soon as
-- the model is deleted and the session has settled, whichever comes last.
CREATE TRIGGER record_goes_with_model AFTER DELETE ON model WHEN old.origin = 'SESSION'
BEGIN
    UPDATE session SET record = x'' WHERE id = old.session AND state = 'SUCCEEDED' AND settled;
END;

CREATE TRIGGER record_goes_on_settling AFTER UPDATE OF settled ON session WHEN new.state = 'SUCCEEDED'
BEGIN
    UPDATE session SET record = x'' WHERE id = new.id AND NOT EXISTS (SELECT 1 FROM model WHERE session = new.id);
END;
