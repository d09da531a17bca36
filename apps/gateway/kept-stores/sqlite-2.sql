BEGIN TRANSACTION;
CREATE TABLE counters (
    last_id INTEGER NOT NULL,
    stored INTEGER NOT NULL,
    rolled_id INTEGER NOT NULL
  ) STRICT;
INSERT INTO "counters" VALUES(12,12,12);
CREATE TABLE events (
    place INTEGER PRIMARY KEY,
    json TEXT NOT NULL
  ) STRICT;
INSERT INTO "events" VALUES(1,'{"id":1,"at":"2026-12-21T17:46:24.100Z","kind":"node.joined","node":"shed","message":"joined the site"}');
INSERT INTO "events" VALUES(2,'{"id":2,"at":"2026-12-21T17:46:24.102Z","kind":"node.joined","node":"gate","message":"joined the site"}');
INSERT INTO "events" VALUES(3,'{"id":3,"at":"2026-12-21T17:46:24.103Z","kind":"node.joined","node":"007","message":"joined the site"}');
INSERT INTO "events" VALUES(4,'{"id":4,"at":"2026-12-21T17:46:24.858Z","kind":"node.offline","node":"shed","message":"went offline"}');
INSERT INTO "events" VALUES(5,'{"id":5,"at":"2026-12-21T17:46:24.858Z","kind":"node.offline","node":"gate","message":"went offline"}');
INSERT INTO "events" VALUES(6,'{"id":6,"at":"2026-12-21T17:46:24.858Z","kind":"node.offline","node":"007","message":"went offline"}');
CREATE TABLE facts (
    name TEXT PRIMARY KEY,
    value ANY NOT NULL
  ) STRICT;
INSERT INTO "facts" VALUES('site','default');
INSERT INTO "facts" VALUES('surveyed',1.0);
INSERT INTO "facts" VALUES('unplanned',0.0);
CREATE TABLE fused (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    slot INTEGER NOT NULL,
    value REAL NOT NULL,
    stored_ms INTEGER NOT NULL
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
INSERT INTO "links" VALUES(1,2,256,256,NULL,NULL,1797875184141);
INSERT INTO "links" VALUES(2,1,256,256,NULL,NULL,1797875184141);
INSERT INTO "links" VALUES(2,3,256,256,NULL,NULL,1797875184141);
INSERT INTO "links" VALUES(3,2,256,256,NULL,NULL,1797875184141);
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
INSERT INTO "nodes" VALUES(1,'shed',1,1,'motewise-sim',512,2048,200000,2048);
INSERT INTO "nodes" VALUES(2,'gate',1,0,'motewise-sim',512,2048,200000,2048);
INSERT INTO "nodes" VALUES(3,'007',1,0,'motewise-sim',512,2048,200000,2048);
CREATE TABLE plans (
    version INTEGER PRIMARY KEY,
    state TEXT NOT NULL,
    start_slot INTEGER,
    created_ms INTEGER NOT NULL,
    plan TEXT NOT NULL
  , notes TEXT NOT NULL DEFAULT '{}') STRICT;
INSERT INTO "plans" VALUES(1,'active',1990,1797875184731,'{"formatVersion":1,"sink":"shed","frameSlots":5,"beaconSlots":3,"nodes":[{"id":"shed","parent":null,"beaconSlot":0,"relays":["gate"],"clusterHead":"shed","txPowerDbm":0},{"id":"gate","parent":"shed","beaconSlot":1,"relays":[],"clusterHead":"shed","txPowerDbm":0},{"id":"007","parent":"gate","beaconSlot":2,"relays":["gate"],"clusterHead":"007","txPowerDbm":0}],"cells":[{"slot":0,"channelOffset":1,"from":"gate","to":"shed"},{"slot":1,"channelOffset":1,"from":"007","to":"gate"},{"slot":2,"channelOffset":6,"from":"gate","to":"shed"},{"slot":3,"channelOffset":6,"from":"007","to":"gate"},{"slot":4,"channelOffset":11,"from":"gate","to":"shed"}],"unreachable":[],"report":{"sinkLimit":2,"frameRatio":2.5,"lowerBound":4,"optimal":false,"timelyDelivery":0.999995,"slotMs":10,"latencyMs":{"mean":21.343,"p99":50},"maxHops":2,"busiest":[{"id":"gate","dutyCycle":0.81259765625},{"id":"007","dutyCycle":0.206298828125}],"power":{"loweredNodes":0,"savedShare":0,"interference":4,"fullPowerInterference":4}},"fullPowerBeacons":true}','{"reason":"there are nodes to serve"}');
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
INSERT INTO "readings" VALUES(1,3,1,0,1372,1797875184761,'[[1,20.2]]');
INSERT INTO "readings" VALUES(2,2,1,0,1374,1797875184761,'[[1,21.4]]');
INSERT INTO "readings" VALUES(3,3,1,1,1379,1797875184761,'[[1,20.2]]');
INSERT INTO "readings" VALUES(4,2,1,1,1381,1797875184761,'[[1,21.4]]');
INSERT INTO "readings" VALUES(5,3,1,2,1386,1797875184761,'[[1,20.2]]');
INSERT INTO "readings" VALUES(6,2,1,2,1388,1797875184761,'[[1,21.4]]');
INSERT INTO "readings" VALUES(7,2,1,3,1990,1797875184828,'[[1,21.4]]');
INSERT INTO "readings" VALUES(8,3,1,3,1990,1797875184828,'[[1,20.2]]');
INSERT INTO "readings" VALUES(9,2,1,4,1997,1797875184828,'[[1,21.4]]');
INSERT INTO "readings" VALUES(10,3,1,4,1997,1797875184828,'[[1,20.2]]');
INSERT INTO "readings" VALUES(11,2,1,5,2004,1797875184828,'[[1,21.4]]');
INSERT INTO "readings" VALUES(12,3,1,5,2004,1797875184828,'[[1,20.2]]');
CREATE TABLE results (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (kind, name)
  ) STRICT;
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
INSERT INTO "rollups" VALUES(1,29964586,2,1,6,1.28399999999999977259e+02,21.4,21.4,2,11);
INSERT INTO "rollups" VALUES(1,29964586,3,1,6,1.21199999999999988634e+02,20.2,20.2,1,12);
INSERT INTO "rollups" VALUES(60,499409,2,1,6,1.28399999999999977259e+02,21.4,21.4,2,11);
INSERT INTO "rollups" VALUES(60,499409,3,1,6,1.21199999999999988634e+02,20.2,20.2,1,12);
INSERT INTO "rollups" VALUES(1440,20808,2,1,6,1.28399999999999977259e+02,21.4,21.4,2,11);
INSERT INTO "rollups" VALUES(1440,20808,3,1,6,1.21199999999999988634e+02,20.2,20.2,1,12);
CREATE TABLE runs (
    origin INTEGER NOT NULL,
    boot INTEGER NOT NULL,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    PRIMARY KEY (origin, boot, first)
  ) STRICT, WITHOUT ROWID;
INSERT INTO "runs" VALUES(2,1,0,5);
INSERT INTO "runs" VALUES(3,1,0,5);
CREATE INDEX fused_by_name ON fused (name);
CREATE INDEX readings_by_origin ON readings (id / 32768, origin);
COMMIT;
PRAGMA application_id = 1299149925;
PRAGMA user_version = 2;
