// The C core on the host, under AddressSanitizer and UBSan: any finding fails the run.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@motewise/core';
import { decodeAirFrame, encodeAirFrame, frameOf } from '@motewise/protocol';
import { scratchFolder } from '@motewise/test-support';
import { describe, expect, it } from 'vitest';
import {
  forward,
  hostBoard,
  lineOf,
  messageOf,
  messagesIn,
  POLL,
  repliesIn,
  SETUP,
  step,
} from './conversation.fixture.js';
import { behaviorOf, randomLife } from './random-life.fixture.js';

const IDENTIFY = forward({ kind: 'identify' });
const reading = (sequence) => ({ origin: 9, boot: 1, sequence, slot: 0, measurements: [] });
const dataFrame = (sequence) =>
  encodeAirFrame({
    kind: 'data',
    sender: 9,
    receiver: 7,
    version: 0,
    hops: 1,
    reading: reading(sequence),
  });
const hearData = (sequence, more) => ({ kind: 'hear', frame: dataFrame(sequence), ...more });

it.for([1, 2, 3, 4, 8, 11, 100, 101, 102, 200, 202, 203, 204, 210, 300, 302, 304])(
  'does what the simulated node does in random life %i',
  async (seed, context) => {
    const board = await hostBoard(context);
    const { messages, replies } = randomLife(seed, seed >= 200 ? 6000 : undefined);
    const own = repliesIn(board.run(Buffer.concat(messages.map(frameOf))).stdout);
    expect(behaviorOf(own)).toEqual(behaviorOf(replies));
  },
);

it('answers the golden commands with the golden bytes', async (context) => {
  const { run } = await hostBoard(context);
  const file = new URL('../../../packages/protocol/vectors/serial.json', import.meta.url);
  const vectors = JSON.parse(readFileSync(file, 'utf8')).exchanges;
  const { stdout } = run(
    Buffer.from(vectors.map(({ commandFrame }) => commandFrame).join(''), 'hex'),
  );
  const expected = vectors.map(({ replyFrame }) => replyFrame).join('');
  expect(stdout.toString('hex').slice(-expected.length)).toBe(expected);
});

describe('survives, says only valid things, and still answers after', () => {
  const LAST = frameOf(messageOf(POLL, 999_999));

  it.for([1, 3, 100, 202])('mutated commands with a right CRC, seed %i', async (seed, context) => {
    const { run } = await hostBoard(context);
    const random = createRandom(seed);
    const damaged = randomLife(seed).messages.flatMap((message) => {
      const copies = message.length > 40 ? 4 : 1;
      return Array.from({ length: copies }, () => {
        const bytes = [...message];
        const values = [[random.int(256)], [0], [255, 255, 255, 255, 15], []];
        for (let left = random.int(3); left > 0; left--) {
          bytes.splice(
            random.int(bytes.length),
            random.int(4) ? 1 : 0,
            ...values[random.int(6) % 4],
          );
        }
        // A later sequence field wins, so that no copy is taken for a repeat.
        return frameOf(Uint8Array.from([8, 1 + random.int(127), ...bytes, 8, 1 + random.int(127)]));
      });
    });
    const replies = repliesIn(run(Buffer.concat([...damaged, LAST])).stdout);
    for (const { action } of replies) if (action?.frame) decodeAirFrame(action.frame);
    expect(replies.filter(({ rejected }) => rejected).length).toBeGreaterThan(1000);
    expect(replies.at(-1).sequence).toBe(1_000_000);
  });

  it('random bytes, framed and not, and lines without end', async (context) => {
    const { run } = await hostBoard(context);
    const random = createRandom(5);
    const noise = (length, least = 0) =>
      Uint8Array.from({ length }, () => least + random.int(256 - least));
    const pieces = Array.from({ length: 600 }, () => [
      noise(random.int(200)),
      noise(random.int(1600), 1),
      frameOf(noise(random.int(800))),
    ]);
    expect(repliesIn(run(Buffer.concat([...pieces.flat(), LAST])).stdout).at(-1).sequence).toBe(
      1_000_000,
    );
  });
});

