export const RUNS_FROM_READINGS = `INSERT INTO runs SELECT origin, boot, min(sequence), max(sequence) FROM (
  SELECT *, sequence - row_number() OVER (PARTITION BY origin, boot ORDER BY sequence) AS gaps FROM readings
) GROUP BY origin, boot, gaps;`;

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
  // An index that is led by the origin makes each reading dirty a page of its own. These keep writes together.
  `
  CREATE TABLE runs (
    origin INTEGER NOT NULL,
    boot INTEGER NOT NULL,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    PRIMARY KEY (origin, boot, first)
  ) STRICT, WITHOUT ROWID;

  ${RUNS_FROM_READINGS}

  ALTER TABLE readings RENAME TO former_readings;
  CREATE TABLE readings (
    id INTEGER PRIMARY KEY,
    origin INTEGER NOT NULL,
    boot INTEGER NOT NULL,
    sequence INTEGER NOT NULL,
    slot INTEGER NOT NULL,
    received_ms INTEGER NOT NULL,
    -- JSON: [[quantity, value], ...]
    measurements TEXT NOT NULL
  ) STRICT;
  INSERT INTO readings SELECT * FROM former_readings;
  DROP TABLE former_readings;
  CREATE INDEX readings_by_origin ON readings (id / 32768, origin);

  CREATE TABLE counters (
    last_id INTEGER NOT NULL,
    stored INTEGER NOT NULL,
    rolled_id INTEGER NOT NULL
  ) STRICT;
  INSERT INTO counters SELECT coalesce(max(id), 0), count(*), 0 FROM readings;

  -- A bucket is the Unix time divided by its length in minutes.
  CREATE TABLE rollups (
    minutes INTEGER NOT NULL,
    bucket INTEGER NOT NULL,
    origin INTEGER NOT NULL,
    quantity INTEGER NOT NULL,
    count INTEGER NOT NULL,
    total REAL NOT NULL,
    lowest REAL NOT NULL,
    highest REAL NOT NULL,
    first_id INTEGER NOT NULL,
    last_id INTEGER NOT NULL,
    PRIMARY KEY (minutes, bucket, origin, quantity)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE events (
    place INTEGER PRIMARY KEY,
    json TEXT NOT NULL
  ) STRICT;

  -- JSON: why the plan was made, and how it ended.
  ALTER TABLE plans ADD COLUMN notes TEXT NOT NULL DEFAULT '{}';
  `,
];

/** The readings in one block of the index `readings_by_origin`. */
export const BLOCK_READINGS = 32_768;
