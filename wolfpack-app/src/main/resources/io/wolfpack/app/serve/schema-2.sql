-- From schema version 1 to 2. A new database takes the same step.

-- All that is held in memory of every slate, so that a start loads none. A slate with no row here gets one at the start.
CREATE TABLE standings (
  slate INTEGER PRIMARY KEY REFERENCES slates ON DELETE CASCADE,
  settings BLOB NOT NULL, -- JSON, without the first catalogue
  round INTEGER NOT NULL,
  total REAL NOT NULL,
  time INTEGER NOT NULL,
  following TEXT,
  decision BLOB NOT NULL, -- JSON
  pinned BLOB NOT NULL, -- JSON
  events INTEGER NOT NULL,
  characters INTEGER NOT NULL,
  deadline INTEGER NOT NULL
) STRICT;

-- When an id was first seen. Those of version 1 count from the upgrade.
ALTER TABLE receipts ADD COLUMN time INTEGER NOT NULL DEFAULT 0;
ALTER TABLE event_ids ADD COLUMN time INTEGER NOT NULL DEFAULT 0;
UPDATE receipts SET time = 1000 * unixepoch();
UPDATE event_ids SET time = 1000 * unixepoch();
CREATE INDEX receipts_by_time ON receipts (time);
CREATE INDEX event_ids_by_time ON event_ids (time);
