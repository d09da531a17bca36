import { createRandom } from '@motewise/core';
import {
  decodeAirFrame,
  downPayloadBytes,
  encodeAirFrame,
  frameOf,
  packBundles,
  packCell,
} from '@motewise/protocol';
import { SimulatedBoard } from '@motewise/sim';
import { forward, messageOf, POLL, repliesIn, SETUP, step } from './conversation.fixture.js';

/** Enough for the firmware to send a full neighbor table, four entries at a time. */
const DRAINING_POLLS = 10;

/** Makes up what a node might be told and might hear: plans, surveys, crowds, loops, parcels and full queues. */
function createWorld(seed, isAsleep) {
  const random = createRandom(seed);
  const chance = (share) => random.float() < share;
  const crowd = [3, 12, 45][seed % 3];
  const someone = () => 8 + random.int(crowd);
  const [counts, links] = [new Map(), new Map()];
  const ackShare = [0.05, 0.5, 0.95][random.int(3)];
  const cellSlots = seed % 2 === 0 ? 12 : 98;
  const pieces = [];
  let [version, broadcast, survey, number] = [1, 1, 1, 0];

  const timetable = (slot) => ({
    version,
    startSlot: Math.max(0, slot + random.int(60) - 20),
    periodSlots: cellSlots + 3 + random.int(6),
    cellSlots,
    beaconSlots: 2,
    sleeps: isAsleep && version % 8 !== 7 ? true : undefined,
    amends: version > 1 && chance(0.7) ? version - 1 : undefined,
  });
  const payload = () => ({
    id: (broadcast += random.int(2)),
    payload: Buffer.alloc(random.int(33), 1),
  });

  function sleep() {
    const periodSlots = (cellSlots + 3) * (1 + random.int(3));
    const bundle = () => ({
      ...{ slot: random.int(periodSlots - 3), count: 1 + random.int(3), periodSlots },
      ...{ channelOffset: random.int(15), track: random.int(3) },
    });
    return {
      ...{
        periodSlots: chance(0.9) ? periodSlots : 0,
        sampleSlot: random.int(periodSlots),
        track: 1 + random.int(2),
      },
      ...{
        parentSlot: cellSlots + random.int(2),
        hasChildren: chance(0.6),
        endDevice: chance(0.15),
      },
      bundles: packBundles(Array.from({ length: [2, 5, 32][random.int(3)] }, bundle)),
    };
  }

  function config() {
    const slots = random.shuffle([...Array(cellSlots).keys()]).slice(0, [4, 40, 96][random.int(3)]);
    const cells = [
      ...slots.slice(chance(0.1) ? 1 : 0, -1),
      slots[chance(0.1) ? 1 : slots.length - 1],
    ].map((slot) => packCell(slot, random.int(16)));
    const split = random.int(cells.length);
    return {
      kind: 'config',
      version,
      parent: chance(0.1) ? 0 : someone(),
      transmitCells: cells.slice(0, split),
      receiveCells: cells.slice(split),
      beaconPosition: random.int(6),
      beaconFrames: 3,
      relayFor: [someone(), someone()],
      clusterHead: 7,
      txPowerDbm: -random.int(20),
      ...(isAsleep && chance(0.9) && { transmitCells: [], receiveCells: [], sleep: sleep() }),
    };
  }

  function request(slot) {
    const mayPlan = slot > 1500;
    const requests = [
      () => ({ kind: 'identify' }),
      () => ({ kind: 'ping' }),
      () => ({ kind: 'averaging', quantity: chance(0.9) ? 1 : 2 * random.int(2) }),
      () => ({ kind: 'sampling', periodSlots: random.int(20) }),
      () => ({ kind: 'broadcast', ...payload() }),
      () => ({
        kind: 'survey',
        id: (survey += random.int(2)),
        startSlot: Math.max(0, slot + random.int(20) - 4),
        rounds: 1 + random.int(6),
        roundSlots: 5,
        position: random.int(5),
        spread: isAsleep && chance(0.7) ? true : undefined,
      }),
      config,
      config,
      () => ({ kind: 'activate', ...timetable(slot) }),
      () => (version++, chance(0.5) ? config() : { kind: 'activate', ...timetable(slot) }),
    ];
    if (isAsleep && chance(0.1))
      return forward({
        kind: 'resend',
        boot: 1,
        firstSequence: random.int(80),
        count: random.int(60),
      });
    return forward(requests[random.int(mayPlan ? requests.length : 6)]());
  }

  /** Puts a command's downlink on the air, for the frames that follow. */
  function cutUp({ downlink }) {
    const size = 1 + random.int(72);
    number++;
    for (let offset = 0; offset < downlink.length; offset += size) {
      const payload = downlink.subarray(offset, offset + size);
      const piece = { route: [7], number, offset, last: offset + size >= downlink.length, payload };
      const copies = chance(0.01) ? 0 : 1 + Number(chance(0.1));
      pieces.push(...Array(copies).fill(piece));
    }
  }

  function downParcel(firstHop) {
    const route = [firstHop, ...Array.from({ length: 1 + random.int(23) }, someone)];
    const payload = Buffer.alloc(1 + random.int(downPayloadBytes(route)), 2);
    return { route, number: random.int(4), offset: random.int(2), last: chance(0.5), payload };
  }

  const upParcel = () => ({
    receiver: chance(0.9) ? 7 : 6,
    origin: someone(),
    boot: 1,
    number: random.int(3),
    offset: 0,
    last: chance(0.5),
    payload: Buffer.alloc(random.int(57), 3),
    via: someone(),
    hops: [0, 1, 2, 63, 64][random.int(5)],
    wired: chance(0.1),
  });

  const gossip = (sender) => ({
    to: chance(0.7) && sender % 5 !== 0 ? 7 : 6,
    quantity: 1,
    link: chance(0.95) ? sender : 1,
    peerLink: links.get(sender) ?? 0,
    peers: 1,
    sum: 100 * random.normal(),
    weight: 5 * random.float(),
  });

  function frame(slot) {
    const sender = someone();
    if (pieces.length > 0 && chance(0.7)) return { kind: 'down', sender, ...pieces.shift() };
    // Bursts fill the queues, and the quiet between lets the readings through.
    if (chance(slot % 500 < 40 ? 0.5 : 0.002)) {
      return chance(0.5)
        ? { kind: 'up', sender, ...upParcel() }
        : { kind: 'down', sender, ...downParcel(7) };
    }
    if (chance(0.4)) {
      const measurements = [{ quantity: 1 + random.int(300), value: random.int(100) }];
      const reading = { origin: sender, boot: 1, sequence: random.int(3), slot, measurements };
      const [receiver, hops] = [chance(0.9) ? 7 : 6, random.int(70)];
      return {
        kind: 'data',
        sender,
        receiver,
        version: random.int(2) * version,
        hops,
        reading,
        track: isAsleep && chance(0.7) ? 1 + random.int(3) : undefined,
      };
    }
    const count = chance(0.02)
      ? 1
      : (counts.get(sender) ?? 0) + 1 + random.int(1 + (sender % 4) ** 3);
    counts.set(sender, count);
    return {
      kind: 'beacon',
      sender,
      scheduled: chance(0.05),
      count,
      cost: chance(0.9) ? random.int(200) + (chance(0.2) ? 4096 * random.int(16) : 0) : undefined,
      slot: chance(0.02) ? Math.max(0, slot + random.int(41) - 20) : slot,
      timetable: slot > 1500 && chance(0.5) ? timetable(slot) : undefined,
      rollCall: chance(0.01) ? random.int(slot + 50) : undefined,
      ...(chance(0.05) ? { broadcast: payload() } : { gossip: gossip(sender) }),
    };
  }

  return {
    chance,
    request,
    cutUp,
    parcel: () => ({ kind: 'parcel', ...downParcel(someone()) }),
    overhear(bytes) {
      const { gossip: sent } = decodeAirFrame(bytes);
      if (sent) links.set(sent.to, sent.link);
    },
    step: (slot) =>
      step({ slot, acknowledged: chance(ackShare), measurements: [{ quantity: 1, value: slot }] }),
    hear: (slot) => ({
      kind: 'hear',
      frame: encodeAirFrame(frame(slot)),
      rssiDbm: chance(0.995) ? -40 - random.int(50) : undefined,
      rangeMm: chance(0.5) ? random.int(50_000) : undefined,
    }),
  };
}

