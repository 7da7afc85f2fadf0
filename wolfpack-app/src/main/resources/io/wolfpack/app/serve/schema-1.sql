-- Schema version 1. Times are milliseconds from the Unix epoch.

CREATE TABLE slates (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  settings BLOB NOT NULL, -- JSON
  ticket_key BLOB NOT NULL
) STRICT;

-- A slate is its snapshot, in the saved format of Slate, followed by its changes in order.
CREATE TABLE snapshots (
  slate INTEGER PRIMARY KEY REFERENCES slates ON DELETE CASCADE,
  state BLOB NOT NULL
) STRICT;

CREATE TABLE changes (
  id INTEGER PRIMARY KEY,
  slate INTEGER NOT NULL REFERENCES slates ON DELETE CASCADE,
  kind TEXT NOT NULL,
  body BLOB NOT NULL -- JSON
) STRICT;
CREATE INDEX changes_by_slate ON changes (slate);

-- Events whose round is still open.
CREATE TABLE events (
  id INTEGER PRIMARY KEY,
  slate INTEGER NOT NULL REFERENCES slates ON DELETE CASCADE,
  time INTEGER NOT NULL,
  user TEXT,
  item TEXT,
  value REAL NOT NULL,
  ticket TEXT
) STRICT;
CREATE INDEX events_by_slate ON events (slate);

-- The ids seen so far. They outlive the log, so that a repeat is known however late it comes.
CREATE TABLE receipts (
  slate INTEGER NOT NULL REFERENCES slates ON DELETE CASCADE,
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  round INTEGER NOT NULL,
  value REAL NOT NULL,
  PRIMARY KEY (slate, kind, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE event_ids (
  slate INTEGER NOT NULL REFERENCES slates ON DELETE CASCADE,
  id TEXT NOT NULL,
  PRIMARY KEY (slate, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE history (
  slate INTEGER NOT NULL REFERENCES slates ON DELETE CASCADE,
  round INTEGER NOT NULL,
  time INTEGER NOT NULL,
  users INTEGER NOT NULL,
  value REAL NOT NULL,
  total REAL NOT NULL,
  PRIMARY KEY (slate, round)
) STRICT, WITHOUT ROWID;
