-- pinned is the fingerprint on the card; fingerprint is the newest key that the peer has proved since.
CREATE TABLE peer (
    name        TEXT PRIMARY KEY,
    url         TEXT,
    source      TEXT NOT NULL,
    pinned      TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    former_keys TEXT NOT NULL
) STRICT;
