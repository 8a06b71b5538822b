-- A JSON list of what the session told this site alone. The warnings for all members are in the provenance.
ALTER TABLE model ADD COLUMN site_warnings TEXT;
