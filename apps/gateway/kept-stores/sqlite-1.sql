BEGIN TRANSACTION;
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
INSERT INTO "links" VALUES(1,2,256,256,NULL,NULL,1797873668566);
INSERT INTO "links" VALUES(2,1,256,256,NULL,NULL,1797873668566);
INSERT INTO "links" VALUES(2,3,256,256,NULL,NULL,1797873668566);
INSERT INTO "links" VALUES(3,2,256,256,NULL,NULL,1797873668566);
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
  ) STRICT;
INSERT INTO "plans" VALUES(1,'active',1990,1797873670161,'{"formatVersion":1,"sink":"shed","frameSlots":5,"beaconSlots":3,"nodes":[{"id":"shed","parent":null,"beaconSlot":0,"relays":["gate"],"clusterHead":"shed","txPowerDbm":0},{"id":"gate","parent":"shed","beaconSlot":1,"relays":[],"clusterHead":"shed","txPowerDbm":0},{"id":"007","parent":"gate","beaconSlot":2,"relays":["gate"],"clusterHead":"007","txPowerDbm":0}],"cells":[{"slot":0,"channelOffset":1,"from":"gate","to":"shed"},{"slot":1,"channelOffset":1,"from":"007","to":"gate"},{"slot":2,"channelOffset":6,"from":"gate","to":"shed"},{"slot":3,"channelOffset":6,"from":"007","to":"gate"},{"slot":4,"channelOffset":11,"from":"gate","to":"shed"}],"unreachable":[],"report":{"sinkLimit":2,"frameRatio":2.5,"lowerBound":4,"optimal":false,"timelyDelivery":0.999995,"slotMs":10,"latencyMs":{"mean":21.343,"p99":50},"maxHops":2,"busiest":[{"id":"gate","dutyCycle":0.81259765625},{"id":"007","dutyCycle":0.206298828125}],"power":{"loweredNodes":0,"savedShare":0,"interference":4,"fullPowerInterference":4}}}');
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
INSERT INTO "readings" VALUES(1,3,1,0,1372,1797873670201,'[[1,20.2]]');
INSERT INTO "readings" VALUES(2,2,1,0,1374,1797873670201,'[[1,21.4]]');
INSERT INTO "readings" VALUES(3,3,1,1,1379,1797873670201,'[[1,20.2]]');
INSERT INTO "readings" VALUES(4,2,1,1,1381,1797873670201,'[[1,21.4]]');
INSERT INTO "readings" VALUES(5,3,1,2,1386,1797873670201,'[[1,20.2]]');
INSERT INTO "readings" VALUES(6,2,1,2,1388,1797873670201,'[[1,21.4]]');
INSERT INTO "readings" VALUES(7,2,1,3,1990,1797873670311,'[[1,21.4]]');
INSERT INTO "readings" VALUES(8,3,1,3,1990,1797873670311,'[[1,20.2]]');
INSERT INTO "readings" VALUES(9,2,1,4,1997,1797873670311,'[[1,21.4]]');
INSERT INTO "readings" VALUES(10,3,1,4,1997,1797873670311,'[[1,20.2]]');
INSERT INTO "readings" VALUES(11,2,1,5,2004,1797873670311,'[[1,21.4]]');
INSERT INTO "readings" VALUES(12,3,1,5,2004,1797873670311,'[[1,20.2]]');
CREATE TABLE results (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (kind, name)
  ) STRICT;
CREATE INDEX readings_by_origin ON readings (origin);
CREATE INDEX fused_by_name ON fused (name);
COMMIT;
PRAGMA application_id = 1299149925;
PRAGMA user_version = 1;
