/** Entry `n` takes a store from schema version `n` to `n + 1`. A released entry is never edited. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE facts (
    name TEXT PRIMARY KEY,
    value ANY NOT NULL
  ) STRICT;

  CREATE TABLE nodes (
    address INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    boot INTEGER NOT NULL,
    sink INTEGER NOT NULL,
    firmware TEXT NOT NULL,
    neighbor_capacity INTEGER NOT NULL,
    queue_capacity INTEGER NOT NULL,
    cell_capacity INTEGER NOT NULL,
    relay_capacity INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE links (
    receiver INTEGER NOT NULL,
    sender INTEGER NOT NULL,
    sent INTEGER NOT NULL,
    received INTEGER NOT NULL,
    rssi_dbm REAL,
    range_m REAL,
    reported_ms INTEGER NOT NULL,
    PRIMARY KEY (receiver, sender)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE plans (
    version INTEGER PRIMARY KEY,
    state TEXT NOT NULL,
    start_slot INTEGER,
    created_ms INTEGER NOT NULL,
    plan TEXT NOT NULL
  ) STRICT;

  CREATE TABLE readings (
    id INTEGER PRIMARY KEY,
    origin INTEGER NOT NULL,
    boot INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    slot INTEGER NOT NULL,
    received_ms INTEGER NOT NULL,
    -- JSON: [[quantity, value], ...]
    measurements TEXT NOT NULL,
    UNIQUE (origin, boot, sequence)
  ) STRICT;

  CREATE INDEX readings_by_origin ON readings (origin);

  -- The latest positions, and the state of each sensor group.
  CREATE TABLE results (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (kind, name)
  ) STRICT;

  CREATE TABLE fused (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    slot INTEGER NOT NULL,
    value REAL NOT NULL,
    stored_ms INTEGER NOT NULL
  ) STRICT;

  CREATE INDEX fused_by_name ON fused (name);
  `,
];