describe('on the serial line', () => {
  it('answers a repeated command without obeying it again', async (context) => {
    const { run } = await hostBoard(context);
    const commands = [
      messageOf(SETUP, 0),
      messageOf(step(), 1),
      messageOf(step(), 1),
      messageOf(IDENTIFY, 2),
    ];
    const [, first, again, hello] = repliesIn(run(Buffer.concat(commands.map(frameOf))).stdout);
    expect(again).toEqual(first);
    expect(hello.uplink.status.slot).toBe(1);
  });

  it('asks for a command when it starts and when a frame is damaged', async (context) => {
    const { run } = await hostBoard(context);
    expect(messagesIn(run(Buffer.alloc(0)).stdout)).toHaveLength(1);
    expect(messagesIn(run(Buffer.from('noise\0')).stdout)).toHaveLength(2);
  });

  it('keeps readings until the host confirms them, and refuses more when it is full', async (context) => {
    const { ask } = await hostBoard(context);
    const heard = Array.from({ length: 49 }, (_, at) => hearData(at, { takesReadings: false }));
    const replies = ask({ ...SETUP, sink: true }, ...heard, POLL, { ...POLL, confirms: 0 }, POLL);
    expect(replies.filter(({ acknowledges }) => acknowledges)).toHaveLength(48);
    expect(replies.slice(-3).map(({ uplink }) => uplink.readings[0].sequence)).toEqual([0, 0, 4]);
  });
});

describe('in storage', () => {
  const config = {
    kind: 'config',
    version: 4,
    parent: 1,
    transmitCells: [16],
    receiveCells: [],
    beaconPosition: 0,
    beaconFrames: 1,
    relayFor: [],
    clusterHead: 7,
    txPowerDbm: 0,
  };
  const timetable = {
    kind: 'activate',
    version: 4,
    startSlot: 0,
    periodSlots: 5,
    cellSlots: 3,
    beaconSlots: 1,
  };
  const PLAN = [SETUP, forward(config), forward(timetable), step()];

  it('names a blank board for its chip, and counts its starts', async (context) => {
    const { ask } = await hostBoard(context);
    const [first, second] = [ask(IDENTIFY), ask(IDENTIFY)].map(([{ uplink }]) => uplink);
    expect(first).toMatchObject({ id: 'mote-1234abcd', address: 0x1234abcd, sink: false });
    expect(second.boot).toBe(first.boot + 1);
  });

  it('keeps the identity and the plan, until the next setup', async (context) => {
    const { ask } = await hostBoard(context);
    ask(...PLAN);
    const [kept, , erased] = ask(IDENTIFY, { ...SETUP, boot: undefined }, IDENTIFY);
    expect(kept.uplink).toMatchObject({ id: 'büro', boot: 2, status: { activeVersion: 4 } });
    expect(erased.uplink).toMatchObject({ boot: 3, status: { activeVersion: 0 } });
  });

  it('falls back on the save before when one was cut short', async (context) => {
    const { ask, storage } = await hostBoard(context);
    ask(...PLAN);
    // Three saves so far, which alternate between the pages from the second one on.
    writeFileSync(storage, readFileSync(storage).fill(0xff, 1024 + 40));
    expect(ask(IDENTIFY)[0].uplink).toMatchObject({ id: 'büro', status: { activeVersion: 0 } });
  });
});

it('runs on a radio, a clock and a sensor of its own', async (context) => {
  const { run } = await hostBoard(context);
  const hex = (bytes) => Buffer.from(bytes).toString('hex');
  const beacon = encodeAirFrame({ kind: 'beacon', sender: 1, scheduled: false, count: 1, cost: 0 });
  const arriving = [hex(dataFrame(0)), hex(beacon), ...Array(50).fill('-')];
  const script = join(scratchFolder(), 'air');
  writeFileSync(script, arriving.map((frame, at) => `${100 + at} ${frame}\n`).join(''));
  const { stderr } = run(lineOf([SETUP, forward({ kind: 'sampling', periodSlots: 20 })]), script);

  const [ack, ...sent] = String(stderr).trim().split('\n');
  const frames = sent.map((line) => decodeAirFrame(Buffer.from(line.split(' ')[1], 'hex')));
  expect(ack).toBe('ack');
  expect(frames.filter(({ kind }) => kind === 'data').slice(0, 3)).toMatchObject([
    { receiver: 1, hops: 2, reading: { origin: 9 } },
    { receiver: 1, reading: { origin: 7, sequence: 0, measurements: [{ value: 20.5 }] } },
    { receiver: 1, reading: { origin: 7, sequence: 1 } },
  ]);
});