/** A seeded life of a simulated board, which is meshed if its seed's hundreds are odd, and sleeps from seed 200 on: the messages that it was sent, and its replies. */
export function randomLife(seed, slots = 3000) {
  const [meshed, isAsleep] = [seed % 200 >= 100, seed >= 200];
  const world = createWorld(seed, isAsleep);
  const [messages, replies] = [[], []];
  const identity = { id: 'blank', address: 1, sink: false, seed: 1 };
  const board = new SimulatedBoard({ boot: 0, identity, firmware: 'motewise-c 0.1.0' }, (bytes) =>
    replies.push(...repliesIn(bytes)),
  );
  function send(command) {
    messages.push(messageOf(command, messages.length));
    board.receive(frameOf(messages.at(-1)));
    return replies.at(-1);
  }
  function sendAndDrain(command) {
    const reply = send(command);
    if (reply.more || reply.uplink?.kind === 'report') {
      for (let poll = 0; poll < DRAINING_POLLS; poll++) send(POLL);
    }
    return reply;
  }

  send({ ...SETUP, seed, sink: !meshed && seed % 4 === 3, meshed });
  for (let turn = 0; turn < slots; turn++) {
    // Time jumps for a sleeping node, so that it comes to report on itself.
    const slot =
      turn + (isAsleep && !meshed ? 100_000 * Math.max(0, Math.floor(turn / 400) - 4) : 0);
    // A sleeping node is left alone for stretches, in which its plan stays and its parent may fall silent.
    const isCalm = isAsleep && turn % 2000 > 900 && turn > 2000;
    if (world.chance(isCalm ? 0.001 : 0.02))
      (world.chance(meshed ? 0.8 : 0.1) ? world.cutUp : sendAndDrain)(world.request(slot));
    if (world.chance(0.002)) send({ kind: 'rollCall' });
    if (world.chance(0.01)) sendAndDrain(world.parcel());
    const { action } = sendAndDrain(world.step(slot));
    if (action?.frame) world.overhear(action.frame);
    if (action && !action.frame && world.chance(isCalm ? 0.1 : 0.6)) sendAndDrain(world.hear(slot));
  }
  return { messages, replies };
}

/** What two boards must agree on. They may split reports and order their uplinks differently. */
export function behaviorOf(replies) {
  const uplinks = (kind) =>
    replies.map(({ uplink }) => uplink).filter((each) => each?.kind === kind);
  const hex = (bytes) => bytes && Buffer.from(bytes).toString('hex');
  return {
    radio: replies.map(({ sequence, boot, rejected, action, sensed, acknowledges, parcel, sink }) =>
      JSON.stringify([
        sequence,
        boot,
        rejected,
        action && { ...action, frame: hex(action.frame) },
        sensed,
        acknowledges,
        parcel,
        sink,
      ]),
    ),
    hellos: uplinks('hello'),
    receipts: uplinks('receipt'),
    neighbors: uplinks('report').flatMap((report) => report.neighbors),
    parents: uplinks('report').flatMap(({ parent }) => parent ?? []),
    duties: uplinks('report').flatMap(({ dutyPpm }) => dutyPpm ?? []),
    surveys: uplinks('report')
      .map(({ finishedSurvey }) => finishedSurvey)
      .filter(Boolean),
    readings: uplinks('readings').flatMap(({ readings }) => readings),
  };
}
