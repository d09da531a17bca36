import fc from 'fast-check';
import { expect, it } from 'vitest';
import { downlinkCodec, encodeDownlink } from './downlink.js';
import { decodePlainReadings, encodePlainAck } from './readings-codec.js';
import { uplinkCodec } from './uplink.js';

const uint32 = (min) => fc.integer({ min, max: 0xffff_ffff });
const value = fc.float({ noNaN: true, noDefaultInfinity: true });
const reading = fc.record({
  origin: uint32(1),
  boot: uint32(0),
  sequence: uint32(0),
  slot: fc.integer({ min: 0, max: 2 ** 40 - 1 }),
  measurements: fc.array(fc.record({ quantity: fc.integer({ min: 1, max: 16_383 }), value }), {
    maxLength: 4,
  }),
});
const batch = fc.record({ address: uint32(1), readings: fc.array(reading, { maxLength: 4 }) });

it('decodes readings as the general codec does, and takes no bytes that it would refuse', () => {
  fc.assert(
    fc.property(
      batch,
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 20, maxLength: 20 }),
      (message, changes) => {
        const bytes = uplinkCodec.encode({ kind: 'readings', ...message });
        expect(decodePlainReadings(bytes)).toEqual(uplinkCodec.decode(bytes));
        for (const [at, byte] of changes) {
          for (const changed of [
            Uint8Array.from(bytes).with(at % bytes.length, byte),
            bytes.subarray(0, at % bytes.length),
          ]) {
            const plain = decodePlainReadings(changed);
            if (plain) expect(plain).toEqual(uplinkCodec.decode(changed));
          }
        }
      },
    ),
    { numRuns: 300 },
  );
});

it('encodes an acknowledgement that means the same, and still refuses a bad one', () => {
  fc.assert(
    fc.property(batch, (message) => {
      const ack = { kind: 'ack', request: 0, ...message };
      expect(downlinkCodec.decode(encodePlainAck(ack))).toEqual(
        downlinkCodec.decode(downlinkCodec.encode(ack)),
      );
    }),
  );
  const readings = [{ origin: 1, boot: -1, sequence: 0 }];
  expect(() => encodeDownlink({ kind: 'ack', address: 1, request: 0, readings })).toThrow(
    'readings.0.boot',
  );
});
