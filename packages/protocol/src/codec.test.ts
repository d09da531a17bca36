import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@motewise/core';
import { needTool, scratchFolder } from '@motewise/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  airFrameBytes,
  decodeAirFrame,
  decodeDownlink,
  decodeUplink,
  encodeAirFrame,
  encodeDownlink,
  encodeUplink,
  MAX_AIR_FRAME_BYTES,
  MAX_UPLINK_BYTES,
} from './index.js';
import { airFrames, downlinks, reading, uplinks } from './messages.fixture.js';

const protoFolder = fileURLToPath(new URL('../proto', import.meta.url));

describe.each([
  ['uplinks', uplinks, encodeUplink, decodeUplink],
  ['downlinks', downlinks, encodeDownlink, decodeDownlink],
  ['air frames', airFrames, encodeAirFrame, decodeAirFrame],
])('%s', (_, samples, encode, decode) => {
  it('come back as they were sent, zeros and absent fields included', () => {
    for (const sample of samples) expect(decode(encode(sample))).toEqual(sample);
  });

  it('are refused with an InputError, or are valid, whatever the damage', () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...samples), damage, fc.nat(3), (sample, changes, cut) => {
        const bytes = Buffer.from(encode(sample));
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        let message;
        try {
          message = decode(bytes.subarray(0, bytes.length - cut));
        } catch (error) {
          return error instanceof InputError;
        }
        return decode(encode(message)).kind === message.kind;
      }),
      { numRuns: 2000 },
    );
  });

  it('are not found in empty bytes', () => {
    expect(() => decode(new Uint8Array())).toThrow('no known kind');
  });
});

it('measures an air frame as it is encoded', () => {
  expect(airFrames.map(airFrameBytes)).toEqual(
    airFrames.map((frame) => encodeAirFrame(frame).length),
  );
});

it('names the field that is out of range', () => {
  const send = (change) => () =>
    encodeUplink({ kind: 'readings', address: 1, readings: [{ ...reading, ...change }] });
  expect(send({ sequence: -1 })).toThrow('Uplink.readings.0.sequence');
  expect(send({ slot: 1n })).toThrow('Uplink.readings.0.slot');
  expect(send({ measurements: [{ quantity: 1, value: NaN }] })).toThrow('measurements.0.value');
  expect(send({ measurements: [{ quantity: 1, value: 1e39 }] })).toThrow('measurements.0.value');
});

it('refuses an oversized message before it parses it', () => {
  expect(() => decodeUplink(new Uint8Array(MAX_UPLINK_BYTES + 1))).toThrow('the limit is 65536');
});

it('skips the fields of a later version', () => {
  const bytes = Buffer.concat([encodeUplink(uplinks[1]), Buffer.from([0xf8, 0x07, 0x01])]);
  expect(decodeUplink(bytes)).toEqual(uplinks[1]);
});

it('fits the largest reading and the largest beacon in one air frame', () => {
  const most = 0xffff_ffff;
  const slot = 2 ** 40 - 1;
  const measurements = Array(4).fill({ quantity: 16_383, value: 1 });
  const data = encodeAirFrame({
    kind: 'data',
    sender: most,
    receiver: most,
    version: most,
    hops: 255,
    track: 65_535,
    reading: { origin: most, boot: most, sequence: most, slot, measurements },
  });
  const fields = {
    kind: 'beacon',
    sender: most,
    scheduled: true,
    count: most,
    cost: 0xffff,
    slot,
    timetable: {
      version: 2 ** 21 - 1,
      amends: 2 ** 21 - 2,
      startSlot: slot,
      periodSlots: 2 ** 24,
      cellSlots: 2 ** 23,
      beaconSlots: 2 ** 23,
    },
  };
  const gossip = {
    to: most,
    quantity: 16_383,
    link: 16_383,
    peerLink: 16_383,
    peers: 16_383,
    sum: 1,
    weight: 1,
  };
  const beacons = [{ broadcast: { id: most, payload: new Uint8Array(32) } }, { gossip }].map(
    (load) => encodeAirFrame({ ...fields, ...load }),
  );
  // A sleeping slotframe is short, which makes room for its mark.
  const short = { periodSlots: 16_383, cellSlots: 8000, beaconSlots: 8000, sleeps: true };
  const broadcast = { id: most, payload: new Uint8Array(32) };
  beacons.push(
    encodeAirFrame({ ...fields, broadcast, timetable: { ...fields.timetable, ...short } }),
  );
  expect(Math.max(data.length, ...beacons.map(({ length }) => length))).toBeLessThanOrEqual(
    MAX_AIR_FRAME_BYTES,
  );
});

it('fits the largest parcels in one air frame, and refuses a byte more', () => {
  const most = 0xffff_ffff;
  const piece = { sender: most, number: 16_383, offset: 16_383, last: true };
  const ends = { receiver: most, origin: most, boot: most, via: most, hops: 64, wired: true };
  const up = (size) =>
    encodeAirFrame({ kind: 'up', ...piece, ...ends, payload: Buffer.alloc(size) });
  expect(up(56)).toHaveLength(MAX_AIR_FRAME_BYTES);
  expect(() => up(57)).toThrow('payload');
  for (const [route, room] of [
    [[1], 72],
    [Array(15).fill(most), 5],
    [Array(24).fill(128), 32],
  ]) {
    const down = (size) =>
      encodeAirFrame({
        kind: 'down',
        ...piece,
        offset: 2 ** 20,
        route,
        payload: Buffer.alloc(size),
      });
    expect(down(room).length).toBeLessThanOrEqual(MAX_AIR_FRAME_BYTES);
    expect(() => down(room + 1)).toThrow('do not fit');
  }
});

it('reads what protoc writes', (context) => {
  const protoc = needTool(context, 'protoc', 'protobuf-compiler');
  const input = `address: 1 readings { readings { origin: 7 boot: 2 sequence: 300 slot: 7001
    measurements { quantity: 1 value: 21.5 } measurements { quantity: 2 } } }`;
  const bytes = execFileSync(protoc, ['--encode=motewise.v1.Uplink', 'motewise.proto'], {
    cwd: protoFolder,
    input,
  });
  expect(decodeUplink(bytes)).toEqual(uplinks[3]);
});

it('compiles with nanopb into structures that need no heap', (context) => {
  const generator = needTool(context, 'nanopb_generator.py', 'nanopb protobuf-compiler');
  const output = scratchFolder();
  execFileSync(generator, ['--error-on-unmatched', '-D', output, 'motewise.proto'], {
    cwd: protoFolder,
    stdio: 'pipe',
  });
  const header = readFileSync(join(output, 'motewise.pb.h'), 'utf8');
  expect(header).toMatch(/#define motewise_v1_Uplink_size +\d+/);
  expect(header).not.toContain('pb_callback_t');
});
