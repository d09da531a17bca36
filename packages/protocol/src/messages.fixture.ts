import type { AirFrame, Downlink, Uplink } from './index.js';

const status = {
  slot: 2 ** 33,
  activeVersion: 2,
  stagedVersion: 3,
  announcedVersion: 2,
  queued: 4,
  dropped: 0,
  broadcast: 9,
};
const timetable = { version: 3, startSlot: 7001, periodSlots: 61, cellSlots: 57, beaconSlots: 2 };
const broadcast = { id: 9, payload: Buffer.from('hi') };
const piece = { number: 5, offset: 56, last: true, payload: Buffer.from('piece') };
const to = { address: 7, request: 11 };

export const reading = {
  origin: 7,
  boot: 2,
  sequence: 300,
  slot: 7001,
  measurements: [
    { quantity: 1, value: 21.5 },
    { quantity: 2, value: 0 },
  ],
};

export const uplinks: Uplink[] = [
  {
    kind: 'hello',
    address: 7,
    id: 'büro/7',
    boot: 2,
    sink: false,
    firmware: 'test',
    capacity: { neighbors: 24, queue: 32, cells: 96, relays: 32 },
    status,
    connection: 5,
    meshed: true,
  },
  { kind: 'goodbye', address: 7, connection: 0 },
  {
    kind: 'report',
    address: 7,
    finishedSurvey: 1,
    neighbors: [
      { address: 1, sent: 256, received: 250, rssiDeciDbm: 0, rangeMm: 0 },
      { address: 2, sent: 256, received: 3, missed: 4 },
    ],
    parent: { address: 1, tries: 9, acknowledged: 0, silent: true, queued: 3 },
  },
  { kind: 'readings', address: 1, readings: [reading] },
  { kind: 'receipt', address: 7, request: 11, status, refusal: 1 },
  {
    kind: 'receipt',
    address: 7,
    request: 0,
    status: { ...status, average: { quantity: 1, estimate: 0 } },
    refusal: 0,
  },
];

export const downlinks: Downlink[] = [
  { ...to, kind: 'ack', readings: [{ origin: 7, boot: 0, sequence: 0 }] },
  {
    ...to,
    kind: 'config',
    version: 3,
    parent: 1,
    transmitCells: [0, 35],
    receiveCells: [],
    beaconPosition: 4,
    beaconFrames: 3,
    relayFor: [1],
    clusterHead: 7,
    txPowerDbm: -6,
  },
  { kind: 'identify', address: 0, request: 0 },
  { ...to, kind: 'ping' },
  { ...to, kind: 'survey', id: 1, startSlot: 200, rounds: 256, roundSlots: 51, position: 0 },
  { ...to, kind: 'activate', ...timetable },
  { ...to, kind: 'activate', ...timetable, amends: 2 },
  { ...to, kind: 'averaging', quantity: 0 },
  { ...to, kind: 'sampling', periodSlots: 0 },
  { ...to, kind: 'broadcast', ...broadcast },
  { ...to, kind: 'broadcast', id: 1, payload: Buffer.alloc(0) },
];

export const airFrames: AirFrame[] = [
  { kind: 'beacon', sender: 7, scheduled: false, count: 1 },
  { kind: 'beacon', sender: 1, scheduled: true, count: 80, cost: 0, timetable, broadcast, slot: 0 },
  {
    kind: 'beacon',
    sender: 1,
    scheduled: true,
    count: 2,
    gossip: { to: 7, quantity: 1, link: 5, peerLink: 0, peers: 1, sum: -0.1, weight: 0 },
  },
  { kind: 'data', sender: 7, receiver: 1, version: 3, hops: 0, reading },
  {
    kind: 'up',
    sender: 7,
    receiver: 1,
    origin: 9,
    boot: 2,
    via: 7,
    hops: 2,
    wired: false,
    ...piece,
  },
  { kind: 'down', sender: 1, route: [7, 9], ...piece },
];
