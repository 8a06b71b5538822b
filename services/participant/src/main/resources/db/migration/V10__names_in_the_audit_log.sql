-- A user's readable name is itself an entry of the log, so the chain covers it and its format stays as it was.
CREATE INDEX audit_entry_names ON audit_entry (actor, sequence) WHERE action = 'user.name';
